import { InputError } from '../../input-error';
import { homeFile, host } from '../execution';
import { coreCount, freeAddressBytes } from '../wasm/threads/limits';
import { ADJOINT, COLUMN_MAJOR } from './dense';
import { withThreadsOff } from './threads';

type Routine = (...args: (number | Float64Array)[]) => number;

/**
 * The CBLAS routines that the kernels call. `i` is the library's integer. zdotc comes in its `_sub`
 * form, because compilers disagree on how a function returns a complex number.
 */
const PROTOTYPES = {
  ddot: (i: string) => ['double', i, 'double*', i, 'double*', i],
  dasum: (i: string) => ['double', i, 'double*', i],
  daxpy: (i: string) => ['void', i, 'double', 'double*', i, 'double*', i],
  dscal: (i: string) => ['void', i, 'double', 'double*', i],
  dgemv: (i: string) => [
    'void',
    'int',
    'int',
    i,
    i,
    'double',
    'double*',
    i,
    'double*',
    i,
    'double',
    'double*',
    i,
  ],
  zdotc_sub: (i: string) => ['void', i, 'double*', i, 'double*', i, 'double*'],
  zaxpy: (i: string) => ['void', i, 'double*', 'double*', i, 'double*', i],
  zgemv: (i: string) => [
    'void',
    'int',
    'int',
    i,
    i,
    'double*',
    'double*',
    i,
    'double*',
    i,
    'double*',
    'double*',
    i,
  ],
};

/** dgemm and zgemm, which take a real scalar by value and a complex one by address. */
function productPrototype(i: string, scalar: string): string[] {
  const matrix = ['double*', i];
  return ['int', 'int', 'int', i, i, i, scalar, ...matrix, ...matrix, scalar, ...matrix];
}

/** How a thread loads routines for itself: koffi's file, the library, and the arguments of `func`. */
export interface Binding {
  readonly koffi: string;
  readonly path: string;
  readonly routines: Record<'dgemm' | 'zgemm', [string, string, string[]]>;
}

export interface MatrixProducts {
  readonly routines: Record<'dgemm' | 'zgemm', Routine>;
  readonly binding: Binding;
  addressOf(array: ArrayBufferView): bigint;
}

export type Cblas = Record<keyof typeof PROTOTYPES, Routine> & {
  /** Absent if the library has only the lower levels. */
  readonly products?: MatrixProducts;
  /** Runs `task` with the library's own threads off, where it has a switch for them. */
  serially<Result>(task: () => Result): Result;
};

interface SharedLibrary {
  func(name: string, result: string, parameters: string[]): Routine;
}

type Find = SharedLibrary['func'];

interface Koffi {
  load(path: string): SharedLibrary;
  address(array: ArrayBufferView): bigint;
}

const USUAL_NAMES = [
  'libopenblas.so.0',
  'libopenblas.so',
  'libopenblas.dylib',
  'libopenblas.dll',
  'libmkl_rt.so',
  'libblis.so.4',
  '/System/Library/Frameworks/Accelerate.framework/Accelerate',
  'libcblas.so.3',
  'libblas.so.3',
];

interface Naming {
  readonly prefix: string;
  readonly suffix: string;
}

/** The wheels of SciPy and NumPy add a prefix to every name, and builds with 64-bit integers often a suffix. */
const NAMINGS: Naming[] = ['', 'scipy_'].flatMap((prefix) =>
  ['', '64_', '_64'].map((suffix) => ({ prefix, suffix })),
);

const loaded = new Map<string, Cblas | undefined>();

/**
 * 'auto' gives the first of the usual libraries that loads, or nothing.
 * @throws InputError if a library that was named cannot be used.
 */
export function loadBlas(name: string): Cblas | undefined {
  if (!loaded.has(name))
    loaded.set(name, name === 'auto' ? firstOf(USUAL_NAMES, open) : openNamed(name));
  return loaded.get(name);
}

function openNamed(path: string): Cblas {
  try {
    return open(path);
  } catch (error) {
    const reason = String((error as Error).message).split('\n')[0];
    throw new InputError(`blas (SPARSE_F11_BLAS) is '${path}', which cannot be loaded: ${reason}`);
  }
}

function firstOf<Candidate, T>(
  candidates: readonly Candidate[],
  attempt: (candidate: Candidate) => T,
): T | undefined {
  for (const candidate of candidates) {
    try {
      return attempt(candidate);
    } catch {
      continue;
    }
  }
  return undefined;
}

