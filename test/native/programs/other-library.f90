! Stands in for NAG's library: its own nag_library and x04aaf, and a routine of another chapter.
module nag_library
  integer, parameter :: nag_wp = kind(1d0)
  external :: f11xaf, s01aaf, x04aaf
end module

subroutine x04aaf(iflag, nerr)
  integer, save :: unit = 6
  if (iflag == 1) unit = nerr
  nerr = unit
end subroutine

subroutine s01aaf()
  call x04aaf(0, nerr)
  write (nerr, '(a, i0)') 'the other library writes to unit ', nerr
end subroutine
