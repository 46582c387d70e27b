! Prints T for each claim about the helpers that is true.
program helpers
  use nag_f11_ib, only: f11dqf
  use nag_library, only: nag_rp, nagf_file_set_unit_advisory, x01aaf, x02ajf, x02akf, x02alf, &
                         x02amf, x02bbf, x04aaf
  use nag_precisions, only: wp
  implicit none
  integer :: before, after, errors

  call x04abf(0, before)
  after = 9
  call nagf_file_set_unit_advisory(1, after)
  after = 0
  call x04abf(0, after)
  call x04aaf(0, errors)
  print '(*(l1))', before == 6, after == 9, errors == 6, nag_rp == kind(1.0), &
    x01aaf(0.0_wp) == acos(-1.0_wp), x02ajf() == epsilon(1.0_wp)/2, x02akf() == tiny(1.0_wp), &
    x02alf() == huge(1.0_wp), 1/x02amf() < x02alf(), x02bbf() == huge(1)
end program
