// The passes that read no matrix.
import { ZERO } from '../lanes.as';
import { Integers } from '../memory/arrays.as';
import { get, set, Sweep, takeSums } from './pass.as';

/** Adds the scattered sums to the bytes `from` to `to` of y. */
export function collect(from: usize, to: usize, args: Sweep): void {
  const y = args.y,
    even = args.evenSums,
    odd = args.oddSums;
  for (let i = from; i < to; i += 16) {
    v128.store(y + i, f64x2.add(v128.load(y + i), takeSums(true, even + i, odd + i)));
  }
}

@unmanaged
class Selection {
  /** yᵢ is the sum of x at sources[starts[i]] up to sources[starts[i + 1]]. Absent: at sources[i] alone. */
  starts: Integers | null;
  sources: Integers;
  complex: bool;
  x: usize;
  y: usize;
}

function selectRows(complex: bool, from: i32, to: i32, args: Selection): void {
  const size = complex ? 16 : 8;
  const starts = args.starts,
    sources = args.sources,
    x = args.x,
    y = args.y;
  for (let i = from; i < to; i++) {
    let sum = ZERO;
    if (!starts) sum = get(complex, x + size * sources[i]);
    else
      for (let p = starts[i]; p < starts[i + 1]; p++)
        sum = f64x2.add(sum, get(complex, x + size * sources[p]));
    set(complex, y + size * i, sum);
  }
}

/** Moves elements between the numbering of the unknowns and that of a factor's stages. */
export function addRows(from: i32, to: i32, args: Selection): void {
  if (args.complex) selectRows(true, from, to, args);
  else selectRows(false, from, to, args);
}
