import { discard, int, Integers, lesser, newIntegers } from '../kernels/dual/host';

/** Items below n, by small whole keys. Among equals the latest to be added is taken first. */
export class BucketQueue {
  /** Circular lists: links 2i and 2i + 1 lead on and back, and the head for a key is node n + key. */
  private readonly links: Integers;
  private least: int;

  constructor(
    private readonly n: int,
    maxKey: int,
  ) {
    const links = newIntegers(2 * (n + maxKey + 1));
    for (let i = 0; i <= n + maxKey; i++) {
      links[2 * i] = i;
      links[2 * i + 1] = i;
    }
    this.links = links;
    this.least = maxKey;
  }

  add(i: int, key: int): void {
    const links = this.links;
    const head = this.n + key;
    const next = links[2 * head];
    links[2 * i] = next;
    links[2 * i + 1] = head;
    links[2 * next + 1] = i;
    links[2 * head] = i;
    this.least = lesser(this.least, key);
  }

  /** Does nothing to an item that was never added. */
  remove(i: int): void {
    const links = this.links;
    const next = links[2 * i];
    const previous = links[2 * i + 1];
    links[2 * previous] = next;
    links[2 * next + 1] = previous;
  }

  /** There must be one. */
  takeLeast(): int {
    const links = this.links;
    const n = this.n;
    let head = n + this.least;
    while (links[2 * head] === head) head++;
    this.least = head - n;
    const i = links[2 * head];
    this.remove(i);
    return i;
  }

  dispose(): void {
    discard(this.links);
  }
}
