/** The routines that use the factors from f11me. With n = 0 they look at no array. */
import type { ColumnFactor } from '../../../src/direct/columns/factor';
import { reciprocalPivotGrowth } from '../../../src/direct/columns/growth';
import { columnSolver, type SolveMany, triangleSolver } from '../../../src/direct/columns/solve';
import { estimateCondition as estimate, type Inverse } from '../../../src/direct/condition';
import { refine } from '../../../src/direct/refine';
import type { Call } from '../../call';
import { violation } from '../../failure';
import { readColumns, readColumnStarts } from './columns';
import { Dense } from './dense';
import { readPermutation } from './permutations';
import { readFactor } from './stored';

/** The right-hand sides that share one pass over the factor. */
const BLOCK = 8;

/** f11mf. */
export function solveWithLu(call: Call): void {
  const form = call.option('trans') === 'plain' ? 'plain' : 'transposed';
  const [n, nrhs] = [call.integer('n', 0), call.integer('nrhs', 0)];
  const b = new Dense(call, 'b', n, nrhs);
  if (n === 0 || nrhs === 0) return;
  const solve = columnSolver(readPermutedFactor(call, n));
  for (let first = 0; first < nrhs; first += BLOCK) {
    const length = Math.min(BLOCK, nrhs - first);
    const block = Array.from({ length }, (_, k) => b.column(first + k));
    solve(form, block);
    block.forEach((x, k) => b.setColumn(first + k, x));
  }
}

/** f11mg. The permutations change neither norm. */
export function estimateCondition(call: Call): void {
  const norm = call.option('norm') === 'one' ? 1 : 'infinity';
  const n = call.integer('n', 0);
  const anorm = call.real('anorm');
  if (!(anorm >= 0)) throw violation('anorm', 'anorm', anorm, 'be at least 0');
  const rcond = call.ref('rcond');
  if (n === 0 || anorm === 0) rcond.value = n === 0 ? 1 : 0;
  else rcond.value = 1 / estimate(inverseOf(triangleSolver(readFactor(call, n)), n), anorm, norm);
}

/** f11mh. */
export function refineSolutions(call: Call): void {
  const plain = call.option('trans') === 'plain';
  const [n, nrhs] = [call.integer('n', 0), call.integer('nrhs', 0)];
  const [b, x] = [new Dense(call, 'b', n, nrhs), new Dense(call, 'x', n, nrhs)];
  const [ferr, berr] = [call.floats('ferr'), call.floats('berr')];
  if (n === 0 || nrhs === 0) {
    ferr.fill(0);
    berr.fill(0);
    return;
  }
  const system = {
    // What is stored is Aᵀ.
    matrix: readColumns(call, readColumnStarts(call, n)),
    form: plain ? 'transposed' : 'plain',
    inverse: inverseOf(columnSolver(readPermutedFactor(call, n)), n, plain),
  } as const;
  for (let j = 0; j < nrhs; j++) {
    const solution = x.column(j);
    const refinement = refine(system, b.column(j), solution);
    x.setColumn(j, solution);
    berr[j] = refinement.backwardError;
    ferr[j] = refinement.forwardError();
  }
}

/** f11mm. */
export function measureGrowth(call: Call): void {
  const n = call.integer('n', 0);
  const rpg = call.ref('rpg');
  if (n === 0) {
    rpg.value = 1;
    return;
  }
  const rowStart = readColumnStarts(call, n);
  const byColumns = { rowStart, values: call.floats('a', rowStart[n] - 1), base: 1 };
  const columnPosition = readPermutation(call, 'columns', n);
  rpg.value = reciprocalPivotGrowth(byColumns, { ...readFactor(call, n), columnPosition });
}

function readPermutedFactor(call: Call, n: number): ColumnFactor {
  const rowPosition = readPermutation(call, 'rows', n);
  const columnPosition = readPermutation(call, 'columns', n);
  return { ...readFactor(call, n), rowPosition, columnPosition };
}

/** That of the matrix, or of its transpose. */
function inverseOf(solve: SolveMany, n: number, plain = true): Inverse {
  return {
    field: 'real',
    n,
    solve: (x) => solve(plain ? 'plain' : 'transposed', [x]),
    solveAdjoint: (x) => solve(plain ? 'transposed' : 'plain', [x]),
  };
}
