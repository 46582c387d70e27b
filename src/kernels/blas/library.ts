import { InputError } from '../../input-error';
import { host } from '../execution';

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

/** Builds with 64-bit integers often add one of these to their names. */
const SUFFIXES = ['', '64_', '_64'];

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

function firstOf<T>(
  candidates: readonly string[],
  attempt: (candidate: string) => T,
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
  const found = firstOf(['koffi'], (name) => {
    const require = host.getBuiltinModule!('node:module').createRequire(__filename);
    return { koffi: require(name), file: require.resolve(name) };
  });
  if (!found) throw new Error('the optional dependency koffi is not installed');
  const { koffi, file } = found;
  const library: SharedLibrary = koffi.load(path);

  function bindProducts(suffix: string): MatrixProducts {
    const i = integerType(suffix);
    const routines: Binding['routines'] = {
      dgemm: [`cblas_dgemm${suffix}`, 'void', productPrototype(i, 'double')],
      zgemm: [`cblas_zgemm${suffix}`, 'void', productPrototype(i, 'double*')],
    };
    return {
      routines: { dgemm: library.func(...routines.dgemm), zgemm: library.func(...routines.zgemm) },
      binding: { koffi: file, path, routines },
      addressOf: (array) => koffi.address(array),
    };
  }

  const cblas = firstOf(SUFFIXES, (suffix) => ({
    ...bind(library, suffix),
    products: firstOf([suffix], bindProducts),
  }));
  if (!cblas) throw new Error('it lacks the CBLAS routines, or they give wrong results');
  return cblas;
}

function integerType(suffix: string): string {
  // Integers go by value in 64-bit slots, where a small positive one reads the same at either
  // width. Apple's ARM convention packs the stack instead, and 32-bit machines have no such slots.
  const packsArguments = host.arch === 'arm64' && host.platform === 'darwin';
  const wide = suffix !== '' || (Boolean(host.arch?.includes('64')) && !packsArguments);
  return wide ? 'int64_t' : 'int';
}

function bind(library: SharedLibrary, suffix: string): Cblas {
  const routines = Object.entries(PROTOTYPES).map(([name, prototype]) => {
    const [result, ...parameters] = prototype(integerType(suffix));
    return [name, library.func(`cblas_${name}${suffix}`, result, parameters)];
  });
  const cblas: Cblas = { ...Object.fromEntries(routines), serially: threadSwitch(library, suffix) };
  const probe = Float64Array.of(3, 4);
  if (cblas.ddot(2, probe, 1, probe, 1) !== 25) throw new Error('wrong dot product');
  return cblas;
}

/** The getter and the setter of the thread count. */
const THREAD_CONTROLS = ['openblas_%et_num_threads', 'bli_thread_%et_num_threads'];

function threadSwitch(library: SharedLibrary, suffix: string): Cblas['serially'] {
  const control = firstOf(THREAD_CONTROLS, (name) => ({
    get: library.func(name.replace('%', 'g') + suffix, 'int', []),
    set: library.func(name.replace('%', 's') + suffix, 'void', ['int64_t']),
  }));
  const local = firstOf(['MKL_Set_Num_Threads_Local'], (name) =>
    library.func(name, 'int', ['int']),
  );
  /** Sets the count, and returns what it was. */
  const exchange = (count: number): number => {
    if (local) return local(count);
    const before = control?.get() ?? 1;
    if (before !== count) control?.set(count);
    return before;
  };
  return (task) => {
    const before = exchange(1);
    try {
      return task();
    } finally {
      exchange(before);
    }
  };
}
