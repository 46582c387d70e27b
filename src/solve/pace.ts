// What the course of a run says of its end.

/**
 * Tells when a run has gone too long without gaining a digit. A discretized PDE may need some √n
 * iterations to carry information across its domain before the residual falls at all.
 *
 * A slow run is spared while its mean rate would reach the tolerance within n/4 iterations, and
 * leave a quarter of `available`. A strong factor can cost n² operations, as those iterations do.
 */
export function slownessWatch(
  n: number,
  tolerance: number,
  available: number,
): (iteration: number, residual: number) => boolean {
  const patience = Math.max(200, 2 * Math.sqrt(n));
  const affordable = Math.min(n / 4, 0.75 * available);
  let mark = { iteration: 0, residual: Infinity };
  let first: number | undefined;
  let least = Infinity;
  return (iteration, residual) => {
    first ??= residual;
    least = Math.min(least, residual);
    if (residual < mark.residual / 10) mark = { iteration, residual };
    const wait = iteration - mark.iteration;
    if (wait <= patience) return false;
    if (wait > affordable / 4) return true; // A quick start does not excuse a standstill.
    const shareDone = Math.log(first / least) / Math.log(first / tolerance);
    return !(iteration < shareDone * affordable);
  };
}

/** Fewer iterations than this show no rate. */
const SETTLED = 6;

/**
 * A doubling of the iterations gains twice the digits of the one before at a steady rate, and the same
 * if the residual falls only as a power. As Krylov methods recover, no less than this is assumed.
 */
const LEAST_GROWTH = 1.25;

/** Gives the iterations that are still needed, if the run keeps its rate or goes on slowing as it has. */
export function projection(tolerance: number): (iteration: number, residual: number) => number {
  const least: number[] = [];
  return (iteration, residual) => {
    least[iteration] = Math.min(residual, least.at(-1) ?? Infinity);
    if (iteration < SETTLED || least[iteration] <= tolerance) return 0;
    const half = iteration >> 1;
    const rateOver = (from: number, to: number): number =>
      Math.log(least[from] / least[to]) / (to - from);
    const rate = rateOver(half, iteration);
    if (!(rate > 0)) return Infinity;
    const steady = Math.log(least[iteration] / tolerance) / rate;
    const growth = Math.max((2 * rate) / rateOver(half >> 1, half), LEAST_GROWTH);
    if (iteration < 2 * SETTLED || growth >= 2) return steady;
    // steady = (iteration/2)(g + g² + … + gᵏ), for k more doublings.
    const doublings = Math.log1p((2 * steady * (1 - 1 / growth)) / iteration) / Math.log(growth);
    return iteration * (2 ** doublings - 1);
  };
}
