import { identityOrder } from '../../kernels/storage';
import { Halo } from '../matrix/halo';
import type { Ownership } from '../matrix/ownership';

/** The local indices of a level: the rank's own unknowns, and then its ghosts as they are met. */
export class Numbering {
  private readonly ghosts: number[] = [];
  private readonly places = new Map<number, number>();

  /** @param nodeSize The unknowns of a node become ghosts together. */
  constructor(
    readonly ownership: Ownership,
    readonly nodeSize: number,
  ) {}

  /** The indices so far. */
  get met(): number {
    return this.ownership.count + this.ghosts.length;
  }

  /** At least a node, so that no kernel meets a matrix without rows. */
  get length(): number {
    return this.met || this.nodeSize;
  }

  localOf(global: number): number {
    const { ownership, ghosts, places, nodeSize } = this;
    if (ownership.owns(global)) return global - ownership.first;
    for (let k = places.has(global) ? nodeSize : 0; k < nodeSize; k++) {
      const ghost = global - (global % nodeSize) + k;
      places.set(ghost, ownership.count + ghosts.push(ghost) - 1);
    }
    return places.get(global)!;
  }

  globalOf(local: number): number {
    const { first, count } = this.ownership;
    return local < count ? first + local : this.ghosts[local - count];
  }

  /** For the ghosts so far, or those of them that are wanted. All ranks call it. */
  halo(isWanted: (local: number) => boolean = () => true): Halo {
    const locals = identityOrder(this.ghosts.length, this.ownership.count).filter(isWanted);
    return new Halo(
      this.ownership,
      locals.map((local) => this.globalOf(local)),
      locals,
    );
  }
}
