import type { Backend, Workload } from './backend';
import { resolveExecution } from './execution';
import type { ExecutionOptions } from './execution';
import { portableBackend } from './portable/backend';
import { portableKernels } from './portable/dense';

/** Runs `task` on the back end that suits the workload. Its vectors are void afterwards. */
export function withBackend<Result>(
  workload: Workload,
  options: ExecutionOptions,
  task: (backend: Backend) => Result,
): Result {
  resolveExecution(options);
  return task(portableBackend(workload, portableKernels));
}
