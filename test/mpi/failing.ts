// A program whose last rank fails, in the way that its argument names, while the others solve.
import { connect, DistributedMatrix, solve } from '../../src/mpi';
import { grid, triplets } from './problems';

if (process.argv[2] === 'throws before it connects' && process.env.PMI_RANK === '1')
  throw new Error('out of luck');

const world = connect();
const problem = grid(9, 9);
const A = DistributedMatrix.fromTriplets(
  world,
  triplets(problem, world.rank ? [] : problem.entries, true),
);
const fails = (how: string): boolean => process.argv[2] === how && world.rank === world.size - 1;

if (fails('throws')) throw new Error('out of luck');
if (fails('leaves')) process.exit(0);
try {
  if (fails('throws, and closes')) throw new Error('out of luck');
  const monitor = (): unknown => fails('is killed') && process.kill(process.pid, 'SIGKILL');
  console.log(solve(A, Array(A.block.n).fill(1), { monitor }).status);
} finally {
  if (process.argv[2] !== 'forgets to close') world.close();
}
