import type { Result } from '../harness/race';
import { type Loaded, type Method, METHODS, type Options, type Session } from '../harness/session';
import type { Row, Target } from '../report/markdown';

/** One race, with all of its figures. */
export interface Case {
  title: string;
  results: Result[];
}

export interface Findings<C extends Case = Case> {
  /** By heading. A section's main table needs none, and is under ''. */
  tables: Record<string, Row[]>;
  targets: Target[];
  cases: C[];
}

/** A part of the benchmark. To add one, write it and list it in sections/index.ts. */
export interface Section<C extends Case = Case> {
  title: string;
  /** What the tables show, printed above them. */
  description: string;
  /** Whether it runs by default, with --all, or only when named. */
  runs: 'always' | 'with-all' | 'on-request';
  /** The cases that pass the filters, if --case applies to it. */
  caseNames?(options: Options): string[];
  run(session: Session): Promise<Findings<C>>;
}

export function caseTitle({ name }: Loaded, method: Method): string {
  return `${name}, ${METHODS[method]}`;
}
