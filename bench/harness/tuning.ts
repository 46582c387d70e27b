// Finds a peer's fastest setting, and the iterations that it needs with it.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import type { Plan } from '../cases';
import { matrixNorm, TOLERANCE, vectorNorm } from '../problems/system';
import { cachePath } from './cache';
import type { Launch } from './child';
import type { Peer } from './peers';
import { type Entrant, race, type Result } from './race';
import type { Loaded, Session } from './session';

interface Choice {
  setting: string;
  iterations: number;
}

/** A trial that checks every iterate takes up to this many times as long as the bare solve. */
const CHECKING_SLOWDOWN = 3;

/** Tries each entrant in a process of its own. The fastest, net of its checks, wins. */
async function fastest(entrants: Entrant[], solves: number, timeLimit: number): Promise<Choice> {
  const trials: Result[] = [];
  let best: Result | undefined;
  for (const entrant of entrants) {
    const limit = best ? 1 + CHECKING_SLOWDOWN * solves * best.seconds : timeLimit;
    const [trial] = await race([entrant], 0, limit);
    if (trial.seconds < (best?.seconds ?? Infinity)) best = trial;
    trials.push(trial);
    const outcome =
      trial.failure ?? `${trial.iterations} iterations, ${trial.seconds.toFixed(3)} s`;
    console.error(`    trial of ${trial.name}, ${trial.setting}: ${outcome}`);
  }
  if (!best) throw new Error(trials[0].failure);
  return { setting: best.setting!, iterations: best.iterations };
}

/**
 * The peer with its fastest setting, and exactly the iterations that a trial with a check after each
 * found it to need. The choice is kept between runs. Undefined if the peer does not run the task.
 */
export async function tuned(
  { options }: Session,
  name: string,
  peer: Peer,
  { system, files, check }: Loaded,
  task: Plan['task'],
): Promise<Entrant | undefined> {
  const settings = peer.settings(task, system);
  if (Object.keys(settings).length === 0) return undefined;
  const entrant = (program: Launch, { setting, iterations }: Choice): Entrant => {
    const command = [...program.command, ...files, `${iterations}`, ...settings[setting]];
    return { name, setting, launch: { ...program, command }, check };
  };

  try {
    const program = peer.program(system);
    const fingerprint = [system.columns.length, matrixNorm(system), vectorNorm(system, system.b)];
    const path = cachePath('tuning', [program, settings, fingerprint, TOLERANCE]);
    if (options.retune || !existsSync(path)) {
      const trials = Object.keys(settings).map((setting) =>
        entrant(program, { setting, iterations: 0 }),
      );
      const choice = await fastest(trials, task.solves ?? 1, options.timeLimit);
      writeFileSync(path, JSON.stringify(choice));
    }
    return entrant(program, JSON.parse(readFileSync(path, 'utf8')));
  } catch (error) {
    return { name, launch: error as Error };
  }
}
