// Rank 0 reads a file, so it may be a pipe, or on a disk that no other rank sees. It hands the entries on
// in batches as it goes, while the other ranks wait for its word.
import type { Visit } from '../matrix/entries';
import type { Communicator } from '../world/communicator';

/** Each rank has one. Only rank 0 adds to it, but all flush it. */
export interface Sink {
  readonly add: Visit;
  flush(): void;
}

type Word<Heading, Rest> =
  { kind: 'begin'; heading: Heading } | { kind: 'flush' } | { kind: 'end'; rest: Rest };

const BATCH = 2 ** 16;

/**
 * @param read Runs on rank 0. It may call `begin` once. The heading and its result travel as JSON.
 * @throws On every rank, if the reading fails.
 */
export async function readOnFirst<Heading, S extends Sink, Rest>(
  communicator: Communicator,
  sinkFor: (heading: Heading) => S,
  read: (begin: (heading: Heading) => Visit) => Promise<Rest>,
): Promise<{ sink?: S; rest: Rest }> {
  let sink: S | undefined;
  let failed = false;

  function obey(given?: Word<Heading, Rest>): Word<Heading, Rest> {
    failed = true;
    const obeyed = communicator.enter('read', () => {
      const word = communicator.broadcast(given);
      if (word.kind === 'begin') sink = sinkFor(word.heading);
      else sink?.flush();
      return word;
    });
    failed = false;
    return obeyed;
  }

  while (communicator.rank > 0) {
    const word = obey();
    if (word.kind === 'end') return { sink, rest: word.rest };
  }

  function begin(heading: Heading): Visit {
    obey({ kind: 'begin', heading });
    let count = 0;
    return (row, column, re, im) => {
      sink!.add(row, column, re, im);
      if (++count % BATCH === 0) obey({ kind: 'flush' });
    };
  }
  const rest = await read(begin).catch((error) => {
    if (!failed) communicator.announce('read', error);
    throw error;
  });
  obey({ kind: 'end', rest });
  return { sink, rest };
}
