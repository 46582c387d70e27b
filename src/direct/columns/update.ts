import { greater, int, Integers, lesser, lowestBit } from '../../kernels/dual/host';
import { DEPTH, Operands, OVERHANG } from './operands';
import { Panel, SPARE } from './panel';
import { Store } from './store';
import { Task } from './task';
import { solveTriangle, subtractBelow } from './tiles';

/** Applies supernodes to columns of the panel, and so to the rest of their blocks. Each thread has its own. */
export class Updater {
  /** Those of the rows of the selected supernode. */
  readonly places: Integers;
  private supernode: int = 0;
  private readonly operands: Operands;

  constructor(
    task: Task,
    private readonly store: Store,
    private readonly panel: Panel,
  ) {
    const operands = new Operands(task.complex, task.n, store.values, panel.values);
    this.operands = operands;
    this.places = operands.places;
  }

  select(s: int): void {
    const start = this.store.rowStart[s];
    const height = this.store.height(s);
    const rows = this.store.rows;
    const placeOf = this.panel.placeOf;
    const places = this.places;
    for (let i = 0; i < height; i++) places[i] = placeOf[rows[start + i]];
    for (let i = height; i < height + OVERHANG; i++) places[i] = SPARE;
    this.supernode = s;
    this.operands.first = this.store.valueStart[s];
    this.operands.height = height;
  }

  /** Applies the columns of L from `stage` on, as far as the panel has reached them, to those in the mask. */
  applyReached(stage: int, mask: int): void {
    const panel = this.panel;
    const firstColumn = this.store.firstColumn;
    let r = stage === 0 ? 0 : panel.reachedCount;
    while (r > 0 && firstColumn[panel.reached[r - 1] + 1] > stage) r--;
    for (; r < panel.reachedCount; r++) {
      const reaching = panel.reachedMasks[r] & mask;
      if (reaching === 0) continue;
      const s = panel.reached[r];
      this.select(s);
      this.stageApply(greater(0, stage - firstColumn[s]), reaching);
    }
  }

  /** Applies the selected supernode, from its column `from` on. A block joins at its first entry of U. */
  stageApply(from: int, mask: int): void {
    const store = this.store;
    const panel = this.panel;
    const operands = this.operands;
    const start = store.rowStart[this.supernode];
    const width = store.width(this.supernode);
    operands.L = store.values;
    operands.x = panel.values;
    for (let top = from, count = 0; top < width; top += DEPTH) {
      const end = lesser(top + DEPTH, width);
      for (let q = 0; q < count; q++) operands.starts[q] = top;
      for (let k = top; k < end && mask !== 0; k++) {
        const entries = panel.masks[store.rows[start + k]];
        while ((mask & entries) !== 0) {
          const c = lowestBit(mask & entries);
          mask &= ~panel.blockMask(c);
          operands.origins[count] = panel.blockOrigin(c);
          operands.starts[count++] = k;
        }
      }
      for (let q = 0; q < count; q++) solveTriangle(operands, q, end);
      if (count > 0) subtractBelow(operands, count, end);
    }
  }
}
