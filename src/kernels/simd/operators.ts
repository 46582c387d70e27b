import type { Apply } from '../dense';
import { widthOf } from '../scalar';
import { identityOrder, lowerPart, offDiagonalPart, upperPart, wholeRows } from '../storage';
import type { CompressedRows, Factor } from '../storage';
import type { Schedule } from '../threads/schedule';
import { heapVectors } from './dense';
import { pack } from './pack';
import type { Layout } from './pack';
import type { Session } from './session';

const TASK_ROWS = 2048;

function packedProduct(session: Session, matrix: CompressedRows, layout: Layout): Apply {
  const packed = pack(session.heap, matrix, layout);
  const job = session.evenJob(layout.rowAt.length, TASK_ROWS);
  return (x, y) =>
    session.run(`${matrix.field}Product`, job, ...packed, x.byteOffset, y.byteOffset);
}

/** x ↦ Ax. Both triangles of a Hermitian matrix are packed, so that its rows are independent. */
export function simdProduct(session: Session, matrix: CompressedRows, position: Int32Array): Apply {
  const mirrored = matrix.hermitian ? offDiagonalPart(matrix) : undefined;
  return packedProduct(session, matrix, {
    direct: wholeRows(matrix),
    mirrored,
    rowAt: position,
    columnAt: position,
  });
}

/** Where the unknowns should live for the solves with this factor to need no reordering. */
export function positionsFor(factor: Factor, schedule: Schedule, n: number): Int32Array {
  const { pivots, base } = factor;
  if (factor.additive) return identityOrder(n);
  if (!pivots) return schedule.position;
  const position = new Int32Array(n);
  for (let k = 0; k < n; k++) position[pivots.columns[k] - base] = schedule.position[k];
  return position;
}

/** y ↦ M⁻¹y, for vectors laid out by `positionsFor`. */
export function simdSolver(
  session: Session,
  factor: Factor,
  schedule: Schedule,
  position: Int32Array,
): Apply {
  const { field, n, pivots } = factor;
  const solve = triangularSolver(session, factor, schedule);
  if (!pivots || (!factor.additive && isSymmetricOrder(factor))) return solve;

  // Moving between unknowns and stages is a product with a matrix of ones.
  const values = new Float64Array(n * widthOf(field));
  for (let k = 0; k < values.length; k += widthOf(field)) values[k] = 1;
  const rowStart = identityOrder(n + 1).map((k) => k + factor.base);
  const selection = { ...factor, rowStart, values, hermitian: false };
  const whole = wholeRows(selection);
  const gather = packedProduct(
    session,
    { ...selection, columns: pivots.rows },
    { direct: whole, rowAt: schedule.position, columnAt: position },
  );
  if (!factor.additive) {
    return (y, x) => {
      gather(y, x);
      solve(x, x);
    };
  }

  const scatter = packedProduct(
    session,
    { ...selection, columns: pivots.columns },
    { mirrored: whole, rowAt: position, columnAt: schedule.position },
  );
  const [stages] = heapVectors(session.heap)(1, values.length);
  return (y, x) => {
    gather(y, stages);
    solve(stages, stages);
    scatter(stages, x);
  };
}

function isSymmetricOrder({ n, pivots }: Factor): boolean {
  for (let k = 0; pivots && k < n; k++) if (pivots.rows[k] !== pivots.columns[k]) return false;
  return true;
}

/** The solves with L, D and U in the order of the schedule. Input and output may be one vector. */
function triangularSolver(session: Session, factor: Factor, schedule: Schedule): Apply {
  const { heap } = session;
  const { field, n } = factor;
  const { position } = schedule;
  const fromEnd = new Int32Array(n);
  for (let k = 0; k < n; k++) fromEnd[k] = n - 1 - position[k];

  const lowerRows = lowerPart(factor);
  const upperRows = factor.hermitian ? { mirrored: lowerRows } : { direct: upperPart(factor) };
  const lower = pack(heap, factor, { direct: lowerRows, rowAt: position, columnAt: position });
  const upper = pack(heap, factor, { ...upperRows, rowAt: fromEnd, columnAt: position });
  const pivots = packPivots(session, factor, fromEnd).byteOffset;
  const forward = session.orderedJob(n, TASK_ROWS, schedule.forward);
  const backward = session.orderedJob(n, TASK_ROWS, schedule.backward);

  return (y, x) => {
    session.run(`${field}Forward`, forward, ...lower, y.byteOffset, x.byteOffset);
    session.run(`${field}Backward`, backward, ...upper, pivots, x.byteOffset, n - 1);
  };
}

function packPivots({ heap }: Session, factor: Factor, rowAt: Int32Array): Float64Array {
  const { n, values } = factor;
  const width = widthOf(factor.field);
  const { to, toShift } = lowerPart(factor);
  const pivots = heap.doubles(n * width);
  for (let k = 0; k < n; k++) {
    const p = to[k] + toShift;
    pivots[width * rowAt[k]] = values[width * p];
    if (width === 2) pivots[2 * rowAt[k] + 1] = values[2 * p + 1];
  }
  return pivots;
}
