*     Heat in a rod, in Fortran 77: incomplete Cholesky (F11JAF) with
*     conjugate gradients (F11JCF), then SSOR with SYMMLQ (F11JEF).
      PROGRAM ROD
      INTEGER          NOUT, N, LA, LIWORK, LWORK
      PARAMETER        (NOUT=6,N=50,LA=6*N,LIWORK=2*LA+7*N+1,
     +                 LWORK=7*N+120)
      DOUBLE PRECISION RNORM, TOL
      INTEGER          I, IFAIL, ITN, NNZ, NNZC, NPIVM
      CHARACTER*6      METHOD
      DOUBLE PRECISION A(LA), B(N), WORK(LWORK), X(N)
      INTEGER          ICOL(LA), IPIV(N), IROW(LA), ISTR(N+1),
     +                 IWORK(LIWORK)
      EXTERNAL         F11JAF, F11JCF, F11JEF, REPORT
*
*     The lower triangle, and the load for which X(I) = I.
      NNZ = 0
      DO 20 I = 1, N
         IF (I.GT.1) THEN
            NNZ = NNZ + 1
            A(NNZ) = -1.0D0
            IROW(NNZ) = I
            ICOL(NNZ) = I - 1
         END IF
         NNZ = NNZ + 1
         A(NNZ) = 2.0D0
         IROW(NNZ) = I
         ICOL(NNZ) = I
         B(I) = 0.0D0
         X(I) = 0.0D0
   20 CONTINUE
      B(N) = N + 1
      TOL = 1.0D-13
*
      IFAIL = 0
      CALL F11JAF(N,NNZ,A,LA,IROW,ICOL,0,0.0D0,'N',0.0D0,'M',IPIV,ISTR,
     +            NNZC,NPIVM,IWORK,LIWORK,IFAIL)
      METHOD = 'CG'
      CALL F11JCF(METHOD,N,NNZ,A,LA,IROW,ICOL,IPIV,ISTR,B,TOL,200,X,
     +            RNORM,ITN,WORK,LWORK,IFAIL)
      CALL REPORT(NOUT,'f11jcf',ITN,N,X)
*
      DO 40 I = 1, N
         X(I) = 0.0D0
   40 CONTINUE
      METHOD = 'SYMMLQ'
      CALL F11JEF(METHOD,'S',N,NNZ,A,IROW,ICOL,1.5D0,B,TOL,200,X,RNORM,
     +            ITN,WORK,LWORK,IWORK,IFAIL)
      CALL REPORT(NOUT,'f11jef',ITN,N,X)
      END
*
      SUBROUTINE REPORT(NOUT,NAME,ITN,N,X)
      INTEGER          NOUT, ITN, N, I
      CHARACTER*(*)    NAME
      DOUBLE PRECISION X(N), WORST
      WORST = 0.0D0
      DO 20 I = 1, N
         WORST = MAX(WORST,ABS(X(I)-I))
   20 CONTINUE
      WRITE (NOUT,99999) NAME, ITN, WORST
99999 FORMAT (A,':',I4,' iterations, largest error ',1P,E8.2)
      END
