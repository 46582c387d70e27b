! Prints with x04ca and x04cb among its own output. Then, for each format on the command line, writes
! each number with that format itself, and with x04cb on the next line.
program printing
  use, intrinsic :: ieee_arithmetic
  use nag_library, only: nag_wp, nagf_file_print_matrix_real_gen, x04abf, x04cbf
  implicit none
  real(nag_wp) :: a(3, 2) = reshape([1, 2, 99, 3, 4, 99], [3, 2]), x(114)
  character(6) :: rlabs(2) = ['one   ', 'second'], clabs(2) = ['left  ', 'right ']
  character(40) :: form
  integer :: ifail, unit, i, k

  ifail = 0
  print '(a)', 'before'
  call nagf_file_print_matrix_real_gen('General', ' ', 2, 2, a, 3, 'A title', ifail)
  print '(a)', 'between'
  call x04cbf('U', 'U', 2, 2, a, 3, 'F7.2', ' ', 'C', rlabs, 'C', clabs, 0, 2, ifail)
  do unit = -1, 0
    k = unit
    call x04abf(1, k)
    call x04cbf('G', 'X', 0, 0, a, 1, ' ', 'on unit 0', 'N', rlabs, 'N', clabs, 80, 0, ifail)
  end do
  k = 6
  call x04abf(1, k)
  print '(a)', 'after'

  x(:14) = [0d0, -0d0, 0.5d0, -0.125d0, 2.5d0, 9.9996d0, 999.96d0, 0.099996d0, 1d23, 1d-100, &
            -huge(x), tiny(x)/8, ieee_value(1d0, ieee_quiet_nan), ieee_value(1d0, ieee_negative_inf)]
  x(15:) = [(sin(1d0*i)*10d0**(mod(i, 17) - 8), i = 15, size(x))]
  x(15) = -x(14)
  do k = 1, command_argument_count()
    call get_command_argument(k, form)
    do i = 1, size(x)
      write (*, '(2x,' // form // ')') x(i)
      call x04cbf('G', 'X', 1, 1, x(i), 1, form, ' ', 'N', rlabs, 'N', clabs, 80, 0, ifail)
    end do
  end do
end program
