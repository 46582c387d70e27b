import { InputError } from '../../input-error';
import type { Attachments } from '../../io/harwell-boeing/body';
import { fieldOf, MIRROR_SIGNS } from '../../io/header';
import type { Header } from '../../io/header';
import { givenTwice, isStoredHermitian, readInto } from '../../io/read-matrix';
import { sourceName } from '../../io/source';
import { findEntry } from '../../matrix/pattern';
import { BandAssembly, findCoupling, forEachStored } from '../matrix/band';
import type { Band } from '../matrix/band';
import { DistributedMatrix } from '../matrix/distributed-matrix';
import { Ownership } from '../matrix/ownership';
import { communicatorOf } from '../world/world';
import type { World } from '../world/world';
import { scatter } from './read-vectors';
import { readOnFirst } from './relay';
import type { Sink } from './relay';

/**
 * As `readProblem`. Each rank receives a run of the rows, of A and of the vectors alike.
 * @param nodeSize So many rows in turn stay together.
 */
export async function readProblemAcross(
  world: World,
  path: string,
  nodeSize?: number,
): Promise<Attachments & { A: DistributedMatrix }> {
  const communicator = communicatorOf(world);
  let whole: Attachments | undefined;
  const { sink } = await readOnFirst(
    communicator,
    (header: Header) =>
      new FileAssembly(Ownership.even(communicator, header.rows, nodeSize), header),
    async (begin) => {
      whole = await readInto(path, (header) => ({ add: begin(header), finish() {} }));
    },
  );
  return communicator.enter('read', () => {
    const band = sink!.finish(sourceName(path));
    const { ownership } = band;
    return {
      A: DistributedMatrix.adopt(world, band),
      rightHandSides: scatter(ownership, whole?.rightHandSides),
      guesses: scatter(ownership, whole?.guesses),
      solutions: scatter(ownership, whole?.solutions),
    };
  });
}

class FileAssembly implements Sink {
  private readonly main: BandAssembly;
  /** What a file with a symmetry lists above the diagonal, kept apart in case it lists the same below. */
  private readonly upper: BandAssembly;

  constructor(
    ownership: Ownership,
    private readonly header: Header,
  ) {
    const [field, hermitian] = [fieldOf(header), isStoredHermitian(header)];
    this.main = new BandAssembly(ownership, field, hermitian);
    this.upper = new BandAssembly(ownership, field, hermitian);
  }

  add(row: number, column: number, re: number, im: number): void {
    const { symmetry } = this.header;
    if (symmetry === 'general' || row === column) return this.main.add(row, column, re, im);
    const [reSign, imSign] = MIRROR_SIGNS[symmetry];
    const target = row > column ? this.main : this.upper;
    if (row > column || !target.hermitian) target.add(row, column, re, im);
    if (row < column || !target.hermitian) target.add(column, row, reSign * re, imSign * im);
  }

  flush(): void {
    this.main.flush();
    if (this.header.symmetry !== 'general') this.upper.flush();
  }

  finish(file: string): Band {
    const [main, upper] = [this.main.finish(), this.upper.finish()];
    const { ownership, block } = main;
    if (ownership.communicator.every(upper.block.nnz + upper.border.length === 0)) return main;

    const both = new BandAssembly(ownership, block.field, block.hermitian);
    forEachStored(main, (i, j, re, im) => both.add(i, j, re, im));
    forEachStored(upper, (i, j, re, im) => {
      const { first } = ownership;
      const p = ownership.owns(j)
        ? findEntry(block, i - first, j - first)
        : findCoupling(main, i, j);
      if (p >= 0 && j < i)
        throw new InputError(`${file}: ${givenTwice(j, i, this.header.symmetry)}`);
      both.add(i, j, re, im);
    });
    return both.finish();
  }
}
