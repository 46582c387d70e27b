import type { Apply } from '../dense';
import { widthOf } from '../scalar';
import type { CompressedRows, Factor } from '../storage';
import { orderRows } from './order';
import { Layout } from './pack';
import type { Placement } from './pack';
import { trianglesOf, wholePart } from './parts';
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
    return {
      multiply: multiplier(session, matrix, layout, layout.pack(matrix)),
      infinityNorm: norm,
    };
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
    const { forward, backward } = orderRows(session, source, triangles, position);
    const inverses = scratch.doubles(n * widthOf(field));
    const scaled = twin && isScaled(session, source, triangles, twin.matrix, inverses);

    const layout = new Layout(session, source, triangles, {
      rowAt: position,
      columnAt: position,
    });
    const twinValues = twin ? layout.pack(twin.matrix) : 0;
    const ownValues = scaled ? layout.packDiagonal(inverses) : layout.pack(factor);
    const values = [scaled ? twinValues : ownValues, ownValues];

    const [lower, upper] = layout.tables;
    const [down, up] = [session.job(forward), session.job(backward)];
    const complex = Number(field === 'complex');
    const solve: Apply = ({ byteOffset: y }, { byteOffset: x }) => {
      session.run(scaled ? 'scaledForward' : 'forward', down, complex, lower, ...values, y, x);
      session.run(scaled ? 'scaledBackward' : 'backward', up, complex, upper, ...values, x);
    };
    const multiply = twin && multiplier(session, factor, layout, twinValues);
    return { position, solve, product: multiply && { multiply, infinityNorm: norm } };
  });
}

function multiplier(
  session: Session,
  { field, n }: CompressedRows,
  { tables }: Layout,
  values: number,
): Apply {
  const job = session.tileJob(n);
  const kernel = tables.length > 1 ? 'splitProduct' : 'product';
  const args = [Number(field === 'complex'), ...tables, values];
  return (x, y) => session.run(kernel, job, ...args, x.byteOffset, y.byteOffset);
}
