/** Like program.ts, for the direct routines: valid arguments by name, and ways to spoil them. */
import * as nag from '../../compat';
import { documented, gridEntries, library, type Variables } from './program';

export const DIRECT = ['md', 'me', 'mf', 'mg', 'mh', 'mk', 'ml', 'mm'];

/** FL, and CL in its two orders of storage. */
export const STYLES = ['FL', 'Nag_ColMajor', 'Nag_RowMajor'];

const CONSTANTS: Variables = {
  spec: { N: nag.Nag_Sparse_Identity, U: nag.Nag_Sparse_User, M: nag.Nag_Sparse_Colamd },
  trans: { N: nag.Nag_NoTrans, T: nag.Nag_Trans, C: nag.Nag_ConjTrans },
  norm: { 1: nag.Nag_RealOneNorm, I: nag.Nag_RealInfNorm, M: nag.Nag_RealMaxNorm },
};

const OUTPUTS = /^(nzlumx|nnzl|nnzu|flop|rcond|rpg)$/;

export class DirectProgram {
  readonly v: Variables;
  fail = new nag.NagError();

  constructor(readonly style: string) {
    const entries = gridEntries(false).sort((p, q) => p[1] - q[1]);
    const [n, room] = [9, 100];
    const dense = (phase: number) => new Float64Array(100).map((_, k) => Math.sin(phase * k));
    const before = (j: number) => entries.filter(([, column]) => column <= j).length;
    // prettier-ignore
    this.v = {
      order: library[style], spec: 'M', trans: 'N', norm: '1', n, nrhs: 2, m: 2,
      icolzp: Int32Array.from({ length: n + 1 }, (_, j) => before(j) + 1),
      irowix: Int32Array.from(entries, ([i]) => i), a: Float64Array.from(entries, ([, , a]) => a),
      iprm: new Int32Array(7 * n).fill(-7), thresh: 1, nzlmx: room, nzlumx: room, nzumx: room,
      il: new Int32Array(7 * n + room + 4).fill(-7), lval: new Float64Array(room).fill(-7),
      iu: new Int32Array(2 * n + room + 1).fill(-7), uval: new Float64Array(room).fill(-7),
      b: dense(1), x: dense(2), c: dense(3), ldb: 10, ldx: 11, ldc: 9, alpha: 2, beta: 3,
      ferr: new Float64Array(2), berr: new Float64Array(2),
      anorm: 12, nnzl: 0, nnzu: 0, flop: 0, rcond: 0, rpg: 0,
    };
  }

  /** Does all that must come before `routine`. */
  readyFor(routine: string): this {
    for (const earlier of ['md', 'me']) if (earlier < routine) this.call(earlier);
    return this;
  }

  argumentNames(routine: string): string[] {
    return documented.find(({ names }) => names[0] === this.name(routine))!.args.slice(0, -1);
  }

  /** Calls silently. Returns 0 on success, or else IFAIL or the name of the NE_ code. */
  call(routine: string, changes: Variables = {}): number | string {
    const values = { ...this.v, ...changes };
    const names = this.argumentNames(routine);
    const isOutput = (name: string) => OUTPUTS.test(name) || routine + name === 'mlanorm';
    const args = names.map((name) => {
      const value = values[name.replace(/^pd/, 'ld')];
      if (typeof value === 'number' && isOutput(name)) return nag.ref(value);
      const isOption = this.style !== 'FL' && typeof value === 'string';
      return isOption ? (CONSTANTS[name][value] ?? -1) : value;
    });
    const ifail = nag.ref(1);
    library[this.name(routine)](...args, this.style === 'FL' ? ifail : this.fail);
    names.forEach((name, k) => isOutput(name) && (this.v[name] = args[k]?.value ?? this.v[name]));
    return this.style === 'FL' ? ifail.value : this.fail.code && this.fail.message.split(':')[0];
  }

  private name(routine: string): string {
    return `f11${routine}${this.style === 'FL' ? 'f' : 'c'}`;
  }
}

/** The routines, the change, and its IFAIL and NE_ code. */
type Case = [string, (v: Variables) => Variables, number, string];

const element = (name: string, k: number, value: number) => (v: Variables) => ({
  [name]: v[name].with(k, value),
});

const TABLE: Case[] = [
  [DIRECT.join(' '), () => ({ n: -1 }), 1, 'INT'],
  ['md', () => ({ spec: 'X' }), 1, 'BAD_PARAM'],
  ['mf mh mk', () => ({ trans: 'C' }), 1, 'BAD_PARAM'],
  ['mg', () => ({ norm: 'M' }), 1, 'BAD_PARAM'],
  ['mf mh mk', () => ({ nrhs: -1, m: -1 }), 1, 'INT'],
  ['mf mh mk', () => ({ ldb: 0 }), 1, 'INT'],
  ['mf mh mk', () => ({ ldb: 1 }), 1, 'INT_2'],
  ['mh mk', () => ({ ldx: 1, ldc: 1 }), 1, 'INT_2'],
  ['md', () => ({ spec: 'U' }), 2, 'INVALID_PERM_COL'],
  ['md', element('icolzp', 0, 0), 4, 'SPARSE_COL'],
  ['md', element('icolzp', 4, 2), 4, 'SPARSE_COL'],
  ['md', element('icolzp', 9, 2 ** 31 - 1), 4, 'SPARSE_COL'],
  ['mh mk ml mm', element('icolzp', 0, 0), 1, 'SPARSE_COL'],
  ['mh mk ml mm', element('icolzp', 4, 2 ** 31 - 1), 1, 'SPARSE_COL'],
  ['md', element('irowix', 1, 10), 5, 'SPARSE_ROW'],
  ['md', element('irowix', 1, 1), 5, 'SPARSE_ROW'],
  ['me mh mk ml', element('irowix', 1, 0), 1, 'SPARSE_ROW'],
  ['me mh ml', element('irowix', 1, 1), 1, 'SPARSE_ROW'],
  ['me', () => ({ thresh: 1.5 }), 1, 'REAL'],
  ['me', () => ({ nzumx: 0 }), 1, 'INT'],
  ['me', element('a', 3, Infinity), 1, 'REAL_ARRAY'],
  ['me', element('iprm', 0, 9), 1, 'INVALID_PERM_COL'],
  ['me', () => ({ nzlmx: 1 }), 2, 'NZLMX_TOO_SMALL'],
  ['me', () => ({ nzumx: 1 }), 3, 'NZUMX_TOO_SMALL'],
  ['me', () => ({ nzlumx: 1 }), 4, 'NZLUMX_TOO_SMALL'],
  ['me', (v) => ({ a: v.a.slice().fill(0, 0, 3) }), 5, 'SINGULAR_MATRIX'],
  ['mf mh', element('iprm', 18, 9), 2, 'INVALID_PERM_ROW'],
  ['mf mh', element('iprm', 0, 9), 3, 'INVALID_PERM_COL'],
  ['mm', element('iprm', 0, 9), 2, 'INVALID_PERM_COL'],
  ['mf mg mh mm', element('il', 0, 0), 1, 'BAD_PARAM'],
  ['mf mg mh mm', element('iu', 10, 2 ** 31 - 1), 1, 'BAD_PARAM'],
  ['mg', () => ({ anorm: -1 }), 1, 'REAL'],
];

export const FAULTS = TABLE.flatMap(([routines, change, ifail, code]) =>
  routines.split(' ').map((routine) => ({ routine, change, ifail, code: `NE_${code}` })),
);
