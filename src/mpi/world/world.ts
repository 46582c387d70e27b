import { isMainThread } from 'node:worker_threads';
import { refuse } from '../../arguments';
import { InputError } from '../../input-error';
import { Communicator } from './communicator';
import { shareOfCores } from './cores';
import { greetLauncher } from './launcher';
import { Transport } from './transport';

/** The processes of an MPI job. */
export interface World {
  /** This one's number, from 0. */
  readonly rank: number;
  readonly size: number;
  /** The threads that a solve uses on this rank by default: its share of the machine's cores. */
  readonly threads: number;
  /** Ends MPI, for good. A program that ends with success need not call it. */
  close(): void;
  [Symbol.dispose](): void;
}

class Connection implements World {
  readonly rank: number;
  readonly size: number;
  readonly threads: number;
  readonly communicator: Communicator;
  closed = false;

  constructor(transport: Transport) {
    const communicator = (this.communicator = new Communicator(transport));
    ({ rank: this.rank, size: this.size } = communicator);
    const share = communicator.enter('connect', () => shareOfCores(communicator));
    // Shares such as 6 × ⅓ may fall just short of a whole number.
    const cores = Math.floor(share + 1e-6);
    this.threads = Math.max(1, cores);
    transport.crowded = cores === 0;
  }

  close(): void {
    this.communicator.close();
    this.closed = true;
  }

  [Symbol.dispose](): void {
    this.close();
  }
}

let connection: Connection | undefined;

// A rank that fails leaves without a word to MPI, and the launcher then ends the others.
process.on('exit', (code) => {
  if (code === 0) connection?.close();
  else if (!connection && isMainThread) greetLauncher();
});

/**
 * Joins the job that mpirun has started. Without a launcher, the world has one rank.
 * @throws InputError if no MPI library is found that suits the launcher.
 */
export function connect(): World {
  if (connection?.closed)
    throw new InputError('the world has been closed, and MPI cannot start again');
  return (connection ??= new Connection(new Transport()));
}

/**
 * For a call whose matrix is yet to be checked, as the other ranks must hear if it is refused.
 * @internal
 */
export function currentCommunicator(A: unknown): Communicator {
  return connection?.communicator ?? refuse('A', A, 'a DistributedMatrix');
}

/** @internal */
export function communicatorOf(world: World): Communicator {
  if (!(world instanceof Connection)) refuse('world', world, 'what connect() returns');
  return world.communicator;
}
