program two_libraries
  use nag_library, only: f11xaf, nag_wp, s01aaf, x04aaf
  implicit none
  real(nag_wp) :: y(1)
  integer :: ifail = -1, unit = 0

  call f11xaf('N', 1, 1, [2d0], [1], [1], 'C', [3d0], y, ifail)
  write (*, '(f3.1)') y
  call x04aaf(1, unit)
  call s01aaf()
  ifail = -1
  call f11xaf('N', 0, 1, [2d0], [1], [1], 'C', [3d0], y, ifail)
end program
