// The permutation that maximizes the product of the diagonal's moduli, and the scaling that its dual
// variables give: M. Olschowka and A. Neumaier, "A new pivoting strategy for Gaussian elimination", Linear
// Algebra Appl. 240 (1996). The symmetric scaling is that of I. S. Duff and S. Pralet, SIAM J. Matrix Anal.
// Appl. 27 (2005).
import { duplicate } from '../kernels/bytes';
import { runDual } from '../kernels/dual/run';
import { accumulate, identityOrder } from '../kernels/storage';
import type { CompressedRows } from '../kernels/storage';
import type { Engine } from '../kernels/wasm/engine';
import {
  diagonalScaling,
  equilibrate,
  FRACTION_BITS,
  LOG_OF_ZERO,
  logModuli,
  MAX_EXPONENT,
  powersOfTwo,
} from '../matrix/scaling';
import type { Scaling } from '../matrix/scaling';
import { NONE } from './graph';
import { centred } from './matching-centre';
import { Assignment, heaviestMatching, WeightedRows } from './matching-paths';
import { program } from './program.generated';

export interface Matching extends Scaling {
  /** A permutation. It picks a nonzero entry in `rank` of the rows. */
  readonly columnOfRow: Int32Array;
  /** The structural rank, explicit zeros being no entries. */
  readonly rank: number;
}

/** A logarithm of 1, in the fixed point of the duals. */
const OCTAVE = 2 ** FRACTION_BITS;
/** While the duals of the columns lie closer than this, the units of A do little harm, and may be apt. */
const WILD_SPREAD = 64 * OCTAVE;

/**
 * Matches rows to columns so that the product of the moduli is greatest, each modulus being taken to
 * 0.4%. Once scaled, the matched entries are at least ½ and no entry is above about 2. A matrix stored
 * as its lower triangle gets the same factors for rows and columns.
 *
 * No search is needed if the diagonal dominates, as `diagonalScaling` defines that.
 * If A is structurally singular, or the factors would overflow, the scaling is that of `equilibrate`.
 */
export function matchLargeEntries(A: CompressedRows, engine: Engine | undefined): Matching {
  const factors = diagonalScaling(A);
  if (factors)
    return { rank: A.n, columnOfRow: identityOrder(A.n), rows: factors, columns: factors };
  const assignment = bestAssignment(weightedRows(A, logModuli(A)), engine);
  const { rank, columnOfRow } = assignment;
  if (rank < A.n) return { rank, columnOfRow: completed(columnOfRow), ...equilibrate(A) };
  return { rank, columnOfRow, ...(scalingFrom(assignment, A.hermitian) ?? equilibrate(A)) };
}

/** The nonzero entries of both triangles, weighted by their logarithms. */
function weightedRows(A: CompressedRows, logs: Int32Array): WeightedRows {
  const { n, rowStart, columns: indices, base, hermitian } = A;
  const start = new Int32Array(n + 1);
  for (let i = 0; i < n; i++) {
    for (let p = rowStart[i] - base, end = rowStart[i + 1] - base; p < end; p++) {
      if (logs[p] === LOG_OF_ZERO) continue;
      start[i + 1]++;
      if (hermitian && indices[p] - base !== i) start[indices[p] - base + 1]++;
    }
  }
  const next = duplicate(accumulate(start));
  const columns = new Int32Array(start[n]);
  const weights = new Int32Array(start[n]);
  for (let i = 0; i < n; i++) {
    for (let p = rowStart[i] - base, end = rowStart[i + 1] - base; p < end; p++) {
      if (logs[p] === LOG_OF_ZERO) continue;
      const j = indices[p] - base;
      columns[next[i]] = j;
      weights[next[i]++] = logs[p];
      if (!hermitian || j === i) continue;
      columns[next[j]] = i;
      weights[next[j]++] = logs[p];
    }
  }
  return new WeightedRows(n, start, columns, weights);
}

function bestAssignment(graph: WeightedRows, engine: Engine | undefined): Assignment {
  const found = assign(graph, engine);
  const spread = found.rank === graph.n ? spreadOf(found.v) : 0;
  if (spread <= WILD_SPREAD) return found;
  // The centre makes convection symmetric, by factors that grow exponentially along the flow.
  const centre = centred(graph, found);
  return spreadOf(centre.v) <= 2 * spread ? centre : found;
}

function spreadOf(duals: Float64Array): number {
  const { low, high } = rangeOf(duals);
  return high - low;
}

function assign(graph: WeightedRows, engine: Engine | undefined): Assignment {
  return runDual(
    { program, name: 'heaviestMatching', task: heaviestMatching },
    engine,
    graph,
    ({ rank, columnOfRow, u, v }) =>
      new Assignment(rank, duplicate(columnOfRow), duplicate(u), duplicate(v)),
  );
}

/** Gives the columns that are left to the rows that are left. */
function completed(columnOfRow: Int32Array): Int32Array {
  const taken = new Uint8Array(columnOfRow.length);
  for (const j of columnOfRow) if (j !== NONE) taken[j] = 1;
  let spare = -1;
  return columnOfRow.map((j) => (j === NONE ? (spare = taken.indexOf(0, spare + 1)) : j));
}

/** 2⁻ᵘ and 2⁻ᵛ, if doubles can hold them. */
function scalingFrom({ u, v }: Assignment, symmetric: boolean): Scaling | undefined {
  const n = u.length;
  // A constant may pass from v to u. This one leaves the farthest of them nearest to 0.
  const [fromRows, fromColumns] = [rangeOf(u), rangeOf(v)];
  const low = Math.min(fromRows.low, -fromColumns.high);
  const high = Math.max(fromRows.high, -fromColumns.low);
  const shift = (low + high) / 2;
  const rows = new Int32Array(n);
  const columns = new Int32Array(n);
  for (let i = 0; i < n; i++) {
    const mean = (u[i] + v[i]) / 2;
    const row = Math.floor(0.5 - (symmetric ? mean : u[i] - shift) / OCTAVE);
    const column = symmetric ? row : Math.floor(0.5 - (v[i] + shift) / OCTAVE);
    if (Math.abs(row) > MAX_EXPONENT || Math.abs(column) > MAX_EXPONENT) return undefined;
    rows[i] = row;
    columns[i] = column;
  }
  return { rows: powersOfTwo(rows), columns: powersOfTwo(columns) };
}

function rangeOf(duals: Float64Array): { low: number; high: number } {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < duals.length; i++) {
    if (duals[i] < low) low = duals[i];
    if (duals[i] > high) high = duals[i];
  }
  return { low, high };
}
