/** What depends on where a call comes from: TypeScript, or a native program through the server. */
import type { NumberArray } from '../src/kernels/bytes';
import { host } from '../src/kernels/execution';
import type { Argument } from './description';
import { Failure } from './failure';

export interface Caller {
  /** Native arrays have no length to check, and their copies hold only what will be used. */
  readonly checksLengths: boolean;
  /** The first `count` elements of an array, if it is one that is fetched only as far as asked. */
  leading?(argument: Argument, count: number): NumberArray | undefined;
  /** Writes whole lines at the end of `outfile`, or to the usual output if that is empty. */
  print(lines: readonly string[], outfile: string): void;
}

export const TYPESCRIPT: Caller = {
  checksLengths: true,

  print(lines, outfile) {
    const text = lines.join('\n');
    if (!outfile) return console.log(text);
    try {
      const files = host.getBuiltinModule?.('node:fs');
      if (!files) throw new Error('there is no file system');
      files.appendFileSync(outfile, `${text}\n`);
    } catch (error) {
      const reason = (error as Error).message;
      throw new Failure('outfile', `outfile = '${outfile}' could not be written (${reason}).`);
    }
  },
};
