// Drives a KrylovRun on dense matrices, as the owner of a run does.
import type { Field } from '../../src';
import { portableKernels } from '../../src/kernels/portable/dense';
import { Space } from '../../src/kernels/space';
import { KrylovRun } from '../../src/krylov/run';
import type { KrylovSettings, Request } from '../../src/krylov/settings';
import { adjoint, apply, inverse, product, range } from '../support/dense';
import type { Mat, Vec } from '../support/dense';
import { pack, randomMatrix, randomVector, seeded, unpack } from '../support/systems';
import type { Shape } from '../support/systems';

export interface System {
  readonly field: Field;
  readonly A: Mat;
  readonly b: Vec;
  readonly x0?: Vec;
  /** M⁻¹ */
  readonly W?: Mat;
}

/** A seeded system with a first guess and a positive definite preconditioner M = EEᴴ. */
export function example(field: Field, shape: Shape = {}, n = 14): Required<System> & { E: Mat } {
  const random = seeded(5);
  const A = randomMatrix(random, field, n, shape);
  const E = randomMatrix(random, field, n, { density: 0.05, dominance: 2 });
  const [b, x0] = range(2).map(() => randomVector(random, field, n));
  return { field, A, b, x0, E, W: inverse(product(E, adjoint(E))) };
}

/** `onPause` sees each request before it is served, and abandons the run by returning true. */
export function drive(
  { field, A, b, x0, W }: System,
  given: Pick<KrylovSettings, 'method'> & Partial<KrylovSettings>,
  onPause: (run: KrylovRun, request: Request) => boolean | void = () => {},
) {
  const settings: KrylovSettings = {
    basisSize: given.method === 'gmres' ? 30 : 2,
    preconditioned: W !== undefined,
    criterion: { kind: 'relative', norm: 2 },
    tolerance: 1e-10,
    maxIterations: 200,
    ...given,
  };
  let vectorsMade = 0;
  // NaN shows up a vector that is read before it is written.
  const space = new Space(field, A.length, portableKernels, (count, length) => {
    vectorsMade += count;
    return range(count).map(() => new Float64Array(length).fill(NaN));
  });
  const run = new KrylovRun(space, settings, pack(field, b), x0 && pack(field, x0));
  const matrices = { multiply: A, adjoint: adjoint(A), precondition: W };
  let step = run.steps.next();
  for (; !step.done && !onPause(run, step.value); step = run.steps.next()) {
    const request = step.value;
    if (request.kind === 'monitor') continue;
    request.output.set(pack(field, apply(matrices[request.kind]!, unpack(field, request.input))));
  }
  return {
    ...run.report(),
    status: step.done ? step.value : 'abandoned',
    x: unpack(field, run.solution()),
    r: unpack(field, run.residual()),
    settings,
    vectorsMade,
  };
}
