// G. Karypis and V. Kumar, "A fast and high quality multilevel scheme for partitioning irregular
// graphs", SIAM J. Sci. Comput. 20 (1998), 359–392. Its rival here is the cut along a breadth-first
// search of A. George and J. W. H. Liu, SIAM J. Numer. Anal. 15 (1978), 1053–1069, which finds the
// slanting separators of grids that coarsening blurs.
import { greater, int, Integers, newIntegers } from '../../kernels/dual/host';
import { Coarsener } from './coarsen';
import { LEFT, Level, RIGHT, SEPARATOR } from './level';
import { Piece } from './piece';
import { Dice } from './scramble';
import { costOf, Separator } from './separator';

const COARSEST: int = 64;
const TRIALS: int = 4;
/** A cut along the search that costs this much more than the other is past refining. */
const HOPELESS: number = 1.6;

/** Gives each vertex of a connected piece its side. */
export class Bisector {
  private readonly separator: Separator;
  private readonly coarsener: Coarsener;
  private readonly kept: Integers;
  private readonly dice: Dice = new Dice();
  private careful: boolean = false;
  /** The first level that is no larger than this is cut several times. */
  private trialSize: int = 0;

  constructor(n: int) {
    this.separator = new Separator(n);
    this.coarsener = new Coarsener(n);
    this.kept = newIntegers(n);
  }

  bySearch(piece: Piece): void {
    this.cutSearch(piece);
    this.separator.refine(piece.level);
  }

  /** Takes the better of the two cuts, and says whether that is the one along the search. */
  byBoth(piece: Piece, careful: boolean): boolean {
    const level = piece.level;
    this.careful = careful;
    this.trialSize = careful ? greater(2 * COARSEST, level.n >> 5) : 0;
    this.multilevel(level, false);
    const cost = this.separator.cost;
    copy(level.side, this.kept, level.n);
    this.cutSearch(piece);
    if (this.separator.cost < HOPELESS * cost) this.separator.refine(level);
    if (this.separator.cost < cost) return true;
    copy(this.kept, level.side, level.n);
    return false;
  }

  private cutSearch(piece: Piece): void {
    piece.cutAt(bestCutOfSearch(piece));
    this.separator.adopt(piece.level);
  }

  private multilevel(level: Level, gently: boolean): void {
    if (level.n <= this.trialSize) return this.bestOfTrials(level);
    if (level.n <= COARSEST) return this.grow(level);
    const coarse = this.coarsener.coarsen(level, level.totalWeight >> 5, gently);
    if (coarse.n > level.n - (level.n >> 3)) return this.grow(level);
    this.multilevel(coarse, this.careful);
    for (let v = 0, n = level.n; v < n; v++) level.side[v] = coarse.side[level.cluster[v]];
    this.separator.adopt(level);
    this.separator.refine(level);
  }

  private bestOfTrials(level: Level): void {
    this.trialSize = 0;
    let least: number = Infinity;
    for (let trial = 0; trial < TRIALS; trial++) {
      this.multilevel(level, true);
      if (this.separator.cost >= least) continue;
      least = this.separator.cost;
      copy(level.side, this.kept, level.n);
    }
    copy(this.kept, level.side, level.n);
    this.separator.adopt(level);
  }

  /** One long pass grows the left side from a single vertex. */
  private grow(level: Level): void {
    for (let v = 0; v < level.n; v++) level.side[v] = RIGHT;
    level.side[this.dice.below(level.n)] = SEPARATOR;
    this.separator.adopt(level);
    this.separator.stagePass(level, LEFT, level.n);
    this.separator.refine(level);
  }
}

function bestCutOfSearch(piece: Piece): int {
  const level = piece.level;
  let least: number = Infinity;
  let best = 0;
  for (let v = 1, end = 0, left = 0, reached = 0; v < level.n; v++) {
    left += level.weight[v - 1];
    while (end < piece.reach[v]) reached += level.weight[end++];
    const cost = costOf(left, level.totalWeight - reached, reached - left);
    if (cost >= least) continue;
    least = cost;
    best = v;
  }
  return best;
}

function copy(from: Integers, to: Integers, n: int): void {
  for (let i = 0; i < n; i++) to[i] = from[i];
}
