import { filledIntegers, int, Integers, lesser, lowestBit } from '../../kernels/dual/host';
import { newIntegers } from '../../kernels/dual/host';
import { FEW, sortFew } from './sort';

/**
 * Distinct integers below n, to be taken smallest first. It is a bit for each, under two layers of
 * bits that mark the words in use. Unlike a heap it makes no comparison that could be mispredicted.
 */
export class IndexSet {
  size: int = 0;
  private readonly bits: Integers;
  private readonly words: Integers;
  private readonly pages: Integers;
  /** No page before this one is in use. */
  private firstPage: int = 0;
  private readonly scratch: Integers = newIntegers(2 * FEW);

  constructor(n: int) {
    this.bits = filledIntegers((n >> 5) + 1, 0);
    this.words = filledIntegers((n >> 10) + 1, 0);
    this.pages = filledIntegers((n >> 15) + 1, 0);
  }

  add(i: int): void {
    this.bits[i >> 5] |= 1 << i;
    this.words[i >> 10] |= 1 << (i >> 5);
    this.pages[i >> 15] |= 1 << (i >> 10);
    this.firstPage = this.size++ === 0 ? i >> 15 : lesser(this.firstPage, i >> 15);
  }

  /** Sorts distinct integers. The set must be empty, and stays so. */
  sort(keys: Integers, count: int): void {
    if (count <= FEW) return sortFew(keys, count, this.scratch);
    for (let m = 0; m < count; m++) this.add(keys[m]);
    for (let m = 0; m < count; m++) keys[m] = this.takeSmallest();
  }

  takeSmallest(): int {
    while (this.pages[this.firstPage] === 0) this.firstPage++;
    const page = this.firstPage;
    const marks = this.pages[page];
    const group = (page << 5) | lowestBit(marks);
    const words = this.words[group];
    const word = (group << 5) | lowestBit(words);
    const bits = this.bits[word];
    // x & (x − 1) clears the lowest bit of x.
    const bitsLeft = bits & (bits - 1);
    const wordsLeft = words & (words - (bitsLeft === 0 ? 1 : 0));
    this.bits[word] = bitsLeft;
    this.words[group] = wordsLeft;
    this.pages[page] = marks & (marks - (wordsLeft === 0 ? 1 : 0));
    this.size--;
    return (word << 5) | lowestBit(bits);
  }
}
