import type { Cause, Codes } from './causes';
import type { ENUMS } from './enums';
import type { ErrorName } from './error-codes';

/** NAG's two interfaces: Fortran and C. */
export type Api = 'FL' | 'CL';

export type EnumType = keyof typeof ENUMS;

/** One value that an option may take. */
export interface Choice {
  /** What the caller passes: FL's letter, word or integer, or the value of a CL constant. */
  readonly given: string | number;
  /** How the caller writes it: `'N'`, `2` or `Nag_NoTrans`. */
  readonly spelling: string;
  /** What the logic sees, whichever interface was called. */
  readonly meaning: string;
  readonly doc: string;
}

export interface Argument {
  readonly name: string;
  /**
   * The type of the scalar, or of an array's elements. The options `letter`, Character(1), and `word`,
   * Character(*), occur in FL only, and `enum`, `comm` and `error` (NagError) in CL only. `text` is any string.
   */
  readonly type:
    | 'integer'
    | 'real'
    | 'complex'
    | 'logical'
    | 'letter'
    | 'word'
    | 'text'
    | 'enum'
    | 'comm'
    | 'error';
  /**
   * `value`: a scalar input. `ref`: a scalar that is written, `{ value }` or `T *`. `array`: `T[]`.
   * `growing`: an array that may be replaced by a longer one, `{ value }` or `T *[]`.
   * `struct`: a pointer to Nag_Sparse_Comm or NagError.
   */
  readonly passing: 'value' | 'ref' | 'array' | 'growing' | 'struct';
  /** `scratch` is workspace that NAG needs and we neither read nor write; its size is checked. */
  readonly intent: 'in' | 'out' | 'inout' | 'scratch';
  /**
   * An array's length in elements: a sum such as `7*n+nzlmx+4`, whose names are integer arguments
   * (their values on entry, if they are refs). With `*`, the logic says how many it needs.
   */
  readonly extent?: string;
  /** What an extent of `*` comes to, in words. */
  readonly implied?: string;
  /** The array may be absent, or a dummy, when the options leave it unused. Text may be null. */
  readonly optional?: boolean;
  readonly enumType?: EnumType;
  readonly choices?: readonly Choice[];
  readonly doc: string;
}

/** What tells the routines of one family apart. */
export interface Variant {
  readonly api: Api;
  readonly field: 'real' | 'complex';
  /** The matrix is Hermitian (real: symmetric), and only its lower triangle is stored. */
  readonly hermitian: boolean;
}

/** An IFAIL value, or minus the position of the argument at fault. */
export type Ifail = number | '-i';

/** What the routines of a family have in common, as one variant sees it. */
export interface Outline {
  /** The function of compat/logic that does the work. */
  readonly logic: string;
  readonly summary: string;
  /** In order, without the final `ifail` or `fail`. `false` marks one that this variant lacks. */
  readonly arguments: readonly (Argument | false)[];
  readonly exits: readonly (readonly [Ifail, ...(Cause | false)[]])[];
  readonly codes?: Codes;
}

export type Family = (variant: Variant) => Outline;

/** One callable function. */
export interface Signature extends Variant {
  /** The short name, such as `f11dqf`. */
  readonly name: string;
  readonly longNames: readonly string[];
  readonly logic: string;
  readonly summary: string;
  /** In order, ending with `ifail` or `fail`. */
  readonly arguments: readonly Argument[];
  readonly exits: Readonly<Partial<Record<Cause, { ifail: Ifail; code: ErrorName }>>>;
}

export interface Routine {
  /** The name without its last letter, such as `f11dq`. */
  readonly name: string;
  readonly fl: Signature;
  readonly cl: Signature;
}
