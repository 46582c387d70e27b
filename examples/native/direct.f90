! All eight direct routines, on the matrix of NAG's published examples. The factor's arrays start with
! no room, and grow until f11mef succeeds.
program direct
  use nag_library, only: f11mdf, f11mef, f11mff, f11mgf, f11mhf, f11mkf, f11mlf, f11mmf, nag_wp, &
                         x04caf, x04cbf
  implicit none
  integer, parameter :: n = 5, nrhs = 2
  integer :: icolzp(n + 1) = [1, 3, 5, 7, 9, 12], irowix(11) = [1, 3, 1, 5, 2, 3, 2, 4, 3, 4, 5]
  real(nag_wp) :: a(11) = [2, 4, 1, -2, 1, 1, -1, 1, 1, 2, 3]
  integer :: iprm(7*n), nzlmx = 1, nzlumx = 1, nzumx = 1, nnzl, nnzu, ifail
  integer, allocatable :: il(:), iu(:)
  real(nag_wp), allocatable :: lval(:), uval(:)
  real(nag_wp) :: b(n, nrhs), x(n, nrhs), c(n, nrhs), ferr(nrhs), berr(nrhs), flop, anorm, rcond, rpg
  character(1) :: none(1)

  ifail = 0
  call f11mdf('M', n, icolzp, irowix, iprm, ifail)
  print '(a, 5i2)', ' Column permutation', iprm(n + 1:2*n)

  do
    allocate (il(7*n + nzlmx + 4), lval(nzlumx), iu(2*n + nzumx + 1), uval(nzumx))
    ifail = 1
    call f11mef(n, irowix, a, iprm, 1.0_nag_wp, nzlmx, nzlumx, nzumx, il, lval, iu, uval, nnzl, &
                nnzu, flop, ifail)
    if (ifail == 0) exit
    deallocate (il, lval, iu, uval)
    ! With ifail = 4, nzlumx has come back as a size that will do.
    if (ifail == 2) nzlmx = 4*nzlmx
    if (ifail == 3) nzumx = 4*nzumx
    if (ifail < 2 .or. ifail > 4) error stop 'f11mef failed'
  end do
  print '(a, i3)', ' Entries in the factors', nnzl + nnzu - n
  call x04cbf('G', 'X', 1, 10, lval, 1, 'F7.2', 'lval', 'N', none, 'N', none, 80, 0, ifail)
  call x04cbf('G', 'X', 1, 4, uval, 1, 'F7.2', 'uval', 'N', none, 'N', none, 80, 0, ifail)

  b(:, 1) = [1.56_nag_wp, -0.25_nag_wp, 3.6_nag_wp, 1.33_nag_wp, 0.52_nag_wp]
  b(:, 2) = 2*b(:, 1)
  x = b
  call f11mff('N', n, iprm, il, lval, iu, uval, nrhs, x, n, ifail)
  call f11mhf('N', n, icolzp, irowix, a, iprm, il, lval, iu, uval, nrhs, b, n, x, n, ferr, berr, ifail)
  call x04caf('G', ' ', n, nrhs, x, n, 'X', ifail)
  print '(a, 2es8.1)', ' ferr', ferr, ' berr', berr

  call f11mkf('T', n, nrhs, 1.0_nag_wp, icolzp, irowix, a, x, n, 0.0_nag_wp, c, n, ifail)
  print '(a, 5f7.4)', ' The transpose times x', c(:, 1)

  call f11mlf('1', anorm, n, icolzp, irowix, a, ifail)
  call f11mgf('1', n, il, lval, iu, uval, anorm, rcond, ifail)
  call f11mmf(n, icolzp, a, iprm, il, lval, iu, uval, rpg, ifail)
  print '(a, 3f7.3)', ' Norm, condition and pivot growth', anorm, 1/rcond, rpg
  deallocate (il, lval, iu, uval)
end program
