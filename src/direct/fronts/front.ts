// How a front is stored. With p summed rows and a border of c, all by columns:
//
//          p       c
//     p  panel | right       The block of the front holds the panel, the right part if A is general,
//     c  panel | update      and the labels. The update lasts until the parent has added it up.
//
// Once eliminated, the panel holds L below its diagonal. For LU the rest of the first rows is U. Otherwise
// the diagonal is D's, and just above it stands the entry that couples a pivot to the one before, or zero.
import { Doubles, int, tail } from '../../kernels/dual/host';
import { Factor, Form } from './factor';
import { borderSize } from './tree';

/** In doubles. */
export function blockSize(form: Form, width: int, summed: number, border: number): number {
  return form === Form.General
    ? summed * ((summed + 2 * border) * width + 2)
    : summed * ((summed + border) * width + 1);
}

/** An update is cut into strips of 2 to this power columns. If it is symmetric, each begins at the diagonal. */
export function stripShift(border: int): int {
  return border < 768 ? 6 : border < 3072 ? 7 : 8;
}

/** In elements. */
export function updateSize(form: Form, border: int): number {
  const c: number = border;
  if (form === Form.General) return c * c;
  const strip: int = 1 << stripShift(border);
  const rest: number = border & (strip - 1);
  return (c * c + (c - rest) * strip + rest * rest) / 2;
}

/** A view that is moved from one front to the next. */
export class Front {
  readonly general: boolean;
  /** Doubles per element. */
  readonly width: int;
  index: int = 0;
  summed: int = 0;
  border: int = 0;
  /** Their sum. */
  size: int = 0;
  panel: Doubles;
  right: Doubles;
  update: Doubles;
  /** The stage of each summed row and column. They are doubles so that a front needs only one block. */
  rowLabels: Doubles;
  columnLabels: Doubles;

  /** @param none Any array, to stand in until a front is opened. */
  constructor(
    readonly factor: Factor,
    none: Doubles,
  ) {
    this.general = factor.form === Form.General;
    this.width = factor.complex ? 2 : 1;
    this.panel = this.right = this.update = this.rowLabels = this.columnLabels = none;
  }

  open(s: int): void {
    const summed = this.factor.summed[s];
    const border = borderSize(this.factor.tree, s);
    this.index = s;
    this.summed = summed;
    this.border = border;
    this.size = summed + border;
    this.panel = this.factor.blocks[s];
    this.right = tail(this.panel, this.width * this.size * summed);
    this.rowLabels = this.general ? tail(this.right, this.width * summed * border) : this.right;
    this.columnLabels = this.general ? tail(this.rowLabels, summed) : this.rowLabels;
  }

  /** The offset of (i, j) in the panel. */
  at(i: int, j: int): int {
    return i + j * this.size;
  }

  /** The panel from (i, j) on. */
  from(i: int, j: int): Doubles {
    return tail(this.panel, this.width * this.at(i, j));
  }

  /** A column of the panel or, past those, of the right part. */
  column(j: int): Doubles {
    if (j < this.summed) return this.from(0, j);
    return tail(this.right, this.width * (j - this.summed) * this.summed);
  }

  /** The first row that the update stores in column j. */
  updateTop(j: int): int {
    return this.general ? 0 : j & (-1 << stripShift(this.border));
  }

  /** Column j of the update, placed as if it began at row 0. */
  updateColumn(j: int): Doubles {
    const top = this.updateTop(j);
    const before = top * (this.border - ((top - (1 << stripShift(this.border))) >> 1));
    return tail(this.update, this.width * (before + (j - top) * (this.border - top) - top));
  }
}
