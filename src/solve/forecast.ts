import { widthOf } from '../kernels/scalar';
import { bytesPerEntry } from '../kernels/storage';
import { HEAP_BYTES } from '../kernels/wasm/memory/heap';
import { vectorCount } from '../krylov/run';
import type { SparseMatrix } from '../matrix/sparse-matrix';
import { Agenda, nameOf } from './agenda';
import { kindOf } from './planner';
import { Setup } from './setup';

export interface Forecast {
  /** Such as "cg with multigrid". */
  readonly solver: string;
  readonly reason: string;
  /** At the peak, beyond A itself. */
  readonly bytes: number;
}

/** At the peak of its set-up, a preconditioner holds about this many copies of A. */
const COPIES = { multigrid: 4, incomplete: 3 };

/** What `solve` would begin with, given no options. It does symbolic work only. */
export function forecast(A: SparseMatrix): Forecast {
  const setup = new Setup(A, {});
  const agenda = new Agenda(setup.planner);
  const factor = (): number => setup.planner.analysis!.factorization.blueprint.analysis.bytes;
  let candidate = agenda.next()!;
  if (kindOf(candidate.preconditioner) === 'direct' && factor() > HEAP_BYTES)
    candidate = agenda.next()!;
  const kind = kindOf(candidate.preconditioner);
  const matrix = (A.hermitian ? 2 : 1) * A.nnz * bytesPerEntry(A.field);
  const vectors = 8 * widthOf(A.field) * A.n * vectorCount(setup.settingsFor(candidate));
  const preconditioner =
    kind === 'direct' ? factor() : matrix * COPIES[kind === 'multigrid' ? kind : 'incomplete'];
  return {
    solver: nameOf(candidate),
    reason: candidate.reason,
    bytes: matrix + vectors + preconditioner,
  };
}
