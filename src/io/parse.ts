import { InputError } from '../input-error';
import { blameFile, LineError } from './file-error';
import { BANNER_EXAMPLE, firstListedRow, parseBanner, parseSizes } from './header';
import type { Banner, Header } from './header';
import { forEachLine, type Line } from './lines';
import { readText, sourceName, type Source } from './source';

/** Makes something of a file's entries, which come with 0-based indices. */
export interface Builder<T> {
  add(row: number, column: number, re: number, im: number, line: Line): void;
  finish(): T;
}

const VALUE_ROLES = {
  real: ['value'],
  integer: ['value'],
  complex: ['real part', 'imaginary part'],
  pattern: [],
};

/** Streams a Matrix Market file into the builder that `begin` makes for its header. */
export async function parse<T>(
  source: Source,
  begin: (header: Header, sizeLine: Line) => Builder<T>,
): Promise<T> {
  let banner: Banner | undefined;
  let body: Body<T> | undefined;
  let lastLine = 0;
  try {
    await forEachLine(readText(source), (line) => {
      lastLine = line.number;
      if (!banner) banner = parseBanner(line);
      else if (line.words === 0) return;
      else if (body) body.read(line);
      else {
        const header = parseSizes(line, banner);
        body = new Body(header, line.number, begin(header, line));
      }
    });
    if (body) return body.finish(lastLine);
    if (lastLine === 0) throw new InputError('the file is empty');
    const missing = banner ? 'its size line' : `a banner such as ${BANNER_EXAMPLE}`;
    throw new LineError(lastLine, `the file ends without ${missing}`);
  } catch (error) {
    throw blameFile(sourceName(source), 'read', error);
  }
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
    const { format, symmetry, rows, columns, entries } = this.header;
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

    if (row === column && symmetry === 'hermitian' && im !== 0) {
      line.fail(`a hermitian matrix has a real diagonal, but this has imaginary part ${im}`);
    }
    if (row === column && symmetry === 'skew-symmetric' && (re !== 0 || im !== 0)) {
      line.fail(
        `a skew-symmetric matrix has a zero diagonal, but row ${row + 1} has a value there`,
      );
    }
    this.builder.add(row, column, re, im, line);
  }
}

function index(line: Line, k: number, role: string, size: number): number {
  const value = line.integer(k, role);
  if (value < 1 || value > size) {
    const hint = value === 0 ? '; indices count from 1' : '';
    line.fail(`${role} ${value} is out of the range 1 to ${size}${hint}`);
  }
  return value - 1;
}
