// The worker of solveAsync is a bundle of the sources, and must not be older than they are.
export { embedWorker as setup } from '../../scripts/kernels/worker.mjs';
