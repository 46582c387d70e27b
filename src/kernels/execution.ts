import { InputError } from '../input-error';

/** How a solve is carried out. What is absent comes from the environment, then from its size. */
export interface ExecutionOptions {
  /** Or SPARSE_F11_BACKEND. 'simd' still gives way where WebAssembly memory cannot be had. */
  readonly backend?: 'simd' | 'portable';
  /** Or SPARSE_F11_THREADS. The most threads to use, the calling one included. */
  readonly threads?: number;
  /** Or SPARSE_F11_BLAS. 'auto', or the path of a BLAS library for the dense kernels. */
  readonly blas?: string;
}

/**
 * Node's own modules, reached without an import so that the library bundles for browsers.
 * @internal
 */
export const host: Partial<NodeJS.Process> = globalThis.process ?? {};

/**
 * The file from which to look for other packages. An ES module bundle knows only its program.
 * @internal
 */
export function homeFile(): string | undefined {
  return typeof __filename === 'string' ? __filename : host.argv?.[1];
}

/** A variable that the host forbids us to read, as Deno may, counts as unset. */
function environment(variable: string): string | undefined {
  try {
    return host.env?.[variable]?.trim() || undefined;
  } catch {
    return undefined;
  }
}

/** @throws InputError if an option or a variable has a value that means nothing. */
export function resolveExecution(options: ExecutionOptions): ExecutionOptions {
  function setting(
    key: keyof ExecutionOptions,
    rule: string,
    valid: (value: unknown) => boolean,
  ): unknown {
    const variable = `SPARSE_F11_${key.toUpperCase()}`;
    const text = environment(variable);
    const value = options[key] ?? (key === 'threads' && text !== undefined ? Number(text) : text);
    if (value === undefined || valid(value)) return value;
    const [name, shown] = options[key] === undefined ? [variable, text] : [key, options[key]];
    throw new InputError(`${name} is ${String(shown)}, but must be ${rule}`);
  }

  return {
    backend: setting('backend', "'simd' or 'portable'", (v) => v === 'simd' || v === 'portable'),
    threads: setting('threads', 'a positive integer', (v) => Number.isInteger(v) && Number(v) > 0),
    blas: setting('blas', "'auto' or a path", (v) => typeof v === 'string' && v !== ''),
  } as ExecutionOptions;
}