function open(path: string): Cblas {
  const { koffi, file } = loadKoffi();
  checkRoom();
  const library: SharedLibrary = koffi.load(path);

  function bindProducts({ prefix, suffix }: Naming): MatrixProducts {
    const i = integerType(suffix);
    const routines: Binding['routines'] = {
      dgemm: [`${prefix}cblas_dgemm${suffix}`, 'void', productPrototype(i, 'double')],
      zgemm: [`${prefix}cblas_zgemm${suffix}`, 'void', productPrototype(i, 'double*')],
    };
    return {
      routines: { dgemm: library.func(...routines.dgemm), zgemm: library.func(...routines.zgemm) },
      binding: { koffi: file, path, routines },
      addressOf: (array) => koffi.address(array),
    };
  }

  const cblas = firstOf(NAMINGS, (naming) => ({
    ...bind(library, naming),
    products: firstOf([naming], bindProducts),
  }));
  if (!cblas) throw new Error('it lacks the CBLAS routines, or they give wrong results');
  claimBuffer(cblas);
  return cblas;
}

function loadKoffi(): { koffi: Koffi; file: string } {
  const modules = host.getBuiltinModule?.('node:module');
  if (!modules) throw new Error('this host has no native libraries');
  const require = modules.createRequire(homeFile() ?? host.execPath!);
  const file = firstOf(['koffi'], (name) => require.resolve(name));
  if (!file) throw new Error('the optional dependency koffi is not installed');
  try {
    return { koffi: require(file), file };
  } catch (error) {
    throw new Error(`koffi is installed, but failed to load: ${(error as Error).message}`, {
      cause: error,
    });
  }
}

/** OpenBLAS takes a buffer of 128 MB, a stack and a heap for each core, and its code as much again. */
const ADDRESS_BYTES_PER_CORE = 200 * 2 ** 20;

/** This must be known beforehand, because OpenBLAS asks for its buffers until it gets them. */
function checkRoom(): void {
  const [free, needed] = [freeAddressBytes(), ADDRESS_BYTES_PER_CORE * (coreCount() + 1)];
  if (free >= needed) return;
  const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6)} MB`;
  throw new Error(
    `the limit on memory (ulimit -v) leaves ${megabytes(free)}, and it may take ${megabytes(needed)}`,
  );
}

/** The calling thread's buffer is taken by the first long product, and must be while there is room. */
function claimBuffer(cblas: Cblas): void {
  const n = 1024;
  const [x, y] = [new Float64Array(2 * n), new Float64Array(2)];
  cblas.serially(() => cblas.dgemv(COLUMN_MAJOR, ADJOINT, n, 2, 1, x, n, x, 1, 0, y, 1));
}

function integerType(suffix: string): string {
  // Integers go by value in 64-bit slots, where a small positive one reads the same at either
  // width. Apple's ARM convention packs the stack instead, and 32-bit machines have no such slots.
  const packsArguments = host.arch === 'arm64' && host.platform === 'darwin';
  const wide = suffix !== '' || (Boolean(host.arch?.includes('64')) && !packsArguments);
  return wide ? 'int64_t' : 'int';
}

function bind(library: SharedLibrary, { prefix, suffix }: Naming): Cblas {
  const find: Find = (name, ...types) => library.func(prefix + name + suffix, ...types);
  const routines = Object.entries(PROTOTYPES).map(([name, prototype]) => {
    const [result, ...parameters] = prototype(integerType(suffix));
    return [name, find(`cblas_${name}`, result, parameters)];
  });
  const cblas: Cblas = { ...Object.fromEntries(routines), serially: threadSwitch(library, find) };
  const probe = Float64Array.of(3, 4);
  if (cblas.ddot(2, probe, 1, probe, 1) !== 25) throw new Error('wrong dot product');
  return cblas;
}

/** The getter and the setter of the thread count. */
const THREAD_CONTROLS = ['openblas_%et_num_threads', 'bli_thread_%et_num_threads'];

function threadSwitch(library: SharedLibrary, find: Find): Cblas['serially'] {
  const local = firstOf(['MKL_Set_Num_Threads_Local'], (name) =>
    library.func(name, 'int', ['int']),
  );
  if (local) return withThreadsOff({ exchange: local, shared: false });
  const control = firstOf(THREAD_CONTROLS, (name) => ({
    get: find(name.replace('%', 'g'), 'int', []),
    set: find(name.replace('%', 's'), 'void', ['int64_t']),
  }));
  if (!control) return (task) => task();
  const exchange = (count: number): number => {
    const before = control.get();
    if (before !== count) control.set(count);
    return before;
  };
  return withThreadsOff({ exchange, shared: true });
}
