/**
 * What a routine has made of a caller's matrix, kept for the next call. The caller may edit or move its
 * arrays at any time, so what is kept is made from copies, and serves only if they are still identical.
 */
import type { Owner } from '../../src/kernels/backend';
import { areIdentical, duplicate, type NumberArray } from '../../src/kernels/bytes';
import { stayAwake, whenIdle } from '../../src/kernels/wasm/engine';
import type { Call } from '../call';

/** All that the thing to be made depends on. */
export interface Sources {
  /** The entries of A, with which `a`, `irow` and `icol` begin. */
  readonly nnz: number;
  /** The kind of thing, and the scalars that matter. */
  readonly settings: readonly (string | number | boolean | undefined)[];
  /** The part of each array argument that is read. */
  readonly arrays: Readonly<Record<string, NumberArray>>;
}

interface Entry {
  readonly sample: string;
  readonly settings: string;
  /** Absent until the matrix has been seen twice: most are not, and copies would be wasted on them. */
  readonly kept?: { readonly copies: Sources['arrays']; readonly value: Owner };
}

const MAX_ENTRIES = 8;
/** For the copies of all but the latest. */
const MAX_BYTES = 2 ** 27;
const SAMPLES = 32;

/** The most recently used first. */
let entries: Entry[] = [];

whenIdle(() => retain(() => false));

/**
 * Calls `use` with what `make` returns, or returned before.
 * @param make Checks and reads the arrays of the call that it is given.
 */
export function withKept<Value extends Owner, Result>(
  call: Call,
  { nnz, settings: scalars, arrays }: Sources,
  make: (call: Call) => Value,
  use: (value: Value) => Result,
): Result {
  const sample = sampleOf(call, nnz);
  const settings = [call.field, call.hermitian, ...scalars].join();
  const seen = entries.find((entry) => entry.sample === sample && entry.settings === settings);
  const isUnchanged = ([name, copy]: [string, NumberArray]): boolean =>
    areIdentical(copy, arrays[name]);
  if (seen?.kept && Object.entries(seen.kept.copies).every(isUnchanged)) {
    remember(seen);
    return use(seen.kept.value as Value);
  }

  retain((entry) => entry !== seen);
  if (seen && !seen.kept) {
    const copies = Object.fromEntries(
      Object.entries(arrays).map(([name, array]) => [name, duplicate(array)]),
    );
    const value = make(call.withArrays(copies));
    remember({ sample, settings, kept: { copies, value } });
    return use(value);
  }

  const value = make(call);
  remember({ sample, settings });
  try {
    return use(value);
  } finally {
    value.dispose();
  }
}

/** For when a matrix gets a new factor, which most likely makes what is kept of it useless. */
export function forget(call: Call, nnz: number): void {
  const sample = sampleOf(call, nnz);
  retain((entry) => entry.sample !== sample);
}

/** Tells most matrices apart at a glance. */
function sampleOf(call: Call, nnz: number): string {
  const a = call.floats('a').subarray(0, call.width * nnz);
  let sum = 0;
  for (let k = 0; k < SAMPLES; k++) sum += (k + Math.PI) * a[Math.floor((k * a.length) / SAMPLES)];
  return `${nnz} ${sum}`;
}

function remember(latest: Entry): void {
  let bytes = 0;
  const others = entries.filter((entry) => entry !== latest);
  entries = [latest, ...others];
  retain((entry, k) => k === 0 || (k < MAX_ENTRIES && (bytes += bytesOf(entry)) <= MAX_BYTES));
  if (latest.kept) stayAwake();
}

function bytesOf({ kept }: Entry): number {
  return Object.values(kept?.copies ?? {}).reduce((sum, { byteLength }) => sum + byteLength, 0);
}

function retain(test: (entry: Entry, rank: number) => boolean): void {
  entries = entries.filter((entry, rank) => test(entry, rank) || void entry.kept?.value.dispose());
}
