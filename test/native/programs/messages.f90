! Fails with each IFAIL and message unit, between lines of its own.
program messages
  use nag_library, only: f11zaf, nag_wp, x02ajf, x04aaf
  implicit none
  integer :: unit

  call x04aaf(0, unit)
  write (*, '(a, i0, l2)') 'unit ', unit, x02ajf() == epsilon(1.0_nag_wp)/2
  call fail(1, 6)
  call fail(-1, 6)
  call fail(-1, -1)
  call fail(-1, 0)
  call fail(0, 6)
  write (*, '(a)') 'not reached'

contains

  subroutine fail(on_entry, unit)
    integer, value :: on_entry, unit
    real(nag_wp) :: a(2) = 1
    integer :: ifail, nnz = 2, irow(2) = 1, icol(2) = 1, istr(2), iwork(1)

    call x04aaf(1, unit)
    ifail = on_entry
    write (*, '(a, i0)') 'before ', on_entry
    call f11zaf(1, nnz, a, irow, icol, 'fail', 'k', istr, iwork, ifail)
    write (*, '(a, i0)') 'after ', ifail
  end subroutine
end program
