import { filledIntegers, int, Integers, newIntegers, resized } from '../../kernels/dual/host';
import { NONE } from './task';

// A link is three integers, and is named by the offset of the first.
const NEXT: int = 0;
const STAGE: int = 1;
const ENTRY: int = 2;
const LINK: int = 3;

/**
 * The rows of a factor that is stored by columns, each as a list of its entries, latest first. Links
 * are used again once their row is eliminated, so the few in use stay in the cache.
 */
export class RowLists {
  private readonly heads: Integers;
  private links: Integers;
  private capacity: int;
  private used: int = 0;
  private unused: int = NONE;

  constructor(n: int) {
    const capacity = LINK * ((n >> 2) + 1);
    this.heads = filledIntegers(n, NONE);
    this.capacity = capacity;
    this.links = newIntegers(capacity);
  }

  first(row: int): int {
    return this.heads[row];
  }

  next(link: int): int {
    return this.links[link + NEXT];
  }

  /** The column of the factor that the entry lies in. */
  stage(link: int): int {
    return this.links[link + STAGE];
  }

  /** Its offset in the store. */
  entry(link: int): int {
    return this.links[link + ENTRY];
  }

  add(row: int, stage: int, entry: int): void {
    let link = this.unused;
    if (link === NONE) link = this.newLink();
    else this.unused = this.next(link);
    const links = this.links;
    links[link + NEXT] = this.heads[row];
    links[link + STAGE] = stage;
    links[link + ENTRY] = entry;
    this.heads[row] = link;
  }

  /** Frees a link of a row that is being eliminated, and returns the next. */
  release(link: int): int {
    const next = this.next(link);
    this.links[link + NEXT] = this.unused;
    this.unused = link;
    return next;
  }

  private newLink(): int {
    if (this.used === this.capacity) {
      this.capacity *= 2;
      this.links = resized(this.links, this.used, this.capacity);
    }
    this.used += LINK;
    return this.used - LINK;
  }
}
