! Two interleaved solves whose work arrays are rows of one matrix, so that the compiler passes a
! temporary at each call. Then the same with allocations in between, and with the matrix moving.
program strided
  use nag_library, only: f11gdf, f11gef, f11jaf, f11jcf, f11jef, f11xef, wp => nag_wp
  implicit none
  integer, parameter :: n = 40, nnz = 2*n - 1, la = 2*nnz, lwork = 120 + 5*n
  real(wp) :: a(la, 2), b(n, 2), exact(n, 2)
  integer :: irow(la), icol(la), i, k, ifail

  irow(:nnz) = [(i/2 + 1, i=1, nnz)]
  icol(:nnz) = [((i + 1)/2, i=1, nnz)]
  do k = 1, 2
    a(:nnz, k) = merge(2.0_wp + k*k, -1.0_wp, irow(:nnz) == icol(:nnz))
    exact(:, k) = [(sin(real(i*k, wp)), i=1, n)]
    ifail = 0
    call f11xef(n, nnz, a(:, k), irow, icol, 'C', exact(:, k), b(:, k), ifail)
  end do
  call interleave('strided')
  call interleave('allocating')
  call interleave('moving')
  call with_older_workspace()

contains

  subroutine interleave(habit)
    character(*), intent(in) :: habit
    real(wp), allocatable :: work(:, :), elsewhere(:, :)
    real(wp), pointer :: litter(:)
    real(wp) :: u(n, 2), v(n, 2), wgt(1)
    integer :: irevcm(2), lwreq

    allocate (work(2, lwork), source=0.0_wp)
    u = 0
    v = b
    irevcm = 0
    do k = 1, 2
      call f11gdf('CG', 'N', 'N', 'I', 'N', 1, n, 1e-12_wp, 200, 8.0_wp, 0.0_wp, 0.0_wp, 0, 0, &
                  lwreq, work(k, :), lwork, ifail)
    end do
    do while (any(irevcm /= 4))
      do k = 1, 2
        if (irevcm(k) == 4) cycle
        call f11gef(irevcm(k), u(:, k), v(:, k), wgt, work(k, :), lwork, ifail)
        if (irevcm(k) == 1) call f11xef(n, nnz, a(:, k), irow, icol, 'N', u(:, k), v(:, k), ifail)
        if (habit /= 'strided') allocate (litter(lwork))
        if (habit /= 'moving') cycle
        elsewhere = work
        work = 0
        call move_alloc(elsewhere, work)
      end do
    end do
    print '(a, l2)', habit, all(abs(u - exact) < 1e-9_wp)
  end subroutine

  subroutine with_older_workspace()
    real(wp) :: x(n, 2), work(6*n), rnorm
    integer :: ipiv(n), istr(n + 1), iwork(2*la + 7*n + 1), itn, nnzc, npivm

    x = 0
    call f11jaf(n, nnz, a, la, irow, icol, 0, 0.0_wp, 'N', 0.0_wp, 'N', ipiv, istr, nnzc, npivm, &
                iwork, size(iwork), ifail)
    call f11jcf('CG', n, nnz, a, la, irow, icol, ipiv, istr, b, 1e-12_wp, 200, x, rnorm, itn, &
                work, 6*n, ifail)
    call f11jef('CG', 'S', n, nnz, a(:, 2), irow, icol, 1.0_wp, b(:, 2), 1e-12_wp, 200, x(:, 2), &
                rnorm, itn, work, 6*n, iwork, ifail)
    print '(a, l2)', 'lwork = 6n', all(abs(x - exact) < 1e-9_wp)
  end subroutine
end program
