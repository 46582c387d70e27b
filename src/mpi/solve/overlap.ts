// Additive Schwarz with a subdomain on each rank. Unless M must be Hermitian, a rank keeps only its own
// part of its subdomain's solution, which saves a message and iterations too: X.-C. Cai and M. Sarkis,
// "A restricted additive Schwarz preconditioner for general sparse linear systems",
// SIAM J. Sci. Comput. 21 (1999), 792–797.
import type { Apply } from '../../kernels/dense';
import type { ExecutionOptions } from '../../kernels/execution';
import { Resident } from '../../kernels/resident';
import { widthOf } from '../../kernels/scalar';
import { picked, placed } from '../../kernels/space';
import type { Space } from '../../kernels/space';
import { withBothTriangles } from '../../matrix/rearrange';
import { SparseMatrix } from '../../matrix/sparse-matrix';
import type { Built } from '../../solve/build';
import { forEachInBandRow } from '../matrix/band';
import type { Band } from '../matrix/band';
import { Entries, forEachCoordinate, forEachMailed, putEntry } from '../matrix/entries';
import type { Visit } from '../matrix/entries';
import { Halo } from '../matrix/halo';
import { lastUpTo } from '../matrix/ownership';
import { forEachRecord, Mail } from '../world/mail';
import type { SpreadOperator } from './system';

/** A rank's rows with some rings of their neighbours. */
export interface Subdomain {
  /** Its rows and columns, in their global order. */
  readonly matrix: SparseMatrix;
  /** The global row of each. */
  readonly rows: Int32Array;
  readonly halo: Halo;
}

export function subdomainOf(A: Band, overlap: number): Subdomain {
  const { ownership, block } = A;
  const { first, count } = ownership;
  const { ghosts, entries: foreign } = fetchRings(A, overlap);
  const before = ghosts.filter((row) => row < first).length;
  const rows = new Int32Array(count + ghosts.length);
  rows.set(ghosts.subarray(0, before));
  for (let i = 0; i < count; i++) rows[before + i] = first + i;
  rows.set(ghosts.subarray(before), before + count);

  const placeOf = (row: number): number =>
    ownership.owns(row) ? before + row - first : lastUpTo(rows, row);
  const entries = new Entries(block.field, block.nnz + A.coupling.columns.length + foreign.count);
  const keep: Visit = (row, column, re, im) => {
    const j = placeOf(column);
    if (rows[j] === column && !(block.hermitian && column > row))
      entries.add(placeOf(row), j, re, im);
  };
  for (let i = 0; i < count; i++) forEachInBandRow(A, i, keep);
  forEachCoordinate(foreign, keep);
  const matrix = SparseMatrix.adopt({
    ...entries.toRows(rows.length, rows.length),
    hermitian: block.hermitian,
  });
  return { matrix, rows, halo: new Halo(ownership, ghosts) };
}

/** The rows of other ranks within so many steps of this one's, ascending, and their entries. */
function fetchRings(A: Band, rings: number): { ghosts: Int32Array; entries: Entries } {
  const { ownership } = A;
  const { field } = A.block;
  const mail = new Mail(ownership.communicator);
  // The last ring leads nowhere, so a triangle of it is enough.
  const whole = rings > 1 ? withBothTriangles(A.block) : A.block;
  const entries = new Entries(field);
  const known = new Set(A.halo.ghosts);
  let ring = [...known];
  for (let step = 1; step <= rings && !ownership.communicator.every(ring.length === 0); step++) {
    for (const row of ring) mail.to(ownership.ownerOf(row)).put(row);
    forEachRecord(mail.deliver(), 1, (data, at, asker) => {
      const reply: Visit = (...entry) => putEntry(mail.to(asker), field, ...entry);
      forEachInBandRow(A, data[at] - ownership.first, reply, whole);
    });
    ring = [];
    forEachMailed(mail.deliver(), field, (row, column, re, im) => {
      entries.add(row, column, re, im);
      if (step === rings || ownership.owns(column) || known.has(column)) return;
      known.add(column);
      ring.push(column);
    });
  }
  return { ghosts: Int32Array.from(known).sort(), entries };
}

export class OverlappingSchwarz implements SpreadOperator {
  private readonly halo: Halo;
  /** Where the rank's own rows, and then its ghosts, are in the subdomain. */
  private readonly places: Int32Array;
  private readonly resident: Resident;

  /** @param form Of the subdomain's M⁻¹. Absent if that is empty. */
  constructor(
    { ownership }: Band,
    { matrix, rows, halo }: Subdomain,
    private readonly form: Built['form'] | undefined,
    execution: ExecutionOptions,
  ) {
    const { field, n } = matrix;
    const [{ first, count }, { ghosts }] = [ownership, (this.halo = halo)];
    const before = lastUpTo(rows, first);
    this.places = rows.map((_, k) => (k < count ? before + k : lastUpTo(rows, ghosts[k - count])));
    const factor = form?.kind === 'factor' ? form.factor : undefined;
    this.resident = new Resident(
      { field, n, matrices: [], factor },
      factor ? execution : { backend: 'portable' },
    );
  }

  on(space: Space, hermitian: boolean): Apply {
    const { halo } = this;
    const width = widthOf(space.field);
    const extended = new Float64Array(width * this.places.length);
    const solve = this.solver();
    return (r, z) => {
      space.store(r, extended);
      solve(halo.fill(extended, width));
      if (hermitian) halo.addBack(extended, width);
      space.load(extended, z);
    };
  }

  dispose(): void {
    this.resident.dispose();
    if (this.form?.kind === 'owned') this.form.operator.dispose();
  }

  /** In place, on the rank's own rows and then its ghosts. */
  private solver(): (x: Float64Array) => void {
    const { form, resident } = this;
    let known: { position?: Int32Array; places: Int32Array } = { places: this.places };
    if (!form) return () => {};
    return (x) =>
      resident.use(2, (backend, space) => {
        const { position } = space;
        if (position !== known.position)
          known = { position, places: this.places.map((k) => position?.[k] ?? k) };
        const [r, z] = space.vectors(2);
        placed(x, known.places, r);
        if (form.kind === 'owned') form.operator.apply(r, z);
        else backend.solver!.solve(r, z);
        picked(z, known.places, x);
      });
  }
}
