/** The source of the Fortran module nag_library. */
import {
  type Argument,
  PRINTERS,
  type Routine,
  ROUTINES,
  type Signature,
  SIGNATURES,
} from '../../description';

const INTEGER = 'integer(nag_ik)';

const TYPES: Partial<Record<Argument['type'], string>> = {
  integer: INTEGER,
  real: 'real(nag_wp)',
  complex: 'complex(nag_wp)',
  logical: 'logical(nag_ik)',
  letter: 'character(1)',
  word: 'character(*)',
  text: 'character(*)',
};

/** A failure leaves outputs as they were, which `intent(out)` would let the compiler forget. */
function declaration({ name, type, passing, intent }: Argument): string {
  const shape = passing === 'array' ? '(*)' : '';
  return `      ${TYPES[type]}, intent(${intent === 'in' ? 'in' : 'inout'}) :: ${name}${shape}`;
}

function subroutine({ name, arguments: all }: Signature): string {
  return `    subroutine ${name}( &
        ${all.map((argument) => argument.name).join(', &\n        ')})
      import
${all.map(declaration).join('\n')}
    end subroutine`;
}

/** The routines of runtime/fl-helpers.c: name, long name, result, and arguments with their types. */
const HELPERS: readonly [string, string, string | null, Record<string, string>][] = [
  ['x01aaf', 'nagf_math_pi', 'real(nag_wp)', { x: 'real(nag_wp), intent(in)' }],
  ['x02ajf', 'nagf_machine_precision', 'real(nag_wp)', {}],
  ['x02akf', 'nagf_machine_real_smallest', 'real(nag_wp)', {}],
  ['x02alf', 'nagf_machine_real_largest', 'real(nag_wp)', {}],
  ['x02amf', 'nagf_machine_real_safe', 'real(nag_wp)', {}],
  ['x02bbf', 'nagf_machine_integer_max', INTEGER, {}],
  ['x04aaf', 'nagf_file_set_unit_error', null, { iflag: `${INTEGER}, intent(in)`, nerr: INTEGER }],
  [
    'x04abf',
    'nagf_file_set_unit_advisory',
    null,
    { iflag: `${INTEGER}, intent(in)`, nadv: INTEGER },
  ],
];

function helper([name, , result, all]: (typeof HELPERS)[number]): string {
  return [
    `    ${result ? `${result} function` : 'subroutine'} ${name}(${Object.keys(all).join(', ')})`,
    '      import',
    ...Object.entries(all).map(([argument, type]) => `      ${type} :: ${argument}`),
    `    end ${result ? 'function' : 'subroutine'}`,
  ].join('\n');
}

/** The long names are renames: a generic name would refuse an element passed as an array. */
const use = (name: string, longName: string): string =>
  `  use sparse_f11_interfaces, only: ${name}, ${longName} => ${name}`;

const useAll = (routines: readonly Routine[]): string =>
  routines.flatMap(({ fl }) => fl.longNames.map((long) => use(fl.name, long))).join('\n');

/** Older programs name the modules of precisions and of the chapter, instead of nag_library. */
export function fortranModule(int64: boolean): string {
  const signatures = Object.values(SIGNATURES).filter(({ api }) => api === 'FL');
  return `! Written by \`sparse-f11 native build\`. sparse-f11 is independent of NAG.
module nag_precisions
  implicit none
  integer, parameter :: wp = selected_real_kind(15), rp = selected_real_kind(6)
end module

module sparse_f11_interfaces
  use nag_precisions, only: nag_wp => wp, nag_rp => rp
  implicit none
  integer, parameter :: nag_ik = selected_int_kind(${int64 ? 18 : 9})
  interface
${[...signatures.map(subroutine), ...HELPERS.map(helper)].join('\n')}
  end interface
end module

module nag_f11_ib
${useAll(ROUTINES)}
  implicit none
end module

module nag_library
  use nag_f11_ib
  use sparse_f11_interfaces, only: nag_wp, nag_rp
${useAll(PRINTERS)}
${HELPERS.map(([name, longName]) => use(name, longName)).join('\n')}
  implicit none
end module
`;
}
