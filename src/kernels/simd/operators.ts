import type { Apply, Composites } from '../dense';
import { widthOf } from '../scalar';
import type { CompressedRows, Factor } from '../storage';
import { orderRows } from './order';
import { Layout } from './pack';
import type { Placement } from './pack';
import { trianglesOf, wholePart } from './parts';
import { Passes } from './passes';
import type { Session } from './session';
import { Source } from './source';
import { infinityNorm, isScaled } from './survey';

export interface Multiplicand {
  readonly matrix: CompressedRows;
  readonly wantsNorm?: boolean;
}

export interface Product {
  /** x ↦ Ax */
  readonly multiply: Apply;
  readonly infinityNorm?: number;
}

export interface TriangularSolver {
  /** In the heap: where each stage, or unknown, lies in the vectors. */
  readonly position: Int32Array;
  /** The solves with L, D and U. Input and output may be one vector. */
  readonly solve: Apply;
  /** With the twin, if there was one. */
  readonly product?: Product;
  readonly composites?: Composites;
}

export function simdProduct(
  session: Session,
  { matrix, wantsNorm }: Multiplicand,
  placement: Placement,
): Product {
  return session.scratch.scope(() => {
    const source = new Source(session.scratch, matrix);
    const norm = wantsNorm ? infinityNorm(session, source, matrix) : undefined;
    const parts = (matrix.hermitian ? trianglesOf : wholePart)(session, source);
    const layout = new Layout(session, source, parts, placement);
    const passes = new Passes(session, matrix, layout, layout.pack(matrix));
    return { multiply: passes.multiply, infinityNorm: norm };
  });
}

/**
 * @param twin A matrix with the pattern of the factor. The two then share their indices and, where
 * the factor is just a scaling of it, their triangles too.
 */
export function triangularSolver(
  session: Session,
  factor: Factor,
  twin?: Multiplicand,
): TriangularSolver {
  const { heap, scratch } = session;
  const { field, n } = factor;
  return scratch.scope(() => {
    const source = new Source(scratch, factor);
    const norm = twin?.wantsNorm ? infinityNorm(session, source, twin.matrix) : undefined;
    const triangles = trianglesOf(session, source);
    const position = heap.integers(n);
    const schedule = orderRows(session, source, triangles, position);
    const inverses = scratch.doubles(n * widthOf(field));
    const scaled = twin && isScaled(session, source, triangles, twin.matrix, inverses);

    const layout = new Layout(session, source, triangles, {
      rowAt: position,
      columnAt: position,
    });
    const A = twin && new Passes(session, factor, layout, layout.pack(twin.matrix));
    const product = A && { multiply: A.multiply, infinityNorm: norm };
    if (A && scaled)
      return { position, product, ...A.scaledSolver(schedule, layout.packDiagonal(inverses)) };
    const solve = new Passes(session, factor, layout, layout.pack(factor)).solver(schedule);
    return { position, product, solve };
  });
}
