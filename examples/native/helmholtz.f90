! A damped wave equation on a square grid: an incomplete LU factorization (f11dnf), then a solve in
! one call (f11dqf), then the same solve by reverse communication (f11brf, f11bsf and f11btf).
Program helmholtz
  Use nag_library, Only: f11brf, f11bsf, f11btf, f11dnf, f11dpf, f11dqf, f11xnf, &
    nag_wp, nagf_sparse_complex_gen_sort
  Implicit None
  Integer, Parameter :: nout = 6, side = 12, n = side*side, m = 2, maxitn = 200
  Real (Kind=nag_wp), Parameter :: tol = 1.0E-12_nag_wp
  Character (8), Parameter :: method = 'BICGSTAB'
  Complex (Kind=nag_wp), Allocatable :: a(:), work(:)
  Complex (Kind=nag_wp) :: b(n), x(n), exact(n)
  Real (Kind=nag_wp) :: anorm, rnorm, sigmax, stplhs, stprhs, wgt(1)
  Integer, Allocatable :: icol(:), irow(:), iwork(:)
  Integer :: idiag(n), ipivp(n), ipivq(n), istr(n+1)
  Integer :: i, ifail, ifail1, irevcm, itn, la, liwork, lwork, lwreq, nnz, nnzc, npivm

  la = 20*n
  liwork = 7*n + 2
  lwork = 2*n*(m+3) + m*(m+2) + 120
  Allocate (a(la), irow(la), icol(la), iwork(liwork), work(lwork))

  nnz = 0
  Do i = 1, n
    Call add(i, i, (3.9_nag_wp,0.5_nag_wp))
    If (mod(i,side)/=1) Call add(i, i-1, (-1.2_nag_wp,0.0_nag_wp))
    If (mod(i,side)/=0) Call add(i, i+1, (-0.8_nag_wp,0.0_nag_wp))
    If (i>side) Call add(i, i-side, (-1.0_nag_wp,0.0_nag_wp))
    If (i<=n-side) Call add(i, i+side, (-1.0_nag_wp,0.0_nag_wp))
    exact(i) = cmplx(i, -i, kind=nag_wp)/n
  End Do
  ifail = 0
  Call nagf_sparse_complex_gen_sort(n, nnz, a, irow, icol, 'Fail', 'Keep', istr, iwork, ifail)
  Call f11xnf('No transpose', n, nnz, a, irow, icol, 'Check', exact, b, ifail)

  Call f11dnf(n, nnz, a, la, irow, icol, 1, 0.0_nag_wp, 'C', 'N', ipivp, ipivq, istr, idiag, &
    nnzc, npivm, iwork, liwork, ifail)
  x = 0
  Call f11dqf(method, n, nnz, a, la, irow, icol, ipivp, ipivq, istr, idiag, b, m, tol, maxitn, &
    x, rnorm, itn, work, lwork, ifail)
  Write (nout, 100) 'f11dqf', itn, maxval(abs(x-exact))

  anorm = 0
  sigmax = 0
  Call f11brf(method, 'P', 'I', 'N', 1, n, m, tol, maxitn, anorm, sigmax, 0, lwreq, work, lwork, &
    ifail)
  x = 0
  irevcm = 0
  ifail = -1
  Do
    Call f11bsf(irevcm, x, b, wgt, work, lwreq, ifail)
    ifail1 = 0
    Select Case (irevcm)
    Case (-1)
      Call f11xnf('T', n, nnz, a, irow, icol, 'N', x, b, ifail1)
    Case (1)
      Call f11xnf('N', n, nnz, a, irow, icol, 'N', x, b, ifail1)
    Case (2)
      Call f11dpf('N', n, a, la, irow, icol, ipivp, ipivq, istr, idiag, 'N', x, b, ifail1)
    Case (4)
      Exit
    End Select
  End Do
  If (ifail/=0) Stop 1
  Call f11btf(itn, stplhs, stprhs, anorm, sigmax, work, lwreq, ifail)
  Write (nout, 100) 'f11bsf', itn, maxval(abs(x-exact))
  Deallocate (a, irow, icol, iwork, work)

100 Format (A, ':', I4, ' iterations, largest error ', 1P, E8.2)

Contains

  Subroutine add(row, column, value)
    Integer, Intent (In) :: row, column
    Complex (Kind=nag_wp), Intent (In) :: value

    nnz = nnz + 1
    a(nnz) = value
    irow(nnz) = row
    icol(nnz) = column
  End Subroutine
End Program
