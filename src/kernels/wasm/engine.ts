import { fromBase64 } from '../bytes';
import { program } from './kernels.generated';
import { Heap } from './memory/heap';
import type { Program } from './memory/records';
import { freeAddressBytes } from './threads/limits';
import { Team, TEAM_BYTES } from './threads/team';

/** After this long without work, the workers and the memory are let go. */
const LINGER_MILLISECONDS = 30_000;

/** The memory takes 10 GiB of addresses, and must not starve the rest of the process of them. */
const MIN_ADDRESS_BYTES = 11 * 2 ** 30;

const modules = new Map<Program, WebAssembly.Module>();

/** @internal */
export function compile(source: Program): WebAssembly.Module {
  if (!modules.has(source)) modules.set(source, new WebAssembly.Module(fromBase64(source.binary)));
  return modules.get(source)!;
}

let current: Engine | undefined;
/** While something still owns a part of it, or the collector has yet to come, it serves again. */
let resting: WeakRef<Engine> | undefined;
let unavailable: boolean | undefined;
let linger: ReturnType<typeof setTimeout> | undefined;
let lastUse = 0;
const idleTasks: (() => void)[] = [];

/**
 * The memory and the threads that all solves of a process share. Fresh memory costs a page fault
 * every 4 kB and 10 GiB of address space, so there is only one.
 */
export class Engine {
  // Public declarations reach this class, and a caller's type library may lack WebAssembly.
  /** @internal */
  readonly heap = new Heap(TEAM_BYTES);
  /** @internal */
  readonly team = new Team(compile(program), this.heap.memory);

  private constructor() {}

  /** Nothing where WebAssembly, its SIMD instructions or its memory cannot be had. */
  static acquire(): Engine | undefined {
    current ??= resting?.deref();
    if (current?.team.broken) current = resting = undefined;
    unavailable ??= freeAddressBytes() < MIN_ADDRESS_BYTES;
    try {
      if (!unavailable) current ??= new Engine();
    } catch {
      // A refusal of memory comes only after several garbage collections: do not ask twice.
      unavailable = true;
    }
    stayAwake();
    return current;
  }
}

/** For whoever keeps data that is only worth its memory while work goes on. */
export function whenIdle(task: () => void): void {
  idleTasks.push(task);
}

/** Puts off the moment at which the process counts as idle. */
export function stayAwake(): void {
  lastUse = performance.now();
  if (!linger) restIn(LINGER_MILLISECONDS);
}

function restIn(milliseconds: number): void {
  linger = setTimeout(() => {
    const left = lastUse + LINGER_MILLISECONDS - performance.now();
    if (left > 0) restIn(left);
    else rest();
  }, milliseconds);
  linger.unref?.();
}

function rest(): void {
  linger = undefined;
  for (const task of idleTasks) task();
  const engine = current ?? resting?.deref();
  current = undefined;
  if (!engine) return;
  resting = new WeakRef(engine);
  const { byteLength } = engine.heap.memory.buffer;
  // A weak reference holds on until the end of the turn in which it is made.
  void engine.team.dismiss().then(() => setTimeout(urgeCollector, 0, byteLength).unref?.());
}

/** The external memory whose growth makes V8 collect at once. */
const PRESSURE_BYTES = 2 ** 28;

/**
 * A WebAssembly memory cannot shrink, and returns to the system only when it is collected. V8 does not
 * count a shared one, and in an idle process would never look. It does count this buffer, whose pages
 * are never touched.
 */
function urgeCollector(bytes: number): void {
  try {
    if (bytes > 4 * TEAM_BYTES) new ArrayBuffer(PRESSURE_BYTES);
  } catch {
    // Failing to allocate it has run the collector too.
  }
}
