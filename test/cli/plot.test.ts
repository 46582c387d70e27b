import { expect, test } from 'vitest';
import { plotConvergence } from '../../src/cli/plot';

function plot(history, title = 'A.mtx') {
  return plotConvergence({ title, subtitle: '', history, tolerance: 1e-8 });
}

const points = (svg) =>
  (/points="(.*?)"/.exec(svg)?.[1].split(' ') ?? []).map((point) => point.split(',').map(Number));

test('the axis is logarithmic and the tolerance line lies at its value', () => {
  const svg = plot([1, 1e-4, 1e-8]);
  const [[, top], [, middle], [, bottom]] = points(svg);
  expect(top).toBeLessThan(bottom);
  expect(middle).toBeCloseTo((top + bottom) / 2, 0);
  expect(Number(/ ([\d.]+)H[^>]*dasharray/.exec(svg)[1])).toBe(bottom);
});

test.each([[[]], [[1]], [[0]], [[1, 0]], [[5e-324, 1e308]], [[1, Infinity, NaN]]])(
  'the history %j stays in the picture',
  (history) => {
    const svg = plot(history);
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
    expect(points(svg)).toHaveLength(history.length);
    for (const [x, y] of points(svg)) expect(x > 0 && x < 720 && y > 0 && y < 440).toBe(true);
  },
);

test('a long history is thinned without losing a spike', () => {
  const history = Array(300_000).fill(1e-4).with(123_457, 1);
  const drawn = points(plot(history));
  expect(drawn.length).toBeLessThan(1500);
  expect(new Set(drawn.map(([, y]) => y)).size).toBe(2);
});

test('the title is escaped', () => {
  expect(plot([1], '<b>&"\x01.mtx')).toContain('<title>&lt;b&gt;&amp;&quot;\ufffd.mtx</title>');
});
