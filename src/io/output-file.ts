import type { Stats } from 'node:fs';
import type { Writable } from 'node:stream';
import { InputError } from '../input-error';
import { blameFile } from './file-error';
import { builtin } from './node';

const fs = builtin('node:fs');
const { basename, dirname, isAbsolute, join, sep } = builtin('node:path');

export interface Output {
  /** A path, or `-` for standard output. A name that ends in `.gz` is compressed. */
  path: string;
  text: Iterable<string>;
}

/** What a path leads to. Only a regular file can be replaced; the others are written in place. */
export type Destination =
  | { kind: 'file'; path: string; existing?: Stats }
  | { kind: 'device' }
  | { kind: 'stdout' | 'stderr' };

const BATCH_CHARACTERS = 1 << 16;

/** Finds out, before any long work, whether `path` can be written, and where it leads. */
export function checkOutput(path: string): Destination {
  try {
    const destination = locate(path);
    if (destination.kind === 'file') {
      const probe = temporaryBeside(destination.path);
      fs.writeFileSync(probe, '', { flag: 'wx' });
      fs.unlinkSync(probe);
    }
    return destination;
  } catch (error) {
    throw blameFile(path, 'write', error);
  }
}

/**
 * Writes each file under a temporary name, and renames them only when all are complete. A failure
 * or an abort leaves no trace.
 */
export async function writeOutputs(outputs: Output[], signal?: AbortSignal): Promise<void> {
  const staged: { path: string; temporary: string; target: string }[] = [];
  let current = '';
  try {
    for (const { path, text } of outputs) {
      const destination = locate((current = path));
      let stream: Writable;
      if (destination.kind === 'file') {
        const temporary = temporaryBeside(destination.path);
        staged.push({ path, temporary, target: destination.path });
        stream = createLike(temporary, destination.existing);
      } else if (destination.kind === 'device') stream = fs.createWriteStream(path);
      else stream = process[destination.kind];

      const options = { signal, end: stream !== process.stdout && stream !== process.stderr };
      const { pipeline } = builtin('node:stream/promises');
      const writing = path.endsWith('.gz')
        ? pipeline(batches(text), builtin('node:zlib').createGzip(), stream, options)
        : pipeline(batches(text), stream, options);
      await writing.catch(ignoreClosedPipe);
    }
    for (const { path, temporary, target } of staged) {
      current = path;
      fs.renameSync(temporary, target);
    }
  } catch (error) {
    for (const { temporary } of staged) fs.rmSync(temporary, { force: true });
    throw blameFile(current, 'write', error);
  }
}

/** A reader that leaves early, as `head` does, has had all that it wanted. */
function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error;
}

export function isSameFile(a: Stats, b: Stats): boolean {
  return a.dev === b.dev && a.ino === b.ino;
}

function locate(path: string): Destination {
  if (path === '-') return { kind: 'stdout' };
  if (path === builtin('node:os').devNull) return { kind: 'device' };
  if (path === '') throw new InputError('cannot write: the file name is empty');
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  if (existing?.isDirectory() || path.endsWith(sep)) {
    throw new InputError('cannot write: it is a directory');
  }
  if (!existing) return { kind: 'file', path: followLinks(path) };
  // /dev/stdout may lead to a regular file, which the shell has open and may be appending to.
  if (isSameFile(existing, fs.fstatSync(1))) return { kind: 'stdout' };
  if (isSameFile(existing, fs.fstatSync(2))) return { kind: 'stderr' };
  // A rename would get round the protection of a read-only file.
  fs.accessSync(path, fs.constants.W_OK);
  if (!existing.isFile()) return { kind: 'device' };
  return { kind: 'file', path: followLinks(path), existing };
}

/** Like realpath, but the file at the end need not exist. */
function followLinks(path: string): string {
  const folder = fs.realpathSync.native(dirname(path));
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
    return join(folder, basename(path));
  }
  const target = fs.readlinkSync(path);
  return followLinks(isAbsolute(target) ? target : folder + sep + target);
}

function temporaryBeside(path: string): string {
  // The file is opened exclusively, so its name need only be unlikely.
  return join(dirname(path), `.sparse-f11-${Math.random().toString(36).slice(2)}.tmp`);
}

/** A new file with the permissions of the one it will replace and, where allowed, its owner. */
function createLike(path: string, model?: Stats): Writable {
  const fd = fs.openSync(path, 'wx', model ? 0o600 : 0o666);
  if (model) {
    try {
      fs.fchmodSync(fd, model.mode & 0o777);
      fs.fchownSync(fd, process.getuid?.() === 0 ? model.uid : -1, model.gid);
    } catch {
      // Some file systems have no owners, and a user cannot give a file to a group they are not in.
    }
  }
  return fs.createWriteStream(path, { fd, flush: true });
}

function* batches(text: Iterable<string>): Generator<string> {
  let batch = '';
  for (const piece of text) {
    batch += piece;
    if (batch.length < BATCH_CHARACTERS) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}
