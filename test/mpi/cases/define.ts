// A case runs on every rank, and then the test checks what the ranks report.
import type { World } from '../../../src/mpi';

export interface Case<Report = unknown> {
  run(world: World): Report;
  /** @param reports Of each rank. */
  check(reports: Report[]): void;
}

export const cases: Record<string, Case> = {};

export function define<Report>(
  name: string,
  run: Case<Report>['run'],
  check: Case<Report>['check'],
): void {
  cases[name] = { run, check };
}
