import { refuse } from '../../arguments';
import { InputError } from '../../input-error';
import { widthOf } from '../../kernels/scalar';
import { engineFor, sizeOf, threadsFor } from '../../kernels/select';
import { HeapExhausted } from '../../kernels/wasm/memory/heap';
import { Hierarchy } from '../../precond/multigrid/hierarchy';
import type { Structure } from '../../precond/multigrid/hierarchy';
import { UnfitForMultigrid, Workshop } from '../../precond/multigrid/workshop';
import type { Means } from '../../solve/build';
import { limitsFor, structureOf } from '../../solve/multigrid';
import type { MultigridOptions } from '../../solve/recipes';
import type { Band } from '../matrix/band';
import { insistOnAgreement } from '../world/agreement';
import { isShared } from '../world/communicator';
import { RankDomain } from './domain';

/** @throws InputError if A does not suit multigrid. */
export function multigridAcross(A: Band, options: MultigridOptions, means: Means): Hierarchy {
  const { block, ownership } = A;
  const { communicator } = ownership;
  const structure = structureAcross(A, options);
  const size = sizeOf({ field: block.field, n: block.n, matrices: [block] });
  // Any rank may come to own a coarse level that others have made.
  const entries = communicator.max(size / widthOf(block.field) + A.coupling.columns.length);
  const limits = limitsFor(entries, structure, means);

  for (let engine = block.n > 0 ? engineFor(size, means) : undefined; ;) {
    const shop = new Workshop(engine, threadsFor(4 * size, means), limits);
    let exhausted = false;
    const outcome = communicator.attempt(() => {
      try {
        return new Hierarchy(shop, block, structure, new RankDomain(shop, A));
      } catch (error) {
        if (error instanceof UnfitForMultigrid && !isShared(error))
          throw error.at((row) => ownership.first + row);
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

function structureAcross({ block, ownership }: Band, options: MultigridOptions): Structure {
  const { communicator, count } = ownership;
  const { blockSize = 1, nullSpace } = options;
  if (count % blockSize > 0)
    refuse('blockSize', blockSize, `a divisor of the rank's ${count} rows`);
  insistOnAgreement(communicator, { 'nullSpace.length': nullSpace?.length });
  return structureOf(block, options, (vector) => communicator.every(vector.every((x) => x === 0)));
}
