import { discard, int, Integers, lesser, newIntegers } from '../../kernels/dual/host';

/** Variables by degree. Among equals the latest to be added is taken first. */
export class DegreeLists {
  /** Circular lists: links 2i and 2i + 1 lead on and back, and the head of degree d is node n + d. */
  private readonly links: Integers;
  private least: int;

  constructor(
    private readonly n: int,
    maxDegree: int,
  ) {
    const links = newIntegers(2 * (n + maxDegree + 1));
    for (let i = 0; i <= n + maxDegree; i++) {
      links[2 * i] = i;
      links[2 * i + 1] = i;
    }
    this.links = links;
    this.least = maxDegree;
  }

  add(i: int, degree: int): void {
    const links = this.links;
    const head = this.n + degree;
    const next = links[2 * head];
    links[2 * i] = next;
    links[2 * i + 1] = head;
    links[2 * next + 1] = i;
    links[2 * head] = i;
    this.least = lesser(this.least, degree);
  }

  /** Does nothing to a variable that was never added. */
  remove(i: int): void {
    const links = this.links;
    const next = links[2 * i];
    const previous = links[2 * i + 1];
    links[2 * previous] = next;
    links[2 * next + 1] = previous;
  }

  takeLeast(): int {
    const n = this.n;
    while (this.links[2 * (n + this.least)] >= n) this.least++;
    const i = this.links[2 * (n + this.least)];
    this.remove(i);
    return i;
  }

  dispose(): void {
    discard(this.links);
  }
}
