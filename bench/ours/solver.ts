/** This library as a contender: solver SYSTEM SOLUTION TASK, where TASK is JSON. */
import { readSystem, writeVector } from '../problems/file';
import { Caller, type Task } from './caller';
import { secondsFor, serve } from './serve';

const [systemPath, solutionPath, json] = process.argv.slice(2);
const task: Task = JSON.parse(json);
// In a function of its own, so that no stack frame keeps the compressed rows alive.
const caller = (() => new Caller(readSystem(systemPath), task))();
let runs = 0;

serve(() => {
  const repeats = runs++ === 0 ? 1 : (task.repeats ?? 1);
  let factorSeconds = 0;
  let solveSeconds = 0;
  for (let count = 0; count < repeats; count++) {
    caller.x.fill(0);
    factorSeconds += secondsFor(() => caller.factorize()) / repeats;
    solveSeconds += secondsFor(() => caller.solve()) / repeats;
  }
  writeVector(solutionPath, caller.x);
  return { seconds: factorSeconds + solveSeconds, factorSeconds, iterations: caller.itn.value };
});
