import { InputError } from '../input-error';
import { blameFile, LineError } from './file-error';
import { isBanner, type Header } from './header';
import { forEachLine, type Line, type Row } from './lines';
import { readText, sourceName, type Source } from './source';

/** Makes something of a file's entries, which come with 0-based indices. */
export interface Builder<T> {
  add(row: number, column: number, re: number, im: number, line: Line): void;
  finish(): T;
}

/** Makes the builder for a header, or refuses it at the line that gave its sizes. */
export type Begin<T> = (header: Header, sizeLine: Line) => Builder<T>;

/** A file format. */
export interface Reader<T> {
  read(line: Line): void;
  /** Takes the blank lines and the comments, which `read` does not see. */
  skip?(line: Line): void;
  finish(lastLine: number): T;
}

/** Streams a file through the reader that `choose` makes for its first line, and the comment before that. */
export async function parse<T>(
  source: Source,
  choose: (first: Line, comment?: Row) => Reader<T>,
): Promise<T> {
  let comment: Row | undefined;
  let reader: Reader<T> | undefined;
  let lastLine = 0;
  try {
    await forEachLine(readText(source), (line) => {
      lastLine = line.number;
      // A banner begins as a comment does.
      if (line.words > 0 || (!reader && isBanner(line)))
        (reader ??= choose(line, comment)).read(line);
      else if (reader) reader.skip?.(line);
      else if (line.toString()) comment = { text: line.toString(), line: line.number };
    });
    if (reader) return reader.finish(lastLine);
    if (lastLine === 0) throw new InputError('the file is empty');
    throw new LineError(lastLine, 'the file holds nothing but blank lines and comments');
  } catch (error) {
    throw blameFile(sourceName(source), 'read', error);
  }
}
