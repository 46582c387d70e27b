import { doubles, integer, refuse } from '../../arguments';
import { InputError } from '../../input-error';
import { widthOf } from '../../kernels/scalar';
import { engineFor, sizeOf, threadsFor } from '../../kernels/select';
import { HEAP_BYTES, HeapExhausted } from '../../kernels/wasm/memory/heap';
import type { Structure } from '../../precond/multigrid/hierarchy';
import { Workshop } from '../../precond/multigrid/workshop';
import type { Means } from '../../solve/build';
import type { MultigridOptions } from '../../solve/recipes';
import type { Band } from '../matrix/band';
import { insistOnAgreement } from '../world/agreement';
import { DistributedHierarchy } from './hierarchy';

/** As in one process. */
const MAX_VECTORS = 32;
const WORK_PER_ENTRY = 250;
const LEAST_WORK = 1e7;

/** @throws InputError if A does not suit multigrid. */
export function multigridAcross(
  A: Band,
  options: MultigridOptions,
  means: Means,
): DistributedHierarchy {
  const { block, ownership } = A;
  const { communicator } = ownership;
  const structure = structureOf(A, options);
  const size = sizeOf({ field: block.field, n: block.n, matrices: [block] });
  // Any rank may come to own a coarse level that others have made.
  const entries = communicator.max(size / widthOf(block.field) + A.coupling.columns.length);
  const maxWork = LEAST_WORK + WORK_PER_ENTRY * entries * (structure.nullSpace.length || 1);
  const limits = { maxBytes: means.maxBytes ?? 2 * HEAP_BYTES, maxWork };

  for (let engine = block.n > 0 ? engineFor(size, means) : undefined; ;) {
    const shop = new Workshop(engine, threadsFor(4 * size, means), limits);
    let exhausted = false;
    const outcome = communicator.attempt(() => {
      try {
        return new DistributedHierarchy(shop, A, structure);
      } catch (error) {
        exhausted = error instanceof HeapExhausted;
        throw exhausted ? new InputError('WebAssembly memory is exhausted') : error;
      }
    });
    if (!(outcome instanceof InputError)) return outcome;
    shop.dispose();
    // All begin again if one must change to the portable kernels.
    if (communicator.every(!exhausted)) throw outcome;
    if (exhausted) engine = undefined;
  }
}

function structureOf({ block, ownership }: Band, options: MultigridOptions): Structure {
  const { communicator, count } = ownership;
  const width = widthOf(block.field);
  const blockSize = integer('blockSize', options.blockSize ?? 1, 1, MAX_VECTORS);
  if (count % blockSize !== 0)
    refuse('blockSize', blockSize, `a divisor of the rank's ${count} rows`);
  const { nullSpace: given = [] } = options;
  if (!Array.isArray(given)) refuse('nullSpace', given, 'an array of vectors');
  integer('nullSpace.length', given.length, 0, MAX_VECTORS);
  insistOnAgreement(communicator, { 'nullSpace.length': given.length });
  const nullSpace = Array.from(given, (value, k) => {
    const vector = doubles(
      `nullSpace[${k}]`,
      value,
      width * count,
      ` for the rank's ${count} ${block.field} rows`,
    );
    if (communicator.every(vector.every((x) => x === 0)))
      throw new InputError(`nullSpace[${k}] is zero, but must not be`);
    return vector;
  });
  for (
    let component = 0;
    given.length === 0 && blockSize > 1 && component < blockSize;
    component++
  ) {
    const constant = (nullSpace[component] = new Float64Array(width * count));
    for (let i = component; i < count; i += blockSize) constant[width * i] = 1;
  }
  return { blockSize, nullSpace };
}
