import { int, Integers, newIntegers } from '../../kernels/dual/host';
import { NONE } from '../graph';
import { Level } from './level';
import { Dice } from './scramble';

/** Gathers the vertices of a graph along its heavy edges into clusters: the vertices of a smaller one. */
export class Coarsener {
  private clusters: int = 0;
  private maxWeight: int = 0;
  private readonly firstMember: Integers;
  private readonly nextMember: Integers;
  private readonly clusterWeight: Integers;
  /** Where the latest edge to each cluster is stored. */
  private readonly slot: Integers;
  private readonly dice: Dice = new Dice();

  constructor(n: int) {
    this.firstMember = newIntegers(n);
    this.nextMember = newIntegers(n);
    this.clusterWeight = newIntegers(n);
    this.slot = newIntegers(n);
  }

  /** @param gently Takes pairs at random. Fours in order need half the levels, and miss the cache less. */
  coarsen(fine: Level, maxWeight: int, gently: boolean): Level {
    const n = fine.n;
    const cluster = fine.cluster;
    this.clusters = 0;
    this.maxWeight = maxWeight;
    for (let v = 0; v < n; v++) cluster[v] = NONE;
    for (let k = 0; gently && k < n; k++) {
      const v = this.dice.below(n);
      if (cluster[v] === NONE) this.stageGather(fine, v, 2);
    }
    for (let v = 0; v < n; v++) if (cluster[v] === NONE) this.stageGather(fine, v, gently ? 2 : 4);
    return this.contract(fine);
  }

  /** Without a free neighbour v joins the cluster of another, or else stars would hardly shrink. */
  private stageGather(fine: Level, v: int, size: int): void {
    let mate = heaviestFreeNeighbour(fine, v);
    const host = mate === NONE ? this.heaviestClusterWithRoom(fine, v) : NONE;
    const c = host === NONE ? this.newCluster() : host;
    this.join(fine, v, c);
    for (let members = 2; mate !== NONE && this.fits(fine, mate, c); members++) {
      this.join(fine, mate, c);
      mate = members < size ? heaviestFreeNeighbour(fine, v) : NONE;
    }
  }

  private heaviestClusterWithRoom(fine: Level, v: int): int {
    let best = NONE;
    for (let p = fine.start[v], end = fine.start[v + 1], heaviest = 0; p < end; p++) {
      const c = fine.cluster[fine.neighbours[p]];
      if (fine.edgeWeight[p] <= heaviest || !this.fits(fine, v, c)) continue;
      heaviest = fine.edgeWeight[p];
      best = c;
    }
    return best;
  }

  private fits(fine: Level, v: int, c: int): boolean {
    return this.clusterWeight[c] + fine.weight[v] <= this.maxWeight;
  }

  private newCluster(): int {
    const c = this.clusters++;
    this.firstMember[c] = NONE;
    this.clusterWeight[c] = 0;
    this.slot[c] = NONE;
    return c;
  }

  private join(fine: Level, v: int, c: int): void {
    fine.cluster[v] = c;
    this.nextMember[v] = this.firstMember[c];
    this.firstMember[c] = v;
    this.clusterWeight[c] += fine.weight[v];
  }

  private contract(fine: Level): Level {
    if (fine.coarser === null) fine.coarser = new Level();
    const coarse = fine.coarser!;
    const spare = fine.start[fine.n];
    coarse.reserve(this.clusters, spare + 1);
    coarse.n = this.clusters;
    coarse.totalWeight = fine.totalWeight;
    coarse.start[0] = 0;
    for (let c = 0; c < coarse.n; c++) this.stageEdges(fine, coarse, c, spare);
    return coarse;
  }

  /** Whether an edge is new cannot be predicted, so masks decide. Inner edges go to a spare slot. */
  private stageEdges(fine: Level, coarse: Level, c: int, spare: int): void {
    const slot = this.slot;
    const cluster = fine.cluster;
    const fineNeighbours = fine.neighbours;
    const fineWeight = fine.edgeWeight;
    const neighbours = coarse.neighbours;
    const edgeWeight = coarse.edgeWeight;
    const first = coarse.start[c];
    let end = first;
    slot[c] = spare;
    for (let v = this.firstMember[c]; v !== NONE; v = this.nextMember[v]) {
      for (let p = fine.start[v], last = fine.start[v + 1]; p < last; p++) {
        const d = cluster[fineNeighbours[p]];
        const isNew = (slot[d] - first) >> 31;
        const q = (end & isNew) | (slot[d] & ~isNew);
        slot[d] = q;
        neighbours[q] = d;
        edgeWeight[q] = (edgeWeight[q] & ~isNew) + fineWeight[p];
        end -= isNew;
      }
    }
    slot[c] = NONE;
    coarse.start[c + 1] = end;
    coarse.weight[c] = this.clusterWeight[c];
  }
}

function heaviestFreeNeighbour(level: Level, v: int): int {
  const neighbours = level.neighbours;
  const edgeWeight = level.edgeWeight;
  const cluster = level.cluster;
  let best = NONE;
  for (let p = level.start[v], end = level.start[v + 1], heaviest = 0; p < end; p++) {
    const u = neighbours[p];
    const weightIfFree = edgeWeight[p] & (cluster[u] >> 31);
    best = weightIfFree > heaviest ? u : best;
    heaviest = weightIfFree > heaviest ? weightIfFree : heaviest;
  }
  return best;
}
