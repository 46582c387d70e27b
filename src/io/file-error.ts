import { InputError, isError } from '../input-error';
import { builtin } from './node';

/** A fault in a file's contents, raised where the line is known but the file's name is not. */
export class LineError extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

/** Text from a file, made short and safe to print on a terminal. */
export function quote(text: string): string {
  const head = text.length > 40 ? `${text.slice(0, 40)}...` : text;
  const escape = (c: string): string => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `"${head.replace(/[^ -~]/g, escape)}"`;
}

/** Restates a failure to read or write as an InputError that names the file. Bugs pass through. */
export function blameFile(name: string, action: 'read' | 'write', error: unknown): unknown {
  if (!isError(error)) return error;
  const blame = (fault: string): InputError => new InputError(name + fault, { cause: error });
  if (error instanceof LineError) return blame(`, line ${error.line}: ${error.message}`);
  if (error instanceof InputError) return blame(`: ${error.message}`);

  const { code, errno } = error as NodeJS.ErrnoException;
  if (code?.startsWith('Z_')) return blame(`: damaged gzip data (${error.message})`);
  const reason =
    errno === undefined ? undefined : builtin('node:util').getSystemErrorMap().get(errno)?.[1];
  if (reason === undefined) return error;
  return blame(`: cannot ${action}: ${code === 'EISDIR' ? 'it is a directory' : reason}`);
}
