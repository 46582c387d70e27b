! A relinked Fortran program as a contender, speaking the protocol of harness/child.ts:
! relinked SYSTEM SOLUTION TASK METHOD M, where TASK is "direct", "reverse" or "smallest".
program relinked
  use, intrinsic :: iso_fortran_env, only: int64, output_unit
  use nag_library, only: f11brf, f11bsf, f11btf, f11dnf, f11dpf, f11dqf, f11dsf, f11xnf, wp => nag_wp
  implicit none
  integer, parameter :: maxitn = 10000
  character(4096) :: system_path, solution_path
  character(8) :: task, method, text
  complex(wp), allocatable :: a(:), b(:), x(:), v(:), work(:)
  integer, allocatable :: irow(:), icol(:), ipivp(:), ipivq(:), istr(:), idiag(:), iwork(:)
  real(wp) :: anorm, tol, rnorm, start, factor_seconds, seconds
  integer :: n, nnz, la, m, lwork, nnzc, npivm, itn = 0, ifail = 0, repeats = 1, status, unit, k

  call get_command_argument(1, system_path)
  call get_command_argument(2, solution_path)
  call get_command_argument(3, task)
  call get_command_argument(4, method)
  call get_command_argument(5, text)
  read (text, *) m
  call load()
  write (*, '(a)') '{}'

  do
    flush (output_unit)
    read (*, *, iostat=status)
    if (status /= 0) exit
    x = 0
    factor_seconds = 0
    start = now()
    if (task == 'smallest') then
      do k = 1, repeats
        x(1) = 0
        call f11dsf('CGS', 'N', 1, 1, a, [1], [1], 1.0_wp, b, 1, tol, maxitn, x, rnorm, itn, &
                    work, lwork, iwork, ifail)
      end do
    else
      call f11dnf(n, nnz, a, la, irow, icol, 0, 0.0_wp, 'N', 'N', ipivp, ipivq, istr, idiag, &
                  nnzc, npivm, iwork, size(iwork), ifail)
      factor_seconds = now() - start
      if (task == 'reverse') call reverse()
      if (task == 'direct') call f11dqf(method, n, nnz, a, la, irow, icol, ipivp, ipivq, istr, &
                                        idiag, b, m, tol, maxitn, x, rnorm, itn, work, lwork, ifail)
    end if
    seconds = (now() - start)/repeats
    if (task == 'smallest') repeats = 10000 ! The first run is the start-up.

    open (newunit=unit, file=solution_path, access='stream', status='replace')
    write (unit) x
    close (unit)
    write (*, '(a, es12.5, a, es12.5, a, i0, a)') '{"seconds":', seconds, ',"factorSeconds":', &
      factor_seconds, ',"iterations":', itn, '}'
  end do

contains

  real(wp) function now()
    integer(int64) :: count, rate
    call system_clock(count, rate)
    now = real(count, wp)/rate
  end function

  ! Reads the file that problems/file.ts writes.
  subroutine load()
    real(wp) :: header(7)
    integer :: i

    open (newunit=unit, file=system_path, access='stream', status='old')
    read (unit) header
    n = nint(header(1))
    nnz = nint(header(2))
    anorm = header(5)
    tol = header(7)
    m = min(m, n)
    la = 2*nnz + min(10*nnz, 1000000)
    lwork = n*(2*m + 12) + 1200
    allocate (a(la), irow(la), icol(la), b(n), x(n), v(n), work(lwork), iwork(7*n + 2))
    allocate (ipivp(n), ipivq(n), istr(n + 1), idiag(n))
    read (unit) a(:nnz), b, istr, icol(:nnz)
    close (unit)
    icol(:nnz) = icol(:nnz) + 1
    do i = 1, n
      irow(istr(i) + 1:istr(i + 1)) = i
    end do
  end subroutine

  subroutine reverse()
    real(wp) :: wgt(1), stplhs, stprhs, norm, sigmax
    integer :: irevcm, lwreq

    call f11brf(method, 'P', 'I', 'N', 1, n, m, tol, maxitn, anorm, 0.0_wp, 0, lwreq, work, lwork, &
                ifail)
    v = b
    irevcm = 0
    do while (irevcm /= 4)
      call f11bsf(irevcm, x, v, wgt, work, lwork, ifail)
      if (irevcm == 1) call f11xnf('N', n, nnz, a, irow, icol, 'N', x, v, ifail)
      if (irevcm == 2) call f11dpf('N', n, a, la, irow, icol, ipivp, ipivq, istr, idiag, 'N', x, &
                                   v, ifail)
    end do
    call f11btf(itn, stplhs, stprhs, norm, sigmax, work, lwork, ifail)
  end subroutine
end program
