/** A growing set of unordered pairs of indices, by open addressing. A `Set` stops at 2²⁴. */
export class PairSet {
  /** Two integers a slot, the larger first. As the two differ, a zero marks an empty slot. */
  private slots = new Int32Array(64);
  private size = 0;

  has(i: number, j: number): boolean {
    return this.slots[this.find(Math.max(i, j), Math.min(i, j))] !== 0;
  }

  /** Adds a pair that is not yet in the set. */
  add(i: number, j: number): void {
    if (++this.size > this.slots.length / 4) {
      const old = this.slots;
      this.slots = new Int32Array(2 * old.length);
      for (let s = 0; s < old.length; s += 2) if (old[s] !== 0) this.put(old[s], old[s + 1]);
    }
    this.put(Math.max(i, j), Math.min(i, j));
  }

  private put(high: number, low: number): void {
    const s = this.find(high, low);
    this.slots[s] = high;
    this.slots[s + 1] = low;
  }

  private find(high: number, low: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    const hash = Math.imul(Math.imul(high, 0x9e3779b1) ^ low, 0x85ebca6b);
    let s = (hash ^ (hash >>> 15)) & mask;
    while (slots[s] !== 0 && (slots[s] !== high || slots[s + 1] !== low)) s = (s + 2) & mask;
    return s;
  }
}
