/** f11da, df, dn, dt, ja and jn. Each factor is written straight after A. */
import { entryCount, type Pivots } from '../../src/kernels/storage';
import {
  factorizeCholesky as incompleteCholesky,
  factorizeLu as incompleteLu,
  FactorTooLarge,
  type FillRule,
  type LuPivoting,
  type Receiver,
  type Room,
} from '../../src/precond/incomplete';
import { blockCutter } from '../../src/precond/schwarz';
import type { Call } from '../call';
import { violation } from '../failure';
import { readBlocks } from './blocks';
import {
  checkFactorArrays,
  checkPivots,
  readFactor,
  type Stages,
  writeFactor,
  zeroBased,
} from './factor';
import { forget } from './kept';
import { checkedRows, checkLa, checkMatrixArrays, readShape, type Shape } from './matrix';

type LuStrategy = 'none' | 'user' | 'partial' | 'complete';

const grows = (call: Call): boolean => call.described('a').passing === 'growing';

/** Reads n and nnz, and checks that la and the arrays suit them. */
function readStoredShape(call: Call): Shape {
  const shape = readShape(call);
  checkLa(call, shape.nnz, grows(call));
  checkMatrixArrays(call);
  forget(call, shape.nnz);
  return shape;
}

function fillRule(lfill: number, dtol: () => number, label = 'dtol'): FillRule {
  if (lfill >= 0) return { level: lfill };
  const dropTolerance = dtol();
  if (dropTolerance >= 0) return { dropTolerance };
  throw violation('dtol', 'dtol', dropTolerance, 'be at least 0 when lfill < 0', label);
}

const readFill = (call: Call): FillRule => fillRule(call.integer('lfill'), () => call.real('dtol'));

function userPivots(call: Call, stages: Stages): Pivots {
  checkPivots(call, stages);
  const { rows, columns } = readFactor(call, stages).pivots;
  return { rows: zeroBased(rows), columns: zeroBased(columns) };
}

function luPivoting(call: Call, strategy: LuStrategy, stages: Stages): LuPivoting {
  return strategy === 'user' ? userPivots(call, stages) : strategy;
}

/** Replaces a, irow and icol by arrays of `la` elements that keep the first `nnz`. */
function enlarge(call: Call, nnz: number, la: number): void {
  const longer = { a: new Float64Array(la), irow: new Int32Array(la), icol: new Int32Array(la) };
  for (const [name, array] of Object.entries(longer)) {
    const holder = call.ref<Float64Array | Int32Array>(name);
    array.set(holder.value.subarray(0, nnz));
    holder.value = array;
  }
  call.ref('la').value = la;
}

/** What the caller is told of a factor. */
interface Counts {
  readonly entries: number;
  /** The pivots that were replaced or, if there were only restarts, −1. */
  readonly npivm: number;
}

/** Runs a factorization in the room after entry `offset`, and records it from stage `first` on. */
function append(
  call: Call,
  { first, offset }: { first: number; offset: number },
  factorize: (room: Room, write: Receiver<Counts>) => Counts,
): Counts {
  const la = call.integer('la');
  const write: Receiver<Counts> = ({ factor, replacedPivots, restartedRows }) => {
    const entries = entryCount(factor);
    // The solvers insist on la ≥ 2·nnz, however small the factor.
    const needed = offset + Math.max(offset, entries);
    if (grows(call) && needed > la) enlarge(call, offset, needed);
    writeFactor(call, factor, first, offset);
    return { entries, npivm: replacedPivots || (restartedRows > 0 ? -1 : 0) };
  };
  try {
    return factorize({ maxEntries: grows(call) ? undefined : la - offset }, write);
  } catch (error) {
    if (!(error instanceof FactorTooLarge)) throw error;
    if (grows(call)) throw new RangeError(error.message, { cause: error });
    const constraint = 'hold both A and its factor. Raise la or dtol, or lower lfill';
    throw violation('storage', 'la', la, constraint);
  }
}

export function factorizeLu(call: Call): void {
  const shape = readStoredShape(call);
  const { n, nnz } = shape;
  const stages = { first: 0, n };
  const fill = readFill(call);
  const strategy = call.option<LuStrategy>('pstrat');
  const modified = call.flag('milu');
  checkFactorArrays(call);
  const [nnzc, npivm] = [call.ref('nnzc'), call.ref('npivm')];
  call.checkScratch('iwork', 7 * n + 2);
  const A = checkedRows(call, shape);
  const pivoting = luPivoting(call, strategy, stages);

  const options = { fill, modified, pivoting, missingPivot: 'unit' } as const;
  const result = append(call, { first: 0, offset: nnz }, (room, write) =>
    incompleteLu(A, { ...options, ...room }, write),
  );
  nnzc.value = result.entries;
  npivm.value = result.npivm;
}

export function factorizeCholesky(call: Call): void {
  const shape = readStoredShape(call);
  const { n, nnz } = shape;
  const stages = { first: 0, n };
  const fill = readFill(call);
  const modified = call.flag('mic');
  const diagonalShift = call.real('dscale');
  if (!Number.isFinite(diagonalShift))
    throw violation('type', 'dscale', diagonalShift, 'be finite');
  const strategy = call.option<'none' | 'user' | 'markowitz'>('pstrat');
  checkFactorArrays(call);
  const [nnzc, npivm] = [call.ref('nnzc'), call.ref('npivm')];
  const la = call.integer('la');
  call.checkScratch('iwork', ('level' in fill ? 2 * la - 3 * nnz : la - nnz) + 7 * n + 1);
  const A = checkedRows(call, shape);
  const pivoting = strategy === 'user' ? userPivots(call, stages).rows : strategy;

  const result = append(call, { first: 0, offset: nnz }, (room, write) =>
    incompleteCholesky(A, { fill, modified, diagonalShift, pivoting, ...room }, write),
  );
  nnzc.value = result.entries;
  npivm.value = result.npivm;
}

export function factorizeBlocks(call: Call): void {
  const shape = readStoredShape(call);
  const { n, nnz } = shape;
  const blocks = readBlocks(call, n);
  const lfill = call.integers('lfill');
  const choices = blocks.map((_, b) => ({
    fill: fillRule(lfill[b], () => call.floats('dtol')[b], call.element('dtol', b)),
    strategy: call.optionAt<LuStrategy>('pstrat', b),
    modified: call.optionAt('milu', b) === 'yes',
  }));
  checkFactorArrays(call);
  const [nnzc, npivm] = [call.ref('nnzc'), call.integers('npivm')];
  call.checkScratch('iwork', 9 * n + 3);
  const A = checkedRows(call, shape);
  const pivotings = blocks.map((block, b) => luPivoting(call, choices[b].strategy, block));

  const cut = blockCutter(A);
  let offset = nnz;
  blocks.forEach(({ first, members }, b) => {
    const options = { ...choices[b], pivoting: pivotings[b], missingPivot: 'unit' } as const;
    const result = append(call, { first, offset }, (room, write) =>
      incompleteLu(cut(members), { ...options, ...room }, write),
    );
    offset += result.entries;
    npivm[b] = result.npivm;
  });
  nnzc.value = offset - nnz;
}
