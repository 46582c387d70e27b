// The dozen MPI routines that are used, bound through koffi. The two families of MPI differ in their
// handles: Open MPI's are the addresses of its symbols, and MPICH's are integers that its ABI fixes.
import { createRequire } from 'node:module';
import { InputError } from '../../input-error';
import type { Family } from './launcher';

type Handle = number | bigint;
type Routine = (...args: (Handle | ArrayBufferView | null)[]) => number;

interface SharedLibrary {
  func(name: string, result: string, parameters: string[]): Routine;
  symbol(name: string, type: string): bigint;
}

const [POINTER, INT] = ['void*', 'int'];

/** `h` is the type of a handle. */
const PROTOTYPES = {
  Init_thread: () => [POINTER, POINTER, INT, POINTER],
  Finalize: () => [],
  Abort: (h: string) => [h, INT],
  Comm_rank: (h: string) => [h, POINTER],
  Comm_size: (h: string) => [h, POINTER],
  Isend: (h: string) => [POINTER, INT, h, INT, INT, h, POINTER],
  Irecv: (h: string) => [POINTER, INT, h, INT, INT, h, POINTER],
  Iallreduce: (h: string) => [POINTER, POINTER, INT, h, h, h, POINTER],
  Iallgather: (h: string) => [POINTER, INT, h, POINTER, INT, h, h, POINTER],
  Ialltoall: (h: string) => [POINTER, INT, h, POINTER, INT, h, h, POINTER],
  Testall: () => [INT, POINTER, POINTER, 'uintptr_t'],
};

interface Abi {
  readonly family: Family;
  readonly handleBytes: number;
  readonly handles: Record<'world' | 'double' | 'sum' | 'max' | 'noStatuses', Handle>;
}

/** No routine returns an error: MPI's default is to end the job. */
export interface Library extends Abi, Record<keyof typeof PROTOTYPES, Routine> {
  readonly path: string;
  /** Offers the processor to another process. */
  yield(): void;
}

const USUAL_NAMES: Record<Family, string[]> = {
  'Open MPI': ['libmpi.so.40', 'libmpi.40.dylib'],
  MPICH: ['libmpich.so.12', 'libmpi.so.12', 'libmpi_cray.so.12', 'libmpi.12.dylib'],
};

/**
 * UCX carries the messages of most builds, and its defaults do not suit Node. To test its hooks on memory it
 * moves the end of the heap up a page and down again, even if the first step fails. That frees a live page in
 * the one process of 64 where V8 has put its code just above the heap. And its handler for a crash, which
 * displaces V8's, can hang in malloc.
 */
const UCX_DEFAULTS = { UCX_MEM_EVENTS: 'no', UCX_ERROR_SIGNALS: '' };

const firstLine = (error: unknown): string => String((error as Error).message).split('\n')[0];

/**
 * The library that SPARSE_F11_MPI names, or else the first usual one of the launcher's family.
 * @throws InputError
 */
export function loadLibrary(family: Family | undefined): Library {
  const koffi = loadKoffi();
  for (const [name, value] of Object.entries(UCX_DEFAULTS)) process.env[name] ??= value;
  const named = process.env.SPARSE_F11_MPI?.trim();
  const names = named ? [named] : family ? USUAL_NAMES[family] : Object.values(USUAL_NAMES).flat();
  const reasons = [];
  for (const name of names) {
    try {
      return bind(koffi, name);
    } catch (error) {
      reasons.push(firstLine(error));
    }
  }
  if (named)
    throw new InputError(
      `SPARSE_F11_MPI is '${named}', which is no usable MPI library: ${reasons[0]}`,
    );
  throw new InputError(
    `no ${family ?? 'MPI'} library was found (tried ${names.join(', ')}); ` +
      'install one, or give its path in SPARSE_F11_MPI',
  );
}

interface Koffi {
  load(path: string | null, options?: { global: boolean }): SharedLibrary;
  sizeof(type: string): number;
}

function loadKoffi(): Koffi {
  try {
    return createRequire(__filename)('koffi');
  } catch (error) {
    throw new InputError(`MPI needs the optional dependency koffi: ${firstLine(error)}`);
  }
}

function bind(koffi: Koffi, path: string): Library {
  // Open MPI's plug-ins find its symbols only if they are global.
  const library = koffi.load(path, { global: true });
  const abi = openMpi(koffi, library) ?? mpich(library);
  const handle = abi.family === 'MPICH' ? INT : 'uintptr_t';
  const routines = Object.entries(PROTOTYPES).map(([name, parameters]) => [
    name,
    library.func(`MPI_${name}`, INT, parameters(handle)),
  ]);
  const yieldProcessor = koffi.load(null).func('sched_yield', INT, []);
  return { ...Object.fromEntries(routines), ...abi, path, yield: yieldProcessor };
}

function openMpi(koffi: Koffi, library: SharedLibrary): Abi | undefined {
  const names = ['comm_world', 'double', 'op_sum', 'op_max'];
  try {
    const [world, double, sum, max] = names.map((name) =>
      library.symbol(`ompi_mpi_${name}`, 'void'),
    );
    const handles = { world, double, sum, max, noStatuses: 0 };
    return { family: 'Open MPI', handleBytes: koffi.sizeof(POINTER), handles };
  } catch {
    return undefined;
  }
}

function mpich(library: SharedLibrary): Abi {
  try {
    library.func('MPIR_Dup_fn', INT, []); // A part of the ABI, as MPI_DUP_FN.
  } catch {
    throw new Error('it is neither Open MPI nor compatible with MPICH');
  }
  const handles = { world: 0x44000000, double: 0x4c00080b, sum: 0x58000003, max: 0x58000001 };
  return { family: 'MPICH', handleBytes: 4, handles: { ...handles, noStatuses: 1 } };
}
