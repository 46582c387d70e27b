/** `solve` under mpirun as a contender: ranks SYSTEM SOLUTION OPTIONS, where OPTIONS is JSON. */
import { closeSync, constants, openSync, readSync, writeSync } from 'node:fs';
import { connect, DistributedMatrix, type DistributedResult, solve } from 'sparse-f11/mpi';
import { readShare } from '../problems/share';
import { secondsFor, send } from './serve';

const [systemPath, solutionPath, json] = process.argv.slice(2);
const options = JSON.parse(json);
const world = connect();
const { rank, size } = world;

function load(): { A: DistributedMatrix; b: Float64Array } {
  const { triplets, b } = readShare(systemPath, rank, size);
  return { A: DistributedMatrix.fromTriplets(world, triplets), b };
}

/** Its product gives every rank the number of rank 0, and so is a barrier too. */
const herald = DistributedMatrix.fromTriplets(world, {
  ...{ n: size, owned: [rank, rank + 1] },
  ...{ rows: [rank], columns: [0], values: [1] },
});
const told = (value = 0): number => herald.multiply([value])[0];

const { A, b } = load();
gc!();
told();
if (rank === 0) send({});
while (told(rank === 0 ? readSync(0, Buffer.alloc(1)) : 0) > 0) {
  let result!: DistributedResult;
  const seconds = secondsFor(() => (result = solve(A, b, options)));
  const { x, iterations } = result;
  const file = openSync(solutionPath, constants.O_WRONLY | constants.O_CREAT);
  writeSync(file, x, 0, x.byteLength, (A.field === 'real' ? 8 : 16) * A.owned[0]);
  closeSync(file);
  told();
  if (rank === 0) send({ seconds, factorSeconds: NaN, iterations });
}
