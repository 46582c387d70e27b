// Shares the tasks of one job at a time among threads. Each task has a home thread, so that a part
// of the vectors stays in one core's cache from job to job. But any thread takes a task that it would
// otherwise wait for, so the leader never waits for a worker to arrive: only for one that has begun.
import { at } from './layout';

/** Runs the current job's kernel on a range. */
declare function perform(from: u32, to: u32): void;
/** Milliseconds. */
declare function now(): f64;

// A task is four integers.
const FROM = 0;
const TO = 1;
/** How many of the job's tasks must finish before it. */
const AFTER = 2;
/** Its home is this, modulo the number of threads. */
const GROUP = 3;

// The shared words, on cache lines according to who writes them.
/** The number of the job, times 2³², plus its count of tasks. */
const JOB = 64;
const TASKS = 72;
/** How many threads take part. Any other workers sleep until it rises. */
const THREADS = 76;
const IDLE_WORKERS = 128;
const WAITERS = 132;
/** A cache line per task, with the last job that took it: twice its number, plus 1 once finished. */
const STATES: usize = 4096;

/** About a third of a millisecond: longer than a task, and than the leader's pause between jobs. */
const SPINS = 400_000;
const SPIN_MILLISECONDS = 0.3;
const NAP_NANOSECONDS: i64 = 50_000_000;
/** Naps rather than time, so that a process that was suspended loses no worker. */
const MAX_NAPS = 60;

// Each thread has its own instance, and so its own globals.
let ownThread: u32 = 0;
/** The state of a task that the current job has taken but not finished. */
let taken: i64 = 0;
/** So many of the job's first tasks have been seen to finish. */
let knownFinished: u32 = 0;
let stalled: f64 = 0;

/** Runs a job to its end. Returns the milliseconds lost in waiting, or −1 if a worker never finished. */
export function lead(tasks: usize, count: u32, threads: u32): f64 {
  const job = (((atomic.load<i64>(JOB) >> 32) + 1) << 32) | count;
  store<usize>(TASKS, tasks);
  if (atomic.xchg<u32>(THREADS, threads) < threads) atomic.notify(THREADS, -1);
  atomic.store<i64>(JOB, job);
  if (atomic.load<i32>(IDLE_WORKERS) > 0) atomic.notify(JOB, -1);
  stalled = 0;
  return work(job) && awaitTasks(count) ? stalled : -1;
}

/** A worker's whole life. It ends only if another thread has been lost. */
export function serve(thread: u32): void {
  ownThread = thread;
  while (true) {
    const job = atomic.load<i64>(JOB);
    const threads = atomic.load<u32>(THREADS);
    if (thread >= threads) {
      atomic.wait<u32>(THREADS, threads, -1);
      continue;
    }
    if (!work(job)) return;
    if (spinWhile(JOB, job)) continue;
    atomic.add<i32>(IDLE_WORKERS, 1);
    atomic.wait<i64>(JOB, job, -1);
    atomic.sub<i32>(IDLE_WORKERS, 1);
  }
}

/**
 * This thread's tasks, then any that are left. A late worker may read the description of a later job
 * here, but then it takes nothing: a job cannot end while one of its tasks is free or unfinished.
 */
function work(job: i64): bool {
  taken = (job >> 32) << 1;
  knownFinished = 0;
  const count = <u32>job;
  for (let visit: u32 = 0; visit < 2 * count; visit++) {
    const t = visit % count;
    if (visit < count && field(t, GROUP) % load<u32>(THREADS) != ownThread) continue;
    if (!take(t)) continue;
    if (!awaitTasks(field(t, AFTER))) return false;
    run(t);
  }
  return true;
}

function field(t: u32, index: u32): u32 {
  return at(load<usize>(TASKS), 4 * t + index);
}

function take(t: u32): bool {
  const state = atomic.load<i64>(STATES + 64 * t);
  return state < taken && atomic.cmpxchg<i64>(STATES + 64 * t, state, taken) == state;
}

function run(t: u32): void {
  perform(field(t, FROM), field(t, TO));
  atomic.store<i64>(STATES + 64 * t, taken + 1);
  if (atomic.load<i32>(WAITERS) > 0) atomic.notify(STATES + 64 * t, -1);
}

function awaitTasks(count: u32): bool {
  for (; knownFinished < count; knownFinished++) {
    // All tasks before this one are finished, so if it is free it is also ready.
    if (take(knownFinished)) run(knownFinished);
    const state = STATES + 64 * knownFinished;
    if (spinWhile(state, taken)) continue;

    const since = now();
    atomic.add<i32>(WAITERS, 1);
    for (let naps = 0; atomic.load<i64>(state) == taken; naps++) {
      if (naps == MAX_NAPS) return false;
      atomic.wait<i64>(state, taken, NAP_NANOSECONDS);
    }
    atomic.sub<i32>(WAITERS, 1);
    stalled += SPIN_MILLISECONDS + now() - since;
  }
  return true;
}

/** Whether the word changed soon enough to make sleeping pointless. */
function spinWhile(address: usize, value: i64): bool {
  for (let spin = 0; spin < SPINS; spin++) if (atomic.load<i64>(address) != value) return true;
  return false;
}
