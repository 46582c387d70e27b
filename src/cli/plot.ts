import { BLUE, FAINT_INK, figure, label, round, type Titles } from './svg';

interface Convergence extends Titles {
  /** Relative residuals, from iteration 0. */
  history: readonly number[];
  tolerance: number;
}

const WIDTH = 720;
const HEIGHT = 440;
const [LEFT, RIGHT, TOP, BOTTOM] = [76, WIDTH - 32, 72, HEIGHT - 56];
const [GRID, CURVE, TARGET] = ['#e4e4e4', BLUE, '#b8452f'];

/** The convergence history as an SVG document, on a logarithmic axis. */
export function plotConvergence(convergence: Convergence): string {
  const { history, tolerance } = convergence;
  const { lowest, highest, step } = decades(history, tolerance);
  const span = Math.max(1, history.length - 1);
  const x = (iteration: number): number => round(LEFT + ((RIGHT - LEFT) * iteration) / span);
  // Zero has no logarithm, so it lies on the floor; what is not finite goes to the ceiling.
  const y = (decade: number): number => {
    const height = Number.isNaN(decade) ? 1 : (decade - lowest) / (highest - lowest);
    return round(BOTTOM - (BOTTOM - TOP) * Math.min(1, Math.max(0, height)));
  };

  const parts = [
    label((LEFT + RIGHT) / 2, HEIGHT - 14, 'iteration', 'text-anchor="middle"'),
    label(
      -(TOP + BOTTOM) / 2,
      22,
      'relative residual',
      'text-anchor="middle" transform="rotate(-90)"',
    ),
  ];
  for (let decade = lowest; decade <= highest; decade += step) {
    parts.push(
      `<path d="M${LEFT} ${y(decade)}H${RIGHT}" stroke="${GRID}"/>`,
      label(LEFT - 8, y(decade) + 4, decade === 0 ? '1' : `1e${decade}`, 'text-anchor="end"'),
    );
  }
  for (let iteration = 0; iteration <= span; iteration += roundStep(span / 8)) {
    parts.push(
      `<path d="M${x(iteration)} ${BOTTOM}v5" stroke="${FAINT_INK}"/>`,
      label(x(iteration), BOTTOM + 20, String(iteration), 'text-anchor="middle"'),
    );
  }
  parts.push(`<path d="M${LEFT} ${TOP}V${BOTTOM}H${RIGHT}" fill="none" stroke="${FAINT_INK}"/>`);
  if (tolerance > 0) {
    const level = y(Math.log10(tolerance));
    parts.push(
      `<path d="M${LEFT} ${level}H${RIGHT}" stroke="${TARGET}" stroke-dasharray="6 4"/>`,
      label(LEFT + 8, level - 6, `tolerance ${tolerance.toExponential()}`, `fill="${TARGET}"`),
    );
  }
  if (history.length > 0) {
    const points = thin(history).map((k) => [x(k), y(Math.log10(history[k]))]);
    const [endX, endY] = points[points.length - 1];
    parts.push(
      `<polyline points="${points.join(' ')}" fill="none" stroke="${CURVE}" stroke-width="1.75" stroke-linejoin="round"/>`,
      `<circle cx="${endX}" cy="${endY}" r="3.5" fill="${CURVE}"/>`,
    );
    const last = history[history.length - 1];
    if (last === 0 || !Number.isFinite(last)) {
      parts.push(label(endX + 7, endY - 6, last === 0 ? '0' : '∞', `fill="${CURVE}"`));
    }
  }
  return figure(convergence, { width: WIDTH, height: HEIGHT, left: LEFT }, parts);
}

/** The powers of ten that the axis runs between, and the step of its grid. */
function decades(
  history: readonly number[],
  tolerance: number,
): { lowest: number; highest: number; step: number } {
  let [least, most] = [0, 0];
  for (const value of [...history, tolerance]) {
    const decade = Math.log10(value);
    if (!Number.isFinite(decade)) continue;
    least = Math.min(least, decade);
    most = Math.max(most, decade);
  }
  const step = roundStep((most - least) / 10);
  // The floor is strictly below the rest, to set zeros and the tolerance line apart.
  const lowest = step * (Math.ceil(least / step) - 1);
  return { lowest, highest: step * Math.ceil(most / step), step };
}

/** The least whole number of the form 1, 2 or 5 times a power of ten that is at least `size`. */
function roundStep(size: number): number {
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(size)));
  return unit * ([1, 2, 5].find((multiple) => multiple * unit >= size) ?? 10);
}

/** The indices worth drawing: both ends, and the extremes within each column of pixels. */
function thin(history: readonly number[]): number[] {
  const perColumn = Math.ceil(history.length / (RIGHT - LEFT));
  const kept = new Set([0, history.length - 1]);
  for (let start = 0; start < history.length; start += perColumn) {
    let [low, high] = [start, start];
    for (let k = start; k < Math.min(start + perColumn, history.length); k++) {
      if (history[k] < history[low]) low = k;
      if (history[k] > history[high]) high = k;
    }
    kept.add(low).add(high);
  }
  return [...kept].sort((a, b) => a - b);
}
