import { rmSync } from 'node:fs';
import { generated, type Problem } from '../problems/catalogue';
import { readVector, writeSystem } from '../problems/file';
import { backwardError, type System } from '../problems/system';
import { type Entrant, race, type Result } from './race';
import { Workshop } from './workshop';

export const METHODS = { bicgstab: 'Bi-CGSTAB', gmres: 'GMRES(30)', cg: 'CG' };
export type Method = keyof typeof METHODS;

/** The command line. An absent filter leaves the choice to each section. */
export interface Options {
  all?: boolean;
  list?: boolean;
  section?: string[];
  case?: string[];
  problem?: string[];
  matrices?: string;
  method?: Method[];
  contender?: string[];
  threads?: string[];
  rounds?: number;
  retune?: boolean;
  shrink: number;
  timeLimit: number;
  json?: string;
  chart?: string;
}

/** A problem that has been built and written out for the contenders. */
export interface Loaded {
  name: string;
  fullSize: number;
  system: System;
  /** The methods that suit it and pass the filter. */
  methods: Method[];
  /** The files that a contender reads the system from and writes its solution to. */
  files: [system: string, solution: string];
  /** The backward error of the solution in its file, which is then removed. */
  check(): number;
}

/** What the sections of one benchmark share. */
export class Session {
  readonly workshop = new Workshop();
  readonly versions = new Set<string>();
  private loadCount = 0;

  constructor(readonly options: Options) {}

  /** The problems on the command line, or else the section's own. */
  problems(defaults: string[]): Problem[] {
    return (this.options.problem ?? defaults).map((name) => this.problem(name));
  }

  problem(name: string): Problem {
    return generated(name, this.options.shrink);
  }

  /** Builds a problem, and keeps it on disk for as long as `use` takes. */
  async using<T>(problem: Problem, use: (loaded: Loaded) => Promise<T>): Promise<T> {
    const system = await problem.build();
    const { n, width, definite } = system;
    const stem = this.workshop.path(`problem-${this.loadCount++}`);
    const files: Loaded['files'] = [`${stem}.system`, `${stem}.x`];
    const suitable: Method[] = definite ? ['cg'] : ['bicgstab', 'gmres'];
    const methods = suitable.filter((method) => this.options.method?.includes(method) ?? true);
    const check = (): number => {
      const x = readVector(files[1], n * width);
      rmSync(files[1]);
      return backwardError(system, x);
    };
    writeSystem(files[0], system);
    try {
      return await use({ fullSize: n, ...problem, system, methods, files, check });
    } finally {
      files.forEach((file) => rmSync(file, { force: true }));
    }
  }

  /** Visits each problem with each of its methods, or only the first `methodCount` of them. */
  async each<T>(
    problems: Problem[],
    visit: (loaded: Loaded, method: Method) => Promise<T>,
    methodCount?: number,
  ): Promise<T[]> {
    const outcomes: T[] = [];
    for (const problem of problems) {
      await this.using(problem, async (loaded) => {
        for (const method of loaded.methods.slice(0, methodCount)) {
          console.error(`  ${loaded.name}, ${METHODS[method]}`);
          outcomes.push(await visit(loaded, method));
        }
      });
    }
    return outcomes;
  }

  /** Races for the section's number of rounds, unless the command line gives another. */
  async race(entrants: Entrant[], rounds = 3): Promise<Result[]> {
    const results = await race(entrants, this.options.rounds ?? rounds, this.options.timeLimit);
    for (const { version } of results) if (version) this.versions.add(version);
    return results;
  }
}
