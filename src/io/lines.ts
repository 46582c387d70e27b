import { parseDecimal } from './decimal';
import { LineError, quote } from './file-error';

const MAX_LINE_LENGTH = 1_000_000;

/** The most that any line needs: a row, a column and the two parts of a value. */
const MAX_WORDS = 4;

const LF = 0x0a;
const CR = 0x0d;
const DOS_END_OF_FILE = 0x1a;
const SPACE = 0x20;
const HASH = 0x23;
const PERCENT = 0x25;
const CLOSING_BRACKET = 0x29;
const DELETE = 0x7f;

function endsLine(c: number): boolean {
  return c === LF || c === CR;
}

/** Blanks include line ends, the no-break space and the byte-order mark. */
function isBlank(c: number): boolean {
  if (c > SPACE && c < DELETE) return false;
  return c === SPACE || c === LF || c === DOS_END_OF_FILE || /\s/.test(String.fromCharCode(c));
}

function endOfWord(text: string, at: number): number {
  while (at < text.length && !isBlank(text.charCodeAt(at))) at++;
  return at;
}

function endOfLine(text: string, at: number): number {
  while (at < text.length && !endsLine(text.charCodeAt(at))) at++;
  return at;
}

/** A line that is kept. */
export interface Row {
  text: string;
  line: number;
}

/** One line, as the places of its words in a larger text. It is reused, so scanning allocates nothing. */
export class Line {
  /** Counted from 1, with blank and comment lines. */
  number = 0;
  /** How many words stand before any comment. */
  words = 0;

  private text = '';
  private start = 0;
  private end = 0;
  private readonly wordStart = new Int32Array(MAX_WORDS);
  private readonly wordEnd = new Int32Array(MAX_WORDS);

  /** Becomes the line that begins at `start`, and returns where it ends. */
  scan(text: string, start: number): number {
    let words = 0;
    let at = start;
    while (at < text.length) {
      const c = text.charCodeAt(at);
      if (endsLine(c)) break;
      if (isBlank(c)) at++;
      else if (c === PERCENT || c === HASH) at = endOfLine(text, at);
      else {
        const end = endOfWord(text, at);
        if (words < MAX_WORDS) {
          this.wordStart[words] = at;
          this.wordEnd[words] = end;
        }
        words++;
        at = end;
      }
    }
    if (at - start > MAX_LINE_LENGTH) {
      throw new LineError(
        this.number + 1,
        `longer than the limit of ${MAX_LINE_LENGTH} characters`,
      );
    }
    this.text = text;
    this.start = start;
    this.end = at;
    this.words = words;
    return at;
  }

  /** With its indent, for fields in fixed columns. */
  get verbatim(): string {
    return this.text.slice(this.start, this.end);
  }

  toString(): string {
    return this.verbatim.trim();
  }

  /** Makes two words of a closing `(re,im)`, which is how Fortran prints a complex number. */
  openPair(): void {
    const last = this.wordEnd[this.words - 1] - 1;
    if (this.words <= MAX_WORDS && this.text.charCodeAt(last) !== CLOSING_BRACKET) return;
    this.scan(this.verbatim.replace(/^([^(]*)\(([^(),]*),([^(),]*)\)/, '$1 $2 $3 '), 0);
  }

  /** Word k as a finite number. */
  value(k: number): number {
    const value = parseDecimal(this.text, this.wordStart[k], this.wordEnd[k]);
    if (!Number.isFinite(value)) this.fail(`${quote(this.word(k))} ${whyNotANumber(this.word(k))}`);
    return value;
  }

  /** Word k as a whole number, which may be written as 3.0 or 3e0. */
  integer(k: number, role: string): number {
    const value = this.value(k);
    if (!Number.isInteger(value)) this.fail(`${role} ${quote(this.word(k))} is not a whole number`);
    return value;
  }

  /** Requires one word for each role. A word that is no number is the likelier cause, if any. */
  expect(roles: readonly string[]): void {
    if (this.words === roles.length) return;
    for (let k = 0; k < Math.min(this.words, MAX_WORDS); k++) this.value(k);
    const wanted = `${roles.length} number${roles.length === 1 ? '' : 's'} (${roles.join(', ')})`;
    this.fail(`expected ${wanted} but found ${this.words}: ${quote(this.toString())}`);
  }

  fail(message: string): never {
    throw new LineError(this.number, message);
  }

  word(k: number): string {
    return this.text.slice(this.wordStart[k], this.wordEnd[k]);
  }
}

export function whyNotANumber(word: string): string {
  if (!Number.isNaN(parseDecimal(word, 0, word.length))) return 'overflows double precision';
  if (/^[+-]?(nan|inf|1\.#)/i.test(word)) return 'is NaN or infinite; values must be finite';
  if (/[,;]/.test(word)) {
    return 'is not a number; write a decimal point, not a decimal comma, and separate numbers with blanks';
  }
  if (word.includes('\u2212')) return 'has a typographic minus sign; write a plain "-"';
  return 'is not a number';
}

/** Visits each line of a text that arrives in pieces. LF, CRLF and CR all end a line. */
export async function forEachLine(
  pieces: AsyncIterable<string>,
  visit: (line: Line) => void,
): Promise<void> {
  const line = new Line();
  let unfinished = '';
  let afterCR = false;

  const visitFinishedLines = (piece: string): void => {
    const text = [unfinished, piece].join(''); // Flat, where + makes a rope that is slow to index.
    let start = 0;
    for (let end; (end = line.scan(text, start)) < text.length; start = end + 1) {
      const ending = text.charCodeAt(end);
      const endsCRLF = afterCR && end === start && ending === LF;
      afterCR = ending === CR;
      if (endsCRLF) continue;
      line.number++;
      visit(line);
    }
    unfinished = text.slice(start);
  };

  for await (const piece of pieces) visitFinishedLines(piece);
  if (unfinished !== '') visitFinishedLines('\n');
}
