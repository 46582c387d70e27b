// Which candidate one solve turns to next, and when.
import { totalOf } from './costs';
import type { Candidate } from './plan';
import { kindOf } from './planner';
import type { Planner } from './planner';
import { describe } from './preconditioner';

export const nameOf = ({ method, preconditioner }: Candidate): string =>
  `${method} with ${describe(preconditioner)}`;

/** A run is left for a rival that should finish this many times sooner, */
const MARGIN = 1.5;
/** but only once it has itself cost this share of the rival. So a wrong guess wastes little. */
const PROBATION = 1 / 4;
/** Where multigrid is slow, incomplete factors are likely to be this much slower than predicted. */
const CONTAGION = 4;

export class Agenda {
  /** The runs that each candidate has had. */
  private readonly runs = new Map<string, number>();
  /** What those that were left would cost to finish, by their own progress. */
  private readonly unfinished = new Map<string, number>();
  private multigridRan = false;
  private plainOnly = false;
  /** No candidate that costs more is tried. */
  ceiling = Infinity;

  /** @param appointed The name of one that goes next, whatever its cost. */
  constructor(
    private readonly planner: Planner,
    private appointed?: string,
  ) {}

  /** Takes the cheapest that remains. */
  next(): Candidate | undefined {
    const { candidates } = this.planner;
    const candidate =
      candidates.find((each) => nameOf(each) === this.appointed) ?? this.cheapest(() => true);
    this.appointed = undefined;
    if (!candidate) return undefined;
    const name = nameOf(candidate);
    this.runs.set(name, (this.runs.get(name) ?? 0) + 1);
    this.unfinished.delete(name);
    this.multigridRan ||= kindOf(candidate.preconditioner) === 'multigrid';
    return candidate;
  }

  /** Whether to leave a run that has taken these iterations and needs `ahead` more. The rival goes next. */
  offersBetter({ cost }: Candidate, iterations: number, ahead: number): boolean {
    if (!cost) return false;
    const spent = totalOf({ ...cost, iterations });
    const worthwhile = Math.min(spent / PROBATION, (ahead * cost.step) / MARGIN);
    const isRival = (rival: Candidate): boolean =>
      this.priceOf(rival) < worthwhile && (!rival.reserve || this.unfinished.has(nameOf(rival)));
    const rival = this.cheapest(isRival);
    if (rival) this.appointed = nameOf(rival);
    return rival !== undefined;
  }

  /** A candidate that has been left may be taken up once more, should the others do worse. */
  postpone(candidate: Candidate, ahead: number): void {
    const name = nameOf(candidate);
    if (!candidate.cost || this.runs.get(name)! > 1 || ahead === Infinity) return;
    this.unfinished.set(name, totalOf({ ...candidate.cost, iterations: ahead }));
  }

  /** Where a complete factor has failed, or would, no incomplete one will do. */
  keepToPlainMethods(): void {
    this.plainOnly = true;
    this.appointed = undefined;
  }

  /** The cost of a complete factor is looked into only as far as it could decide. */
  private cheapest(accepts: (candidate: Candidate) => boolean): Candidate | undefined {
    for (;;) {
      let best: Candidate | undefined;
      for (const candidate of this.planner.candidates) {
        const name = nameOf(candidate);
        if (this.runs.has(name) && !this.unfinished.has(name)) continue;
        if (this.plainOnly && candidate.preconditioner !== 'none') continue;
        const price = this.priceOf(candidate);
        if (price > this.ceiling || !accepts(candidate)) continue;
        if (!best || price < this.priceOf(best)) best = candidate;
      }
      if (!best || !this.planner.sharpen(best)) return best;
    }
  }

  private priceOf(candidate: Candidate): number {
    if (!candidate.cost) return Infinity;
    const doubted = this.multigridRan && kindOf(candidate.preconditioner) !== 'direct';
    const predicted = totalOf(candidate.cost) * (doubted ? CONTAGION : 1);
    return this.unfinished.get(nameOf(candidate)) ?? predicted;
  }
}
