import { LineError } from './file-error';
import { checkDiagonal, firstListedRow, parseBanner, parseSizes, zeroBased } from './header';
import type { Banner, Header } from './header';
import type { Line } from './lines';
import type { Begin, Builder, Reader } from './parse';

const VALUE_ROLES = {
  real: ['value'],
  integer: ['value'],
  complex: ['real part', 'imaginary part'],
  pattern: [],
};

/** A Matrix Market file, from its banner on. */
export function matrixMarket<T>(begin: Begin<T>): Reader<T> {
  let banner: Banner | undefined;
  let body: Body<T> | undefined;
  return {
    read(line) {
      if (!banner) banner = parseBanner(line);
      else if (body) body.read(line);
      else {
        const header = parseSizes(line, banner);
        body = new Body(header, line.number, begin(header, line));
      }
    },
    finish(lastLine) {
      if (!body) throw new LineError(lastLine, 'the file ends without its size line');
      return body.finish(lastLine);
    },
  };
}

/** The lines that follow the size line. */
class Body<T> {
  private readonly roles: string[];
  private found = 0;
  private firstSurplusLine = 0;
  /** Where the next entry of an array belongs. */
  private row: number;
  private column = 0;

  constructor(
    private readonly header: Header,
    private readonly sizeLine: number,
    private readonly builder: Builder<T>,
  ) {
    const indexRoles = header.format === 'coordinate' ? ['row', 'column'] : [];
    this.roles = [...indexRoles, ...VALUE_ROLES[header.type]];
    this.row = firstListedRow(header.symmetry, 0);
  }

  read(line: Line): void {
    const { format, type, symmetry, rows, columns, entries } = this.header;
    if (type === 'complex') line.openPair();
    line.expect(this.roles);
    if (++this.found > entries) {
      this.firstSurplusLine ||= line.number; // Go on counting, to report both counts.
    } else if (format === 'coordinate') {
      this.add(line, index(line, 0, 'row', rows), index(line, 1, 'column', columns), 2);
    } else {
      this.add(line, this.row, this.column, 0);
      if (++this.row === rows) this.row = firstListedRow(symmetry, ++this.column);
    }
  }

  finish(lastLine: number): T {
    const { entries } = this.header;
    if (this.found === entries) return this.builder.finish();
    const declared = `line ${this.sizeLine} declares ${entries} ${entries === 1 ? 'entry' : 'entries'}`;
    const counts = `${declared} but the file has ${this.found}`;
    throw new LineError(this.firstSurplusLine || lastLine, counts);
  }

  /** Passes on the entry whose value begins at word k. */
  private add(line: Line, row: number, column: number, k: number): void {
    const { type, symmetry } = this.header;
    let re = 1;
    if (type === 'integer') re = line.integer(k, 'the field is integer, but');
    else if (type !== 'pattern') re = line.value(k);
    const im = type === 'complex' ? line.value(k + 1) : 0;

    if (row === column) checkDiagonal(line, symmetry, row, re, im);
    this.builder.add(row, column, re, im, line);
  }
}

function index(line: Line, k: number, role: string, size: number): number {
  return zeroBased(line, role, line.integer(k, role), size);
}
