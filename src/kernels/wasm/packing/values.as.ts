import { Integers } from '../memory/arrays.as';

@unmanaged
class Delivery {
  /** For each entry, as layout.as.ts leaves them. */
  places: Integers;
  /** The values of the entries from `from` on, as the caller stores them. */
  source: usize;
  complex: bool;
  target: usize;
}

/** Copies the values of the entries `from` to `to` to their places. */
export function deliver(from: i32, to: i32, args: Delivery): void {
  const places = args.places;
  const target = args.target;
  let source = args.source;
  if (!args.complex) {
    for (let p = from; p < to; p++, source += 8) store<f64>(target + places[p], load<f64>(source));
    return;
  }
  for (let p = from; p < to; p++, source += 16) {
    const apart = places[p] & 1;
    const real = target + places[p] - apart;
    store<f64>(real, load<f64>(source));
    store<f64>(real + 8 * apart, load<f64>(source, 8), 8);
  }
}
