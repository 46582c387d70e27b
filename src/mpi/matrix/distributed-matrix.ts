import { checkKeys, doubles, flag, indices, integer, oneOf, refuse } from '../../arguments';
import { rowProduct } from '../../kernels/portable/product';
import { widthOf } from '../../kernels/scalar';
import type { Field } from '../../kernels/scalar';
import { checkedEntries } from '../../matrix/checked-entries';
import { MAX_ORDER } from '../../matrix/sparse-matrix';
import type { SparseMatrix, Unshared } from '../../matrix/sparse-matrix';
import { insistOnAgreement } from '../world/agreement';
import { communicatorOf } from '../world/world';
import type { World } from '../world/world';
import { BandAssembly, forEachInBandRow } from './band';
import type { Band } from './band';
import { forEachCoordinate } from './entries';
import { totalEntries } from './facts';
import { Ownership } from './ownership';
import { BandProduct } from './product';

export interface DistributedTriplets {
  /** The order of the whole matrix. */
  readonly n: number;
  /** This rank's rows, from `first` up to `end`. The ranks own runs in turn. Default: about equal shares. */
  readonly owned?: readonly [first: number, end: number];
  /** Global and 0-based, of any rank's rows. Entries at one position are added, whoever gives them. */
  readonly rows: ArrayLike<number>;
  readonly columns: ArrayLike<number>;
  /** A number per entry, or a re, im pair in a complex matrix. */
  readonly values: ArrayLike<number>;
  /** Default 'real'. */
  readonly field?: Field;
  /** A = Aᴴ (symmetric, if real), and only the lower triangle is given. */
  readonly hermitian?: boolean;
}

const KEYS = ['n', 'owned', 'rows', 'columns', 'values', 'field', 'hermitian'];

/** A square sparse matrix whose rows are spread over the ranks. Every rank must make each call. */
export class DistributedMatrix {
  readonly n: number;
  readonly field: Field;
  readonly hermitian: boolean;
  readonly owned: readonly [first: number, end: number];
  /** The entries on all ranks: of a Hermitian matrix, those in the lower triangle. */
  readonly nnz: number;
  /** The square block of this rank's own rows and columns, numbered from 0. */
  readonly block: SparseMatrix;
  /** @internal */
  readonly band: Band;

  private constructor(
    readonly world: World,
    band: Band,
  ) {
    checkSums((this.band = band));
    const { n, first, end } = band.ownership;
    ({ field: this.field, hermitian: this.hermitian } = this.block = band.block);
    [this.n, this.owned, this.nnz] = [n, [first, end], totalEntries(band)];
  }

  /** @internal */
  static adopt(world: World, band: Band): DistributedMatrix {
    return new DistributedMatrix(world, band);
  }

  /**
   * The arrays are copied.
   * @throws InputError on every rank, if the input of any is bad.
   */
  static fromTriplets(world: World, input: DistributedTriplets): DistributedMatrix {
    const communicator = communicatorOf(world);
    return communicator.enter('fromTriplets', () => {
      checkKeys('the matrix', input, KEYS);
      const n = integer('n', input.n, 1);
      const field = oneOf('field', input.field ?? 'real', ['real', 'complex']);
      const hermitian = flag('hermitian', input.hermitian);
      const owned = input.owned === undefined ? undefined : indices('owned', input.owned, n, 2);
      if (owned) integer('owned[1]', owned[1], owned[0], n);
      const entries = checkedEntries(input, field, hermitian);
      insistOnAgreement(communicator, { n, field, hermitian, owned });

      const ownership = owned
        ? Ownership.ofRanges(communicator, n, owned[0], owned[1])
        : Ownership.even(communicator, n);
      integer('the number of rows on one rank', ownership.count, 0, MAX_ORDER);
      const assembly = new BandAssembly(
        ownership,
        field,
        hermitian,
        Math.ceil(SPARE_ROOM * entries.count),
      );
      forEachCoordinate(entries, (i, j, re, im) => assembly.add(i, j, re, im));
      return new DistributedMatrix(world, assembly.finish());
    });
  }

  /** This rank's rows of Ax, from its rows of x. */
  multiply(x: ArrayLike<number>): Unshared {
    return communicatorOf(this.world).enter('multiply', () => {
      const input = ownRows(this, 'x', x);
      const output = new Float64Array(input.length);
      new BandProduct(this.band).multiply(rowProduct(this.block), input, output);
      return output;
    });
  }
}

/** For what other ranks contribute. Room that is not used is never touched, and costs nothing. */
const SPARE_ROOM = 1.25;

/** Finite entries may add up to infinity. */
function checkSums(A: Band): void {
  const overflows = (values: Float64Array): boolean =>
    values.includes(Infinity) || values.includes(-Infinity);
  if (!overflows(A.block.values) && !overflows(A.coupling.values)) return;
  for (let i = 0; i < A.block.n; i++) {
    forEachInBandRow(A, i, (row, column, ...parts) => {
      const sum = parts.find((part) => !Number.isFinite(part));
      if (sum !== undefined)
        refuse(`the sum of values at row ${row}, column ${column}`, sum, 'finite');
    });
  }
}

/** The argument as this rank's rows of a vector. */
export function ownRows(
  { block, field }: DistributedMatrix,
  name: string,
  value: unknown,
): Float64Array {
  return doubles(name, value, block.n * widthOf(field), ` for the rank's ${block.n} ${field} rows`);
}

export function checkDistributed(A: unknown): asserts A is DistributedMatrix {
  if (!(A instanceof DistributedMatrix)) refuse('A', A, 'a DistributedMatrix');
}
