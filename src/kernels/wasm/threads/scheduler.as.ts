// Shares the tasks of one job at a time among threads. Each task has a home thread, so that a part
// of the vectors stays in one core's cache from job to job. But a task is taken only when it is ready,
// and anyone takes over from a thread that is absent. So the leader never waits for a worker to
// arrive: only for one that has begun.

/** Runs the current job's kernel on a range. */
declare function perform(from: u32, to: u32): void;
/** Milliseconds. */
declare function now(): f64;

// A task is five integers: see `job` in ../session.ts.
const FROM = 0;
const TO = 1;
/** Its home thread is this, modulo the number of threads. */
const HOME = 2;
const NEEDS = 3;
const NONE = u32.MAX_VALUE;

// The shared words, on cache lines according to who writes them.
/** The number of the job, times 2³², plus its count of tasks. */
const JOB = 64;
const TASKS = 72;
/** How many threads take part. Any other workers sleep until it rises. */
const THREADS = 76;
/** Workers stay for as long as this is what it was when they were recruited. */
const INTAKE = 80;
const IDLE_WORKERS = 128;
const WAITERS = 132;
/** A cache line per thread, modulo 32, with the last job that it joined. */
const JOINED: usize = 2048;
/** For each task, the last job that took it: twice its number, plus 1 once finished. */
const STATES: usize = 4096;

/** About a third of a millisecond: longer than most tasks, and than the leader's pause between jobs. */
const SPINS = 400_000;
/** A worker stays awake this many times as long between jobs, as the leader may be in a sweep alone. */
const IDLE_ROUNDS = 30;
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
/** No thread has yet been slow to take a task of this job. */
let patient = true;

/** Runs a job to its end. Returns the milliseconds lost in waiting, or −1 if a worker never finished. */
export function lead(tasks: usize, count: u32, threads: u32): f64 {
  const job = (((atomic.load<i64>(JOB) >> 32) + 1) << 32) | count;
  store<usize>(TASKS, tasks);
  if (atomic.xchg<u32>(THREADS, threads) < threads) atomic.notify(THREADS, -1);
  atomic.store<i64>(JOB, job);
  if (atomic.load<i32>(IDLE_WORKERS) > 0) atomic.notify(JOB, -1);
  stalled = 0;
  return work(job) && awaitFirst(count) ? stalled : -1;
}

/** A worker's whole life. Only the leader gives up on a task, and it then ends the workers. */
export function serve(thread: u32, intake: u32): void {
  ownThread = thread;
  while (true) {
    const job = atomic.load<i64>(JOB);
    const threads = atomic.load<u32>(THREADS);
    if (atomic.load<u32>(INTAKE) != intake) return;
    if (thread >= threads) {
      atomic.wait<u32>(THREADS, threads, -1);
      continue;
    }
    work(job);
    let rounds = IDLE_ROUNDS;
    while (rounds > 0 && !spinWhile(JOB, job)) rounds--;
    if (rounds > 0) continue;
    atomic.add<i32>(IDLE_WORKERS, 1);
    atomic.wait<i64>(JOB, job, -1);
    atomic.sub<i32>(IDLE_WORKERS, 1);
  }
}

/** Lets all workers return, by waking them for a job without tasks. */
export function dismiss(nextIntake: u32): void {
  atomic.store<u32>(INTAKE, nextIntake);
  lead(0, 0, u32.MAX_VALUE);
}

/**
 * This thread's tasks, then any others that need nothing. A late worker may read the description of a
 * later job here, but it acts on none: a job cannot end while one of its tasks is free.
 */
function work(job: i64): bool {
  taken = (job >> 32) << 1;
  knownFinished = 0;
  patient = true;
  atomic.store<i64>(joinedBy(ownThread), taken);
  for (let t: u32 = 0; t < <u32>job; t++) {
    if (homeOf(t) != ownThread) continue;
    const first = field(t, NEEDS),
      second = field(t, NEEDS + 1);
    if (stateOf(t) >= taken) continue;
    if (!awaitTask(first) || !awaitTask(second)) return false;
    if (take(t)) run(t);
  }
  // From the far end, so as not to take what its home thread would reach next.
  for (let t = <u32>job; t-- > 0;) if (field(t, NEEDS) == NONE && take(t)) run(t);
  return true;
}

function field(t: u32, index: u32): u32 {
  return load<u32>(load<usize>(TASKS) + 4 * (5 * t + index));
}

function homeOf(t: u32): u32 {
  return field(t, HOME) % load<u32>(THREADS);
}

function joinedBy(thread: u32): usize {
  return JOINED + 64 * (thread % 32);
}

function addressOf(t: u32): usize {
  return STATES + 16 * t;
}

function stateOf(t: u32): i64 {
  return atomic.load<i64>(addressOf(t));
}

function take(t: u32): bool {
  const state = stateOf(t);
  return state < taken && atomic.cmpxchg<i64>(addressOf(t), state, taken) == state;
}

function run(t: u32): void {
  perform(field(t, FROM), field(t, TO));
  atomic.store<i64>(addressOf(t), taken + 1);
  if (atomic.load<i32>(WAITERS) > 0) atomic.notify(addressOf(t), -1);
}

function awaitFirst(count: u32): bool {
  for (; knownFinished < count; knownFinished++) {
    // All tasks before this one are finished, so if it is free it is also ready.
    if (!isTakenSoon(knownFinished) && take(knownFinished)) run(knownFinished);
    if (!awaitEnd(knownFinished)) return false;
  }
  return true;
}

function awaitTask(t: u32): bool {
  return t == NONE || (isTakenSoon(t) ? awaitEnd(t) : awaitFirst(t + 1));
}

/** Gives the home thread of a task, if that is at work, a little time to take it. */
function isTakenSoon(t: u32): bool {
  const state = stateOf(t);
  if (state >= taken) return true;
  if (!patient || atomic.load<i64>(joinedBy(homeOf(t))) != taken) return false;
  return (patient = spinWhile(addressOf(t), state));
}

/** For a task that has been taken. */
function awaitEnd(t: u32): bool {
  if (spinWhile(addressOf(t), taken)) return true;
  const since = now();
  atomic.add<i32>(WAITERS, 1);
  for (let naps = 0; stateOf(t) == taken; naps++) {
    if (naps == MAX_NAPS && ownThread == 0) return false;
    atomic.wait<i64>(addressOf(t), taken, NAP_NANOSECONDS);
  }
  atomic.sub<i32>(WAITERS, 1);
  stalled += SPIN_MILLISECONDS + now() - since;
  return true;
}

/** Whether the word changed soon enough to make sleeping pointless. */
function spinWhile(address: usize, value: i64): bool {
  for (let spin = 0; spin < SPINS; spin++) if (atomic.load<i64>(address) != value) return true;
  return false;
}
