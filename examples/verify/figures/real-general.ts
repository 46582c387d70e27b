// Results that The Numerical Algorithms Group publishes for its real nonsymmetric examples.
// ../compare.ts explains the notation.
import type { Published } from '../compare';

export const realGeneral: Record<string, Published> = {
  f11bd: {
    shows: 'Bi-CGSTAB with ILU, monitored',
    sources: [
      'https://support.nag.com/numeric/fl/nagdoc_latest/examples/baseresults/f11bdfe.r.html',
    ],
    noiseBound: 5.59e-6,
    figures: {
      monitor: [
        {
          itn: '1',
          stplhs: '140.59',
          x: '-4.5858 1.0154 -2.2234 6.0097 1.3827 -7.9070 0.44270 5.9248',
          residual: '15.256 26.624 -8.7498 18.602 8.2821 20.416 9.6094 33.055',
        },
        {
          itn: '2',
          stplhs: '32.742',
          x: '4.1642 4.9370 4.8101 5.4324 5.8531 11.925 8.4826 6.0625',
          residual: '-2.9585 -5.5523 0.82070 -16.828 0.55975 -1.9150 1.0081 -3.1004',
        },
      ],
      itn: '3',
      stplhs: '~1.0373e-8',
      stprhs: '5.5900e-6',
      anorm: '11.000',
      x: '1.0000 2.0000 3.0000 4.0000 5.0000 6.0000 7.0000 8.0000',
      residual: `
        ~-1.3554e-9 ~-2.6109e-9 ~2.2471e-10 ~-3.2203e-9 ~6.3045e-10 ~-5.2431e-10 ~9.5771e-10
        ~-8.4890e-10`,
    },
  },
  f11da: {
    shows: 'incomplete LU',
    sources: [
      'https://support.nag.com/numeric/cl/nagdoc_cl26.2/examples/baseresults/f11dace.r.html',
    ],
    figures: {
      nnzc: '11',
      npivm: '0',
      ipivp: '1 3 2 4',
      ipivq: '2 1 3 4',
      c: {
        a: `
          1.000000 1.000000 0.3333333 -0.6666667 -0.3333333 0.5000000 0.6666667 -2.000000
          0.3333333 1.500000 -3.000000`,
        irow: '1 1 2 2 3 3 3 4 4 4 4',
        icol: '1 3 2 4 2 3 4 1 2 3 4',
      },
    },
  },
  f11db: {
    shows: 'complete LU as a direct solver',
    sources: ['https://support.nag.com/numeric/nl/nagdoc_30.3/examples/baseresults/f11dbfe.r.html'],
    figures: {
      x: '1.000 2.000 3.000 4.000',
    },
  },
  f11dc: {
    shows: 'CGS with ILU, growing arrays',
    sources: [
      'https://support.nag.com/numeric/cl/nagdoc_cl26.2/examples/baseresults/f11dcce.r.html',
      'https://support.nag.com/numeric/fl/nagdoc_fl26.2/examples/baseresults/f11dcfe.r.html',
    ],
    // The Fortran results give this bound, which is tighter than the stopping criterion.
    noiseBound: 1e-12,
    figures: {
      itn: '4',
      x: '1.000000 2.000000 3.000000 4.000000 5.000000 6.000000 7.000000 8.000000',
      rnorm: '~8.527e-14',
    },
  },
  f11dd: {
    shows: 'RGMRES with SSOR, in a loop',
    sources: ['https://support.nag.com/numeric/nl/nagdoc_30.3/examples/baseresults/f11ddfe.r.html'],
    figures: {
      itn: '12',
      anorm: '12.00',
      stplhs: '3.841e-9',
      x: '1.0000 2.0000 3.0000 4.0000 5.0000',
    },
  },
  f11de: {
    shows: 'RGMRES with SSOR',
    sources: [
      'https://support.nag.com/numeric/fl/nagdoc_latest/examples/baseresults/f11defe.r.html',
    ],
    figures: {
      itn: '13',
      rnorm: '5.087e-9',
      x: '1.0000 2.0000 3.0000 4.0000 5.0000',
    },
  },
  f11df: {
    shows: 'ILU of overlapping blocks',
    sources: [
      'https://support.nag.com/numeric/cl/nagdoc_latest/examples/baseresults/f11dfce.r.html',
    ],
    figures: {
      nnzc: '73',
      blockOrder: '6 9 6',
      blockLowestRow: '1 1 4',
      blockPosition: '34 54 87',
      c: {
        a: `
          0.0156250 -0.312500 -0.312500 -0.187500 0.0165975 -0.331950 -0.331950 -0.199170
          0.0166621 -0.333241 -0.187500 0.0165975 -0.331950 -0.199170 -0.199170 0.0178466
          -0.356931 -0.199945 -0.214159 0.0179475 0.0156250 -0.312500 -0.187500 -0.312500
          -0.187500 0.0165975 -0.331950 -0.199170 -0.331950 -0.199170 0.0166621 -0.199945
          -0.333241 -0.312500 0.0165975 -0.331950 -0.187500 0.0165975 -0.331950 -0.331950
          -0.199170 0.0178466 -0.356931 -0.199170 -0.199170 0.0178466 -0.356931 -0.333241
          -0.214159 0.0179475 -0.199945 -0.214159 0.0179475 0.0156250 -0.312500 -0.187500 ...`,
        irow: `
          1 1 1 2 2 2 2 3 3 3 4 4 4 5 5 5 5 6 6 6 1 1 1 1 2 2 2 2 2 3 3 3 3 4 4 4 5 5 5 6 6 6 6 7
          7 7 7 8 8 8 9 9 9 1 1 1 ...`,
        icol: `
          1 2 4 1 2 3 5 2 3 6 1 4 5 2 4 5 6 3 5 6 1 2 4 5 1 2 3 6 7 2 3 8 9 1 4 6 1 5 7 2 4 6 8 2
          5 7 9 3 6 8 3 7 9 1 2 4 ...`,
      },
    },
  },
  f11dg: {
    shows: 'Bi-CGSTAB(2) with additive Schwarz',
    sources: ['https://support.nag.com/numeric/nl/nagdoc_30.3/examples/baseresults/f11dgce.r.html'],
    figures: {
      itn: '4',
      rnorm: '1.105853e-5',
      x: `
        5.260322 5.916515 4.113051 5.916515 6.663603 4.611856 4.113051 4.611856 3.291946`,
    },
  },
  f11dk: {
    shows: 'Bi-CGSTAB(2) with Jacobi sweeps',
    sources: ['https://support.nag.com/numeric/fl/nagdoc_fl25/examples/baseresults/f11dkfe.r.html'],
    figures: {
      monitor: [],
      itn: '2',
      stplhs: '1.1177e-4',
      stprhs: '5.4082e-4',
      anorm: '15.000',
      x: '1.7035 1.0805 1.8305 6.0251 3.2942 1.9068 4.1365 5.2111',
      residual: `
        3.2377e-7 -1.7625e-5 2.7964e-5 -2.5914e-5 7.8156e-6 9.2064e-6 -3.0848e-6 1.9834e-5`,
    },
  },
  f11xa: {
    shows: 'products with A and its transpose',
    sources: ['https://support.nag.com/numeric/nl/nagdoc_30.3/examples/baseresults/f11xafe.r.html'],
    figures: {
      y: '1.560 -0.2500 3.600 1.330 0.5200',
      yTransposed: '3.480 0.1400 0.6800 0.6100 2.900',
    },
  },
  f11za: {
    shows: 'adding and sorting matrices',
    sources: [
      'https://support.nag.com/numeric/fl/nagdoc_fl26.2/examples/baseresults/f11zafe.r.html',
      'https://support.nag.com/numeric/fl/nagdoc_fl26/examples/baseresults/f11zafe.r.html',
    ],
    figures: {
      sum: { nnz: '18', a: '6.0000 1.0000 ...', irow: '1 ...', icol: '1 ...' },
      byRows: {
        nnz: '11',
        a: `
          2.0000 1.0000 1.0000 -1.0000 4.0000 1.0000 1.0000 1.0000 2.0000 -2.0000 3.0000`,
        irow: '1 1 2 2 3 3 3 4 4 5 5',
        icol: '1 2 3 4 1 3 5 4 5 2 5',
      },
      byColumns: {
        nnz: '11',
        a: '2.0000 4.0000 1.0000 -2.0000 1.0000 ...',
        irow: '1 3 1 5 2 ...',
        icol: '1 1 2 2 3 ...',
      },
    },
  },
  f11zc: {
    shows: 'compressed columns',
    sources: [
      'https://support.nag.com/numeric/nl/nagdoc_27cpp/examples/baseresults/f11zcfe.r.html',
    ],
    figures: {
      nnz: '8',
      a: '6.0000 4.0000 1.0000 -1.0000 2.0000 1.0000 1.0000 2.0000',
      irow: '1 3 1 2 1 2 3 3',
      icol: '1 1 2 2 3 3 3 4',
      istc: '1 3 5 8 9',
      shuffled: {
        nnz: '8',
        a: '4.0000 6.0000 1.0000 -1.0000 1.0000 1.0000 2.0000 2.0000',
        irow: '3 1 1 2 3 2 1 3',
        istc: '1 3 5 8 9',
      },
      restored: {
        nnz: '8',
        a: '6.0000 4.0000 1.0000 -1.0000 2.0000 1.0000 1.0000 2.0000',
        irow: '1 3 1 2 1 2 3 3',
        icol: '1 1 2 2 3 3 3 4',
      },
      byRows: {
        nnz: '8',
        a: '6.0000 1.0000 2.0000 -1.0000 1.0000 4.0000 1.0000 2.0000',
        irow: '1 1 1 2 2 3 3 3',
        icol: '1 2 3 2 3 1 3 4',
      },
    },
  },
};
