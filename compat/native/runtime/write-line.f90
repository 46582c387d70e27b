! Writes through the Fortran runtime, so that a message keeps its place in the program's output.
subroutine sf11_write_line(unit, line, length) bind(c)
  use, intrinsic :: iso_c_binding, only: c_char, c_int
  use, intrinsic :: iso_fortran_env, only: output_unit
  implicit none
  integer(c_int), value :: unit, length
  character(kind=c_char), intent(in) :: line(length)
  integer :: ignored

  flush (output_unit, iostat=ignored)
  write (unit, '(*(a))', iostat=ignored) line
  flush (unit, iostat=ignored)
end subroutine
