import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from '../../harness/cache';
import { readSystem, writeSystem } from '../file';
import { type System, withRandomSolution } from '../system';
import { finiteElements, type Numbering } from './elements';
import { media } from './media';
import { type Prism, tetrahedralize } from './tetgen';

// prettier-ignore
export const domains: Record<string, Prism & { numbering: Numbering }> = {
  /** A cube, numbered as a careful program would. */
  mesh: { outline: [[0, 0], [1, 0], [1, 1], [0, 1]], height: 1, numbering: 'breadth-first' },
  /** A U with unequal arms, in TetGen's own numbering, which has next to no locality. */
  bracket: {
    outline: [[0, 0], [4, 0], [4, 3], [3, 2.5], [3, 1], [1.2, 1], [1, 2], [0, 2]],
    height: 1.5,
    numbering: 'as-given',
  },
};

/** The code that decides a system, so that a change to it makes the cached ones stale. */
function sources(): string[] {
  const files = [...readdirSync(__dirname), '../file.ts', '../operators.ts', '../system.ts'];
  return files.map((file) => readFileSync(join(__dirname, file), 'utf8'));
}

/** A medium on a domain, with about side³ unknowns. */
export function meshSystem(medium: string, domain: string, side: number): System {
  const path = cached(`${medium}-${side}-${domain}`, sources(), (draft) => {
    const mesh = tetrahedralize(domains[domain], side ** 3);
    const A = finiteElements(mesh, media[medium](side), domains[domain].numbering);
    if (A.n === 0) throw new Error(`a ${domain} of side ${side} has no inner points`);
    writeSystem(draft, withRandomSolution(A));
  });
  return readSystem(path);
}
