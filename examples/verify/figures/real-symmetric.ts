// Results that The Numerical Algorithms Group publishes for its real symmetric examples.
// ../compare.ts explains the notation.
import type { Published } from '../compare';

export const realSymmetric: Record<string, Published> = {
  f11gd: {
    shows: 'CG with IC, monitored',
    sources: [
      'https://support.nag.com/numeric/fl/nagdoc_latest/examples/baseresults/f11gdfe.r.html',
    ],
    noiseBound: 3.92e-4,
    figures: {
      monitor: [
        {
          itn: '2',
          stplhs: '1.9938',
          x: '0.96320 1.9934 3.0583 4.1453 4.8289 5.6630 7.1062',
          residual: '-0.22960 0.22254 0.095827 -0.25155 -0.17160 0.67533 -0.34737',
        },
        {
          itn: '4',
          stplhs: '0.0066574',
          x: '0.99940 2.0011 3.0008 3.9996 4.9991 5.9993 7.0007',
          residual: `
            -0.0010551 -0.0024675 -1.7116e-5 4.4929e-5 0.0021359 -8.7482e-4 6.2045e-5`,
        },
      ],
      itn: '5',
      stplhs: '~2.0428e-14',
      stprhs: '3.9200e-4',
      anorm: '10.000',
      sigmax: '1.3596±0.001',
      x: '1.0000 2.0000 3.0000 4.0000 5.0000 6.0000 7.0000',
      residual: '~0 ~0 ~-2.6645e-15 ~-3.5527e-15 ~-5.3291e-15 ~1.7764e-15 ~7.1054e-15',
    },
  },
  f11ja: {
    shows: 'incomplete Cholesky',
    sources: [
      'https://support.nag.com/numeric/cl/nagdoc_cl26/examples/baseresults/f11jace.r.html',
      'https://support.nag.com/numeric/nl/nagdoc_28.4/examples/baseresults/f11jafe.r.html',
    ],
    figures: {
      nnzc: '16',
      npivm: '0',
      c: {
        a: `
          0.50000 0.33333 0.33333 0.27273 -0.54545 0.52381 -0.27273 0.26829 0.66667 0.52381
          0.26829 0.34788 -1.0000 0.53659 -0.53455 0.90461`,
        irow: '1 2 3 3 4 4 5 5 6 6 6 6 7 7 7 7',
        icol: '1 2 2 3 3 4 3 5 2 4 5 6 1 5 6 7',
      },
      ipiv: '3 4 5 6 1 2 7',
    },
  },
  f11jb: {
    shows: 'direct solves, with and without RCM',
    sources: [
      'https://support.nag.com/numeric/fl/nagdoc_latest/examples/baseresults/f11jbfe.r.html',
    ],
    figures: {
      x: '0.7000 0.1600 0.5200 0.7700 0.2800 0.2100 0.9300 0.2000 0.9000',
      xReordered: '0.7000 0.1600 0.5200 0.7700 0.2800 0.2100 0.9300 0.2000 0.9000',
    },
  },
  f11jc: {
    shows: 'CG with IC(1), growing arrays',
    sources: [
      'https://support.nag.com/numeric/fl/nagdoc_latest/examples/baseresults/f11jcfe.r.html',
    ],
    noiseBound: 1e-6 * (29 + 10 * 7),
    figures: {
      itn: '1',
      rnorm: '~7.105e-15',
      x: '1.0000 2.0000 3.0000 4.0000 5.0000 6.0000 7.0000',
    },
  },
  f11jd: {
    shows: 'CG with SSOR, in a loop',
    sources: [
      'https://support.nag.com/numeric/fl/nagdoc_latest/examples/baseresults/f11jdfe.r.html',
    ],
    noiseBound: 1e-6 * (29 + 10 * 7),
    figures: {
      itn: '6',
      stplhs: '~7.105e-15',
      x: '1.0000 2.0000 3.0000 4.0000 5.0000 6.0000 7.0000',
    },
  },
  f11je: {
    shows: 'CG with SSOR',
    sources: [
      'https://support.nag.com/numeric/cl/nagdoc_fl26.2/examples/baseresults/f11jefe.r.html',
    ],
    figures: {
      itn: '6',
      rnorm: '5.026e-6',
      x: '1.0000 2.0000 3.0000 4.0000 5.0000 6.0000 7.0000',
    },
  },
  f11xe: {
    shows: 'product from the lower triangle',
    sources: ['https://support.nag.com/numeric/nl/nagdoc_30.3/examples/baseresults/f11xefe.r.html'],
    figures: {
      y: '4.100 -2.940 1.410 2.530 4.350 1.290 5.010 0.5200 4.570',
    },
  },
  f11ye: {
    shows: 'reverse Cuthill-McKee',
    sources: [
      'https://support.nag.com/numeric/fl/nagdoc_latest/examples/baseresults/f11yefe.r.html',
    ],
    figures: {
      perm: `
        1 5 2 6 4 3 26 7 30 11 12 10 21 16 27 25 8 29 17 15 13 9 22 20 28 24 42 43 18 14 37 38 23
        19 47 48 41 44 32 33 36 39 52 53 46 49 45 31 34 40 51 54 50 58 35 57 55 59 56 60`,
      info: '34 490 10 458',
    },
  },
  f11zb: {
    shows: 'sorting a lower triangle',
    sources: ['https://support.nag.com/numeric/fl/nagdoc_fl26/examples/baseresults/f11zbfe.r.html'],
    figures: {
      nnz: '5',
      a: '4.000 6.000 4.000 2.000 3.000',
      irow: '1 2 3 3 4',
      icol: '1 2 2 3 4',
    },
  },
};
