// The passes of C. M. Fiduccia and R. M. Mattheyses (19th Design Automation Conference, 1982), for
// vertex separators as in C. Ashcraft and J. W. H. Liu, "A partition improvement algorithm for
// generalized nested dissection", 1994.
import { greater, int, Integers, lesser, newIntegers } from '../../kernels/dual/host';
import { BucketQueue } from '../bucket-queue';
import { LEFT, Level, RIGHT, SEPARATOR } from './level';

const MAX_PASSES: int = 4;
const MAX_PATIENCE: int = 300;
const MAX_KEY: int = 255;
const KEY_OF_NO_GROWTH: int = 64;

/** The weight of a separator relative to those of its sides. Lopsided cuts cost more than all others. */
export function costOf(left: number, right: number, inside: number): number {
  const total = left + right + inside;
  const excess = Math.abs(left - right) - 0.6 * total;
  if (excess > 0) return total * total * (1 + excess);
  return (inside * total * total) / ((left + 1) * (right + 1));
}

/** Improves the separator of a level. */
export class Separator {
  cost: number = 0;
  private readonly sideWeight: Integers = newIntegers(2);
  /** Its vertices. During a pass those that leave stay listed, and those that enter are appended. */
  private readonly members: Integers;
  private size: int = 0;
  private readonly moved: Integers;
  /** By how much it would grow if a member left it. The queue has this to a few bits. */
  private readonly growth: Integers;
  private readonly queue: BucketQueue;
  private droppedBits: int = 0;

  constructor(n: int) {
    this.members = newIntegers(n);
    this.moved = newIntegers(n);
    this.growth = newIntegers(n);
    this.queue = new BucketQueue(n, MAX_KEY);
  }

  /** Starts from the sides that the level has. */
  adopt(level: Level): void {
    const side = level.side;
    const weight = level.weight;
    let right = 0;
    let inside = 0;
    this.size = 0;
    for (let v = 0, n = level.n; v < n; v++) {
      right += weight[v] & maskOfEqual(side[v], RIGHT);
      if (side[v] !== SEPARATOR) continue;
      this.members[this.size++] = v;
      inside += weight[v];
    }
    this.record(LEFT, level.totalWeight - right - inside, right, inside);
    this.droppedBits = 0;
    while (level.totalWeight >> (this.droppedBits + 4) > level.n) this.droppedBits++;
  }

  /** Pushes it towards each side in turn, until neither way helps. */
  refine(level: Level): void {
    let to = this.sideWeight[LEFT] < this.sideWeight[RIGHT] ? LEFT : RIGHT;
    for (let pass = 0, failures = 0; pass < MAX_PASSES && failures < 2; pass++, to = 1 - to) {
      const before = this.cost;
      this.stagePass(level, to, lesser(MAX_PATIENCE, 2 * this.size + 2));
      failures = this.cost < before ? 0 : failures + 1;
    }
  }

  /**
   * Moves the most promising member to one side, again and again, and takes in its neighbours from the
   * other. After `patience` moves without a gain, it goes back to the best that it saw.
   */
  stagePass(level: Level, to: int, patience: int): void {
    const from = 1 - to;
    const neighbours = level.neighbours;
    const weight = level.weight;
    const side = level.side;
    for (let k = 0; k < this.size; k++)
      this.enqueue(this.members[k], growthOf(level, this.members[k], from));
    let toWeight = this.sideWeight[to];
    let fromWeight = this.sideWeight[from];
    let moves = 0;
    let bestMoves = 0;
    let bestSize = this.size;
    while (moves < this.size && moves - bestMoves < patience && toWeight >> 2 < fromWeight) {
      const v = this.queue.takeLeast();
      this.moved[moves++] = v;
      side[v] = to;
      toWeight += weight[v];
      for (let p = level.start[v], end = level.start[v + 1]; p < end; p++) {
        const u = neighbours[p];
        if (side[u] !== from) continue;
        this.takeIn(level, u, from);
        fromWeight -= weight[u];
      }
      const inside = level.totalWeight - toWeight - fromWeight;
      if (costOf(toWeight, fromWeight, inside) >= this.cost) continue;
      this.record(to, toWeight, fromWeight, inside);
      bestMoves = moves;
      bestSize = this.size;
    }
    for (let k = 0; k < this.size; k++) {
      if (side[this.members[k]] === SEPARATOR) this.queue.remove(this.members[k]);
    }
    for (let k = bestMoves; k < moves; k++) side[this.moved[k]] = SEPARATOR;
    for (let k = bestSize; k < this.size; k++) side[this.members[k]] = from;
    this.size = 0;
    for (let k = 0; k < bestSize; k++) {
      if (side[this.members[k]] === SEPARATOR) this.members[this.size++] = this.members[k];
    }
  }

  private takeIn(level: Level, u: int, from: int): void {
    const neighbours = level.neighbours;
    const weight = level.weight;
    const side = level.side;
    side[u] = SEPARATOR;
    this.members[this.size++] = u;
    let growth = -weight[u];
    for (let p = level.start[u], end = level.start[u + 1]; p < end; p++) {
      const x = neighbours[p];
      growth += weight[x] & maskOfEqual(side[x], from);
      if (side[x] !== SEPARATOR) continue;
      this.queue.remove(x);
      this.enqueue(x, this.growth[x] - weight[u]);
    }
    this.enqueue(u, growth);
  }

  private enqueue(v: int, growth: int): void {
    this.growth[v] = growth;
    const key = KEY_OF_NO_GROWTH + (growth >> this.droppedBits);
    this.queue.add(v, greater(0, lesser(key, MAX_KEY)));
  }

  private record(to: int, toWeight: int, fromWeight: int, inside: int): void {
    this.sideWeight[to] = toWeight;
    this.sideWeight[1 - to] = fromWeight;
    this.cost = costOf(toWeight, fromWeight, inside);
  }
}

function growthOf(level: Level, v: int, from: int): int {
  let growth = -level.weight[v];
  for (let p = level.start[v], end = level.start[v + 1]; p < end; p++) {
    const u = level.neighbours[p];
    growth += level.weight[u] & maskOfEqual(level.side[u], from);
  }
  return growth;
}

/** All ones or none, in place of a branch that could not be predicted. */
function maskOfEqual(a: int, b: int): int {
  return ((a ^ b) - 1) >> 31;
}
