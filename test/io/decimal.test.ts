import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDecimal } from '../../src/io/decimal';

// Digits on both sides show whether the parser strays out of its range.
const parse = (word) => parseDecimal(`9${word}9`, 1, 1 + word.length);

test.each([
  ['2.5D-03', 0.0025],
  ['9.99-121', 9.99e-121],
  ['-.1+101', -1e100],
  ['-.5', -0.5],
  ['+5.', 5],
  ['-0', -0],
  ['1d+300', 1e300],
  ['9007199254740993', 2 ** 53],
  ['9007199254740993.0000000000000000000001', 2 ** 53 + 2],
  ['4.9406564584124654e-324', Number.MIN_VALUE],
  ['1e-400', 0],
  [`0e${'9'.repeat(400)}`, 0],
  [`0.${'0'.repeat(400)}1e401`, 1],
])('%s', (word, value) => expect(parse(word)).toBe(value));

test.each(
  '1.5x . - 1e 1e+ e5 1.2.3 1e2.5 0x10 1_0 --1 1,5 1.5-3 15-123 1.5-1234 Infinity'.split(' '),
)('%s is not a number', (word) => expect(parse(word)).toBeNaN());

test('rounds as the language does, on both sides of the exact range', () => {
  const words = fc.stringMatching(/^[+-]?[0-9]{1,10}\.[0-9]{0,10}([eEdD][+-]?[0-3]?[0-9])?$/);
  const agrees = (word) => Object.is(parse(word), Number(word.replace(/d/i, 'e')));
  fc.assert(fc.property(words, agrees), { seed: 1, numRuns: 20_000 });
});
