import { refuse } from '../../arguments';
import { InputError } from '../../input-error';
import { Communicator } from './communicator';
import { shareOfCores } from './cores';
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
  closed = false;

  constructor(readonly communicator: Communicator) {
    ({ rank: this.rank, size: this.size } = communicator);
    const cores = communicator.enter('connect', () => shareOfCores(communicator));
    // Shares such as 6 × ⅓ may fall just short of a whole number.
    this.threads = Math.max(1, Math.floor(cores + 1e-6));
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

/**
 * Joins the job that mpirun has started. Without a launcher, the world has one rank.
 * @throws InputError if no MPI library is found that suits the launcher.
 */
export function connect(): World {
  if (connection?.closed)
    throw new InputError('the world has been closed, and MPI cannot start again');
  if (connection) return connection;
  const world = (connection = new Connection(new Communicator(new Transport())));
  // A rank that fails leaves without a word to MPI, and the launcher then ends the others.
  process.on('exit', (code) => code === 0 && world.close());
  return world;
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
