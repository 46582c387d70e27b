// One pass over the tiles `from` to `to` of a packed part T: see packing/format.as.ts.
import { BATCH, GROUP_ROWS, recordAt, Tile, tileAt } from '../packing/format.as';
import { complexGroup, realGroup, singleRow } from './groups.as';
import { isBackward, Pass, Sweep } from './pass.as';

/** Four rows, from the one at `row` up. */
function group(
  complex: bool,
  pass: Pass,
  inStep: bool,
  args: Sweep,
  row: usize,
  column: usize,
  value: usize,
  steps: i32,
  sums: usize,
): void {
  if (complex) complexGroup(pass, inStep, args, row, column, value, steps, sums);
  else realGroup(pass, inStep, args, row, column, value, steps, sums);
}

/** `row`, `column` and `value` are in bytes. Going backward they stand at the end of what comes next. */
function sweep(complex: bool, pass: Pass, tile: Tile, args: Sweep): void {
  const backward = isBackward(pass);
  const size: i32 = complex ? 16 : 8;
  const sign: i32 = backward ? -1 : 1;
  const start = backward ? tileAt(tile, 1) : tile;
  const sums = tile.parity ? args.oddSums : args.evenSums;
  let row: usize = size * start.from;
  let column = args.columns + 4 * start.columns;
  let value = args.values + size * start.values;
  let index = backward ? start.records - 1 : start.records;

  for (
    const stop = index + sign * (tileAt(tile, 1).records - tile.records);
    index != stop;
    index += sign
  ) {
    const rows = recordAt(args.records, index).rows;
    const steps = recordAt(args.records, index).steps;
    const lag = backward ? GROUP_ROWS * size : 0;
    if (rows == BATCH) {
      group(complex, pass, false, args, row - lag, column, value, steps, sums);
      row += sign * GROUP_ROWS * size;
      column += sign * GROUP_ROWS * 4 * steps;
      value += sign * GROUP_ROWS * size * steps;
      continue;
    }
    if (rows == 1) {
      singleRow(complex, pass, args, backward ? row - size : row, column, value, steps, sums);
      row += sign * size;
      value += sign * size * steps;
    } else {
      for (const end = row + sign * size * rows; row != end; row += sign * GROUP_ROWS * size) {
        group(complex, pass, true, args, row - lag, column, value, steps, sums);
        value += sign * GROUP_ROWS * size * steps;
      }
    }
    column += sign * 4 * steps;
  }
}

function overTiles(pass: Pass, from: i32, to: i32, args: Sweep): void {
  for (let t = from; t < to; t++) {
    const tile = tileAt(args.tiles, isBackward(pass) ? from + to - 1 - t : t);
    if (args.complex) sweep(true, pass, tile, args);
    else sweep(false, pass, tile, args);
  }
}

export function downSweep(from: i32, to: i32, args: Sweep): void {
  overTiles(Pass.Down, from, to, args);
}

export function upSweep(from: i32, to: i32, args: Sweep): void {
  overTiles(Pass.Up, from, to, args);
}

export function adjointSweep(from: i32, to: i32, args: Sweep): void {
  overTiles(Pass.Adjoint, from, to, args);
}

export function hermitianSweep(from: i32, to: i32, args: Sweep): void {
  overTiles(Pass.Hermitian, from, to, args);
}
