import type { Session } from '../../harness/session';
import type { Row, Target } from '../../report/markdown';
import type { Case } from '../section';

export interface Measurement {
  rows: Row[];
  targets: Target[];
  races?: Case[];
}

/** One table of the section. */
export interface Part {
  heading: string;
  problems: string[];
  measure(session: Session, problem: string): Measurement | Promise<Measurement>;
}

/** The name of a generated problem, with its side divided as the command line asks. */
export function shrunk({ options }: Session, name: string): string {
  return name.replace(/\d+/, (side) => `${Math.max(6, Math.round(Number(side) / options.shrink))}`);
}
