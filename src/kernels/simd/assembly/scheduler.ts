// Shares the tasks of one job at a time among threads. Tasks are claimed in order from one counter,
// so the leader never waits for a worker to arrive: only for a task that a worker has begun.
//
// A task is four integers: from, to, how many of the job's tasks must finish before it, and a flag.

/** Runs the current job's kernel on a range. */
declare function perform(from: i32, to: i32): void;
/** Milliseconds. */
declare function now(): f64;

// The shared words, on cache lines according to who writes them. Tickets number all tasks ever.
const NEXT_TICKET = 64;
const END_TICKET = 128;
const FIRST_TICKET = 132;
const TASKS = 136;
const IDLE_WORKERS = 192;
const WAITERS = 196;

/** About a third of a millisecond: longer than a task, and than the leader's pause between jobs. */
const SPINS = 400_000;
const NAP_NANOSECONDS: i64 = 50_000_000;
/** Naps rather than time, so that a process that was suspended loses no worker. */
const MAX_NAPS = 60;

// Each thread has its own instance, and so its own globals.
let knownJob = 0;
let knownFinished = 0;
let stalled: f64 = 0;

/** Runs a job to its end. Returns the milliseconds lost in waiting, or −1 if a worker never finished. */
export function lead(tasks: usize, count: i32): f64 {
  for (let t = 0; t < count; t++) store<i32>(tasks + 16 * t, 0, 12);
  const first = atomic.load<i32>(END_TICKET);
  store<i32>(FIRST_TICKET, first);
  store<usize>(TASKS, tasks);
  atomic.store<i32>(END_TICKET, first + count);
  if (atomic.load<i32>(IDLE_WORKERS) > 0) atomic.notify(END_TICKET, -1);

  stalled = 0;
  return work() && awaitTasks(count) ? stalled : -1;
}

/** A worker's whole life. It ends only if another thread has been lost. */
export function serve(): void {
  while (true) {
    const end = atomic.load<i32>(END_TICKET);
    if (!work()) return;
    if (spinWhile(END_TICKET, end)) continue;
    atomic.add<i32>(IDLE_WORKERS, 1);
    atomic.wait<i32>(END_TICKET, end, -1);
    atomic.sub<i32>(IDLE_WORKERS, 1);
  }
}

function work(): bool {
  while (true) {
    const ticket = atomic.load<i32>(NEXT_TICKET);
    if (atomic.load<i32>(END_TICKET) - ticket <= 0) return true;
    if (atomic.cmpxchg<i32>(NEXT_TICKET, ticket, ticket + 1) != ticket) continue;

    // The job cannot end, nor its description change, before this task is flagged.
    const task = load<usize>(TASKS) + 16 * (ticket - load<i32>(FIRST_TICKET));
    if (!awaitTasks(load<i32>(task, 8))) return false;
    perform(load<i32>(task), load<i32>(task, 4));
    atomic.store<i32>(task + 12, 1);
    if (atomic.load<i32>(WAITERS) > 0) atomic.notify(task + 12, -1);
  }
}

function awaitTasks(count: i32): bool {
  const job = load<i32>(FIRST_TICKET);
  if (job != knownJob) knownFinished = 0;
  knownJob = job;
  for (; knownFinished < count; knownFinished++) {
    const flag = load<usize>(TASKS) + 16 * knownFinished + 12;
    if (spinWhile(flag, 0)) continue;
    const since = now();
    atomic.add<i32>(WAITERS, 1);
    for (let naps = 0; atomic.load<i32>(flag) == 0; naps++) {
      if (naps == MAX_NAPS) return false;
      atomic.wait<i32>(flag, 0, NAP_NANOSECONDS);
    }
    atomic.sub<i32>(WAITERS, 1);
    stalled += now() - since + 0.3;
  }
  return true;
}

/** Whether the word changed soon enough to make sleeping pointless. */
function spinWhile(address: usize, value: i32): bool {
  for (let spin = 0; spin < SPINS; spin++) if (atomic.load<i32>(address) != value) return true;
  return false;
}
