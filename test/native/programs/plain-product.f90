! Uses no module, so nothing tells the compiler how wide the library's integers are.
program plain_product
  implicit none
  ! The padding is for a library that reads twice as far as it should.
  integer :: irow(8) = [1, 1, 2, 2, 0, 0, 0, 0], icol(8) = [1, 2, 1, 2, 0, 0, 0, 0]
  integer :: ifail(2) = [-1, 0], sizes(4) = [2, 0, 4, 0]
  double precision :: a(4) = 1, x(2) = 1, y(2)
  character :: check

  call get_command_argument(1, check)
  call f11xaf('N', sizes(1), sizes(3), a, irow, icol, check, x, y, ifail)
end program
