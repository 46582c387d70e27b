import type { Backend, Solver, Workload } from '../backend';
import { placed, Space } from '../space';
import {
  entryCount,
  haveSamePattern,
  identityOrder,
  isUnpivoted,
  lowerPart,
  offDiagonalPart,
  upperPart,
  wholeRows,
} from '../storage';
import type { CompressedRows, Factor } from '../storage';
import type { Engine } from './engine';
import { Arena, withArena } from './memory/arena';
import { Layout } from './packing/layout';
import type { Packed } from './packing/layout';
import { orderRows } from './packing/order';
import { inversePivotsIfScaled } from './packing/scaling';
import { Session } from './session';
import { throughStages } from './sweeps/stages';
import { Sweeps } from './sweeps/sweeps';
import { Tiling } from './threads/schedule';
import { heapVectors, simdKernels } from './vectors/vectors';

/** Within the cache, a product by whole rows is a quarter quicker than by two triangles. */
const SHARED_FROM = 2 ** 19;

/**
 * Packs a workload into WebAssembly memory, with the unknowns in the factor's level order.
 * @throws HeapExhausted
 * @throws WorkerLost
 */
export function simdBackend(workload: Workload, engine: Engine, threads: number): Backend {
  const session = new Session(engine, threads);
  try {
    return load(session, workload);
  } catch (error) {
    session.arena.dispose();
    throw error;
  }
}

function load(session: Session, { field, n, matrices, factor }: Workload): Backend {
  const { arena } = session;
  const tiling = new Tiling(n);
  const sweeps = new Sweeps(session, field, tiling);
  const factored = factor && packFactor(session, sweeps, factor, matrices[0]);
  const position = factored?.position;
  const products = matrices.map((matrix, k) =>
    sweeps.product((k === 0 && factored?.twin) || packMatrix(session, matrix, position)),
  );
  const kernels = simdKernels(session, tiling, field);
  return {
    name: 'simd',
    products,
    solver: factored?.solver,
    open(refine) {
      const vectors = Arena.lasting(arena.heap);
      const space = new Space(field, n, refine(kernels), heapVectors(vectors), position);
      return { space, dispose: () => vectors.dispose() };
    },
    dispose: () => arena.dispose(),
  };
}

/** @param A If it has the pattern of the factor, it may become its twin and shares its indices, and perhaps its values. */
function packFactor(
  session: Session,
  sweeps: Sweeps,
  factor: Factor,
  A: CompressedRows | undefined,
): { position: Int32Array; solver: Solver; twin?: Packed } {
  const { n } = sweeps.tiling;
  const stageAt = session.arena.integers(factor.n);
  const { schedule, levels } = orderRows(factor, stageAt);
  session.takesTurns = schedule.overlaps;
  return withArena(session.arena.heap, (scratch) => {
    const triangles = [lowerPart(factor), ...(factor.hermitian ? [] : [upperPart(factor)])];
    const layout = new Layout(session, scratch, factor, stageAt, triangles, levels);
    const alike = A && isUnpivoted(factor, n) && haveSamePattern(A, factor) ? A : undefined;
    const inverses = alike && inversePivotsIfScaled(alike, factor);
    const shares = alike && (inverses || alike.hermitian || entryCount(alike) >= SHARED_FROM);
    const twin = shares ? layout.pack(alike) : undefined;
    if (twin && inverses) {
      const e = placed(inverses, stageAt, session.arena.doubles(inverses.length));
      return { position: stageAt, twin, solver: sweeps.scaledSolver(twin, schedule, e) };
    }
    const byStage = sweeps.solver(layout.pack(factor), schedule).solve;
    const { position, solve } = throughStages(session, factor, n, stageAt, byStage);
    return { position, twin, solver: { solve } };
  });
}

function packMatrix(session: Session, matrix: CompressedRows, position?: Int32Array): Packed {
  return withArena(session.arena.heap, (scratch) => {
    const rows = matrix.hermitian ? offDiagonalPart(matrix) : wholeRows(matrix);
    const rowAt = position ?? scratch.copyOf(identityOrder(matrix.n));
    return new Layout(session, scratch, matrix, rowAt, [rows]).pack(matrix);
  });
}
