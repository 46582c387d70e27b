/** The source of the Fortran module nag_library. */
import { type Argument, ROUTINES, type Signature } from '../../description';

const TYPES: Partial<Record<Argument['type'], string>> = {
  integer: 'integer(nag_ik)',
  real: 'real(nag_wp)',
  complex: 'complex(nag_wp)',
  logical: 'logical(nag_ik)',
  letter: 'character(1)',
  word: 'character(*)',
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

/** The long names are renames: a generic name would refuse an element passed as an array. */
export function fortranModule(int64: boolean): string {
  const signatures = ROUTINES.map(({ fl }) => fl);
  const renames = signatures.flatMap(({ name, longNames }) =>
    longNames.map(
      (longName) => `  use sparse_f11_interfaces, only: ${name}, ${longName} => ${name}`,
    ),
  );
  return `! Written by \`sparse-f11 native build\`. sparse-f11 is independent of NAG.
module sparse_f11_interfaces
  implicit none
  integer, parameter :: nag_wp = selected_real_kind(15)
  integer, parameter :: nag_ik = selected_int_kind(${int64 ? 18 : 9})
  interface
${signatures.map(subroutine).join('\n')}
    function x02ajf()
      import
      real(nag_wp) :: x02ajf
    end function
    subroutine x04aaf(iflag, nerr)
      import
      integer(nag_ik), intent(in) :: iflag
      integer(nag_ik) :: nerr
    end subroutine
  end interface
end module

module nag_library
  use sparse_f11_interfaces, only: nag_wp, x02ajf, x04aaf
${renames.join('\n')}
  implicit none
end module
`;
}
