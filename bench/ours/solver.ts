/** This library as a contender: solver SYSTEM SOLUTION TASK, where TASK is JSON. */
import { readSystem, writeVector } from '../problems/file';
import { Caller } from './caller';
import { prepared } from './prepared';
import { secondsFor, serve } from './serve';
import type { Program, Task } from './task';

const [systemPath, solutionPath, json] = process.argv.slice(2);
const task: Task = JSON.parse(json);
const { solves = 1 } = task;

// In a function of its own, so that no stack frame keeps the compressed rows alive.
function load(): Program {
  const system = readSystem(systemPath);
  return task.through === 'prepare' ? prepared(system, task) : new Caller(system, task);
}

const program = load();
let runs = 0;

serve(() => {
  const repeats = runs++ === 0 ? 1 : (task.repeats ?? 1);
  let factoring = 0;
  let solving = 0;
  for (let count = 0; count < repeats; count++) {
    factoring += secondsFor(() => program.factorize());
    for (let solve = 0; solve < solves; solve++) solving += secondsFor(() => program.solve());
  }
  const { x, ...counts } = program.outcome();
  writeVector(solutionPath, x);
  const shares = repeats * solves;
  return { seconds: (factoring + solving) / shares, factorSeconds: factoring / shares, ...counts };
});
