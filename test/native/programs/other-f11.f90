! The other library's own F11 routine, in an object of its own as in any large archive.
subroutine f11xaf()
  stop 'the other f11xaf ran'
end subroutine
