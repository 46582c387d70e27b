// What a worker runs, and where it finds its work.
import type { Binding } from '../../blas/library';

/** The index of the current kernel, or the complement of the index of a guest. */
export const KERNEL_ADDRESS = 256;
/** The address of the job of a guest. */
export const GUEST_ADDRESS = 260;
/** The record of a kernel. */
export const RECORD_ADDRESS = 264;

/** A module of dual code, which the workers are sent when it first has work for them. */
export interface Guest {
  readonly module: WebAssembly.Module;
  readonly blas?: Binding;
  /** The export through which they enter. Default 'perform'. */
  readonly entry?: string;
}

/** Source text, so that it is the same under any loader or bundler. */
export const WORKER_SOURCE = `
const { parentPort, receiveMessageOnPort, workerData } = require('node:worker_threads');
const { module: kernelModule, memory, thread, intake } = workerData;
const words = new Int32Array(memory.buffer, 0, ${RECORD_ADDRESS / 4});
const guests = [];

function receiveGuest() {
  const { module, blas, entry = 'perform' } = receiveMessageOnPort(parentPort).message;
  const imports = { env: { memory }, host: {}, blas: {} };
  for (const { module: from, name } of WebAssembly.Module.imports(module)) imports[from][name] ??= () => 0n;
  if (blas) {
    const koffi = require(blas.koffi);
    const library = koffi.load(blas.path);
    const address = koffi.address(words);
    imports.blas.memoryAddress = () => address;
    for (const name in blas.routines) imports.blas[name] = library.func(...blas.routines[name]);
  }
  guests.push(new WebAssembly.Instance(module, imports).exports[entry]);
}

function perform(from, to) {
  const code = words[${KERNEL_ADDRESS / 4}];
  if (code >= 0) return kernels[code](from, to, ${RECORD_ADDRESS});
  while (guests.length <= ~code) receiveGuest();
  guests[~code](from, thread, words[${GUEST_ADDRESS / 4}]);
}

const scheduler = { perform, now: () => 0 };
const { exports: api } = new WebAssembly.Instance(kernelModule, { env: { memory }, 'scheduler.as': scheduler });
const kernels = Object.values(api);
api.serve(thread, intake);`;
