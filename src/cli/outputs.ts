import { fstatSync, statSync, type Stats } from 'node:fs';
import { InputError } from '../input-error';
import { checkOutput, isSameFile, writeOutputs } from '../io/output-file';
import type { Destination, Output } from '../io/output-file';
import type { InputPaths } from './system';

export interface OutputPaths {
  out?: string;
  plot?: string;
}

type Destinations = { [Name in keyof OutputPaths]?: Destination };

const INPUT_NAMES = { matrix: 'the matrix', rhs: '--rhs', x0: '--x0' };

/** Refuses, before any work is done, paths that cannot be written or that clash with one another. */
export function checkPaths(paths: InputPaths & OutputPaths, json: boolean): Destinations {
  const inputs = (['matrix', 'rhs', 'x0'] as const).filter((input) => paths[input] !== undefined);
  const piped = inputs.filter((input) => paths[input] === '-').map((input) => INPUT_NAMES[input]);
  if (piped.length > 1) throw new InputError(`${piped.join(' and ')} cannot share standard input`);

  const check = (output: 'out' | 'plot'): Destination | undefined => {
    const path = paths[output];
    if (path === undefined) return undefined;
    const destination = checkOutput(path);
    if (json && destination.kind === 'stdout') {
      throw new InputError(`--${output} ${path} and --json cannot share standard output`);
    }
    const existing = destination.kind === 'file' && destination.existing;
    for (const input of inputs) {
      if (output === 'out' && input === 'x0') continue; // Refining a solution in place is fine.
      const stats = statInput(paths[input]!);
      if (existing && stats && isSameFile(existing, stats)) {
        throw new InputError(`--${output} ${path} would overwrite ${INPUT_NAMES[input]}`);
      }
    }
    return destination;
  };
  const [out, plot] = [check('out'), check('plot')];
  if (out && plot && out.kind !== 'device' && placeOf(out) === placeOf(plot)) {
    throw new InputError('--out and --plot name the same file');
  }
  return { out, plot };
}

/** The report makes way for a file on standard output. */
export function reportStream({ out, plot }: Destinations): NodeJS.WriteStream {
  return out?.kind === 'stdout' || plot?.kind === 'stdout' ? process.stderr : process.stdout;
}

function placeOf(destination: Destination): string {
  return destination.kind === 'file' ? destination.path : destination.kind;
}

function statInput(path: string): Stats | undefined {
  try {
    return path === '-' ? fstatSync(0) : statSync(path);
  } catch {
    return undefined; // The reader will say why.
  }
}

/** Writes the files. A signal meanwhile still ends the process, but removes the temporaries first. */
export async function save(outputs: Output[]): Promise<void> {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  const interruption = new AbortController();
  const interrupt = (signal: string): void => interruption.abort(signal);
  for (const signal of signals) process.once(signal, interrupt);
  try {
    await writeOutputs(outputs, interruption.signal);
  } finally {
    for (const signal of signals) process.off(signal, interrupt);
    if (interruption.signal.aborted) process.kill(process.pid, interruption.signal.reason);
  }
}
