import { int } from '../../kernels/dual/host';

/** A step of the xorshift generator: G. Marsaglia, J. Stat. Softw. 8 (2003), no. 14. */
export function scramble(bits: int): int {
  bits ^= bits << 13;
  bits ^= bits >>> 17;
  return bits ^ (bits << 5);
}

/** The same numbers in every run. */
export class Dice {
  private state: int = 1;

  below(n: int): int {
    this.state = scramble(this.state);
    return (this.state >>> 1) % n;
  }
}
