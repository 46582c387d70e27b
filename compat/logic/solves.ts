/**
 * The setups and solves of reverse communication that are under way. A `work` array names its own by
 * the ticket in its head, and by nothing else: the caller may move it, or pass a copy at each call.
 */
import type { LastingSpace } from '../../src/kernels/resident';
import type { KrylovRun } from '../../src/krylov/run';
import type { Request } from '../../src/krylov/settings';

export interface Ticket {
  /** Tells this process, or worker, from any other. */
  readonly origin: number;
  readonly serial: number;
  /** The requests made so far, which tell the current head from an older copy. */
  readonly step: number;
}

export interface Solve extends Ticket {
  step: number;
  readonly run: KrylovRun;
  readonly vectors: LastingSpace;
  readonly bytes: number;
  /** What the caller has been asked to do. */
  request?: Request;
  /** A setup has written over its head, or over a copy of it, since its last step. */
  overwritten: boolean;
}

interface Load {
  readonly count: number;
  readonly bytes: number;
}

interface Limit extends Load {
  /** So many of the latest stay whatever their size, as solves may be nested. */
  readonly spared: number;
}

const GIB = 2 ** 30;
const REMEMBERED = 10_000;

/** Nothing tells an abandoned solve from one that will go on, so only a limit can free it. */
const ALL: Limit = { count: REMEMBERED, bytes: 8 * GIB, spared: 4 };
const OVERWRITTEN: Limit = { count: REMEMBERED, bytes: GIB / 2, spared: 1 };

const ORIGIN = Math.floor(Math.random() * 2 ** 52);
let issued = 0;

/** By serial number, the least recently used first. */
const running = new Map<number, Solve>();
let runningBytes = 0;
/** The lwork of each setup from which no solve has started. */
const waiting = new Map<number, number>();
/** Why each solve was dropped before its end. */
const evicted = new Map<number, string>();

const newTicket = (): Ticket => ({ origin: ORIGIN, serial: ++issued, step: 0 });

function remember<Value>(latest: Map<number, Value>, serial: number, value: Value): void {
  latest.set(serial, value);
  if (latest.size > REMEMBERED) latest.delete(latest.keys().next().value!);
}

/** The ticket of a new setup. */
export function reserve(lwork: number): Ticket {
  const ticket = newTicket();
  remember(waiting, ticket.serial, lwork);
  return ticket;
}

/** The lwork that a setup was given, for as long as it awaits its first solve. */
export function reservedLength({ origin, serial }: Ticket): number | undefined {
  return origin === ORIGIN ? waiting.get(serial) : undefined;
}

/** Whether the solver has been called on some copy of this setup. */
export function isRedeemed({ origin, serial }: Ticket): boolean {
  return origin === ORIGIN && !waiting.has(serial);
}

export function redeem({ origin, serial }: Ticket): void {
  if (origin === ORIGIN) waiting.delete(serial);
}

/** Gives a run a ticket of its own, so that each copy of one setup can start a solve. */
export function open(run: KrylovRun, vectors: LastingSpace, bytes: number): Solve {
  const solve = { ...newTicket(), run, vectors, bytes, overwritten: false };
  running.set(solve.serial, solve);
  runningBytes += bytes;
  evict(
    running.values(),
    { count: running.size, bytes: runningBytes },
    ALL,
    'too many were unfinished',
  );
  return solve;
}

/** The solve whose latest request came with this ticket. */
export function find({ origin, serial, step }: Ticket): Solve | undefined {
  const solve = origin === ORIGIN ? running.get(serial) : undefined;
  return solve?.step === step ? solve : undefined;
}

/** Why `find` has nothing. */
export function whyLost({ origin, serial }: Ticket): string {
  if (origin !== ORIGIN) return 'work belongs to a solve in another process or thread.';
  const reason = evicted.get(serial);
  return reason
    ? `The solve in work was taken for abandoned and its memory freed, because ${reason}.`
    : 'work is an old copy: its solve has since gone on, or ended.';
}

/** Leaves a solve waiting for the caller. Every earlier ticket for it lapses. */
export function pause(solve: Solve, request: Request): Ticket {
  Object.assign(solve, { request, step: solve.step + 1, overwritten: false });
  running.delete(solve.serial);
  running.set(solve.serial, solve);
  return { origin: solve.origin, serial: solve.serial, step: solve.step };
}

/**
 * Notes a setup over the head of a running solve, which has most likely been abandoned. It cannot
 * be dropped yet: the head may be a copy, or what a compiler's temporary last held.
 */
export function overwrite(ticket: Ticket): void {
  const solve = find(ticket);
  if (!solve) return;
  solve.overwritten = true;
  const suspects = [...running.values()].filter((each) => each.overwritten);
  const bytes = suspects.reduce((sum, each) => sum + each.bytes, 0);
  evict(
    suspects,
    { count: suspects.length, bytes },
    OVERWRITTEN,
    'a setup was called on its work, or on a copy',
  );
}

/** The one way in which a run is let go. */
export function drop(solve: Solve): void {
  running.delete(solve.serial);
  runningBytes -= solve.bytes;
  solve.vectors.dispose();
}

function evict(
  solves: Iterable<Solve>,
  { count, bytes }: Load,
  limit: Limit,
  reason: string,
): void {
  for (const solve of solves) {
    if (count <= limit.spared || (count <= limit.count && bytes <= limit.bytes)) return;
    const limits = `${limit.count} solves or ${limit.bytes / GIB} GiB`;
    remember(evicted, solve.serial, `${reason} (the limit is ${limits})`);
    drop(solve);
    count--;
    bytes -= solve.bytes;
  }
}
