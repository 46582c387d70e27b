// Dense matrix products, blocked as in K. Goto and R. van de Geijn, ACM TOMS 34 (2008), article 12. A
// complex product is a real one of twice the height and depth: F. Van Zee, SIAM J. Sci. Comput. 42
// (2020), C221–C244.
import { dgemm, hasBlas, pointer, zgemm } from './blas';
import { discard, Doubles, int, lesser, newDoubles, tail } from './host';
import { packTiles, subtractStrip } from './loops';

/** The doubles of A that are packed at once. They stay in the second-level cache. */
const HEIGHT: int = 128;
const DEPTH: int = 256;

/** Below so many multiplications the call to BLAS costs more than it saves. */
const BLAS_FROM: number = 12_000;

const COLUMN_MAJOR: int = 102;
const PLAIN: int = 111;

/** What a product does to C, as flags. */
export const SUBTRACT: int = 0;
/** C is taken to be zero, and is not read. */
export const FRESH: int = 1;
/** Entries above the diagonal of C need not be right afterwards. */
export const LOWER: int = 2;

/** Each thread needs its own. */
export class Multiplier {
  private readonly packed: Doubles;
  /** −1, and the factor of C, as complex numbers. */
  private readonly scalars: Doubles;

  /** @param order No matrix will have more rows or columns. */
  constructor(
    readonly complex: boolean,
    order: int = DEPTH,
  ) {
    this.packed = newDoubles(lesser(HEIGHT, 2 * order + 3) * lesser(DEPTH, 2 * order));
    this.scalars = newDoubles(4);
  }

  /**
   * C ← C − AB for an m by k matrix A and a k by n matrix B, all stored by columns. The arguments are
   * those of BLAS, as dual code would pay an allocation for a record.
   */
  // prettier-ignore
  subtract(
    m: int, n: int, k: int,
    a: Doubles, lda: int, b: Doubles, ldb: int, c: Doubles, ldc: int, mode: int = SUBTRACT,
  ): void {
    const w: int = this.complex ? 2 : 1;
    const fresh = (mode & FRESH) !== 0;
    if ((m as number) * n * (k * w * w) >= BLAS_FROM && hasBlas()) {
      this.subtractByBlas(m, n, k, a, lda, b, ldb, c, ldc, fresh ? 0 : 1);
      return;
    }

    // From here on, rows and depths count doubles.
    const packed = this.packed;
    for (let first = 0; first < w * k || first === 0; first += DEPTH) {
      const depth = lesser(DEPTH, w * k - first);
      for (let top = 0; top < w * m; top += HEIGHT) {
        const rows = lesser(HEIGHT, w * m - top);
        packTiles(rows, depth >> (w - 1), this.complex, tail(a, top + first * lda), w * lda, packed);
        for (let j = 0; j < n; j += 4) {
          const skip = (mode & LOWER) !== 0 && w * j > top ? w * j - top : 0;
          if (skip >= rows) break;
          subtractStrip(
            rows - skip, lesser(4, n - j), depth, tail(packed, skip * depth),
            tail(b, first + w * j * ldb), w * ldb,
            tail(c, top + skip + w * j * ldc), w * ldc, fresh && first === 0,
          );
        }
      }
    }
  }

  release(): void {
    discard(this.packed);
  }

  // prettier-ignore
  private subtractByBlas(
    m: int, n: int, k: int,
    a: Doubles, lda: int, b: Doubles, ldb: int, c: Doubles, ldc: int, beta: number,
  ): void {
    const scalars = this.scalars;
    scalars[0] = -1;
    scalars[2] = beta;
    scalars[1] = scalars[3] = 0;
    if (!this.complex) {
      dgemm(
        COLUMN_MAJOR, PLAIN, PLAIN, m, n, k,
        -1, pointer(a), lda, pointer(b), ldb, beta, pointer(c), ldc,
      );
    } else {
      zgemm(
        COLUMN_MAJOR, PLAIN, PLAIN, m, n, k,
        pointer(scalars), pointer(a), lda, pointer(b), ldb, pointer(tail(scalars, 2)), pointer(c), ldc,
      );
    }
  }
}
