// Results that The Numerical Algorithms Group publishes for its complex non-Hermitian examples.
// ../compare.ts explains the notation.
import type { Published } from '../compare';

export const complexGeneral: Record<string, Published> = {
  f11br: {
    shows: 'TFQMR with ILU, monitored',
    sources: [
      'https://support.nag.com/numeric/cl/nagdoc_fl26.2/examples/baseresults/f11brfe.r.html',
    ],
    noiseBound: 8.91e-6,
    figures: {
      monitor: [
        {
          itn: '2',
          stplhs: '82.345',
          x: `
            0.69055,1.4236 0.073931,-1.1880 1.4778,0.47846 5.6572,-3.0786 1.4243,-1.1246
            0.10374,1.9740 0.44985,-1.2715 2.5704,1.7578`,
          residual: `
            1.7772,4.6797 1.0774,6.4600 -3.2812,-11.314 -3.8698,-1.6438 8.9912,11.100
            9.7428,-0.46218 3.1668,2.8721 -10.323,1.5837`,
        },
      ],
      itn: '4',
      stplhs: '~7.0779e-12',
      stprhs: '8.9100e-6',
      anorm: '27.000',
      x: `
        1.0000,1.0000 2.0000,-1.0000 3.0000,1.0000 4.0000,-1.0000 3.0000,-1.0000 2.0000,1.0000
        1.0000,-1.0000 ~3.8426e-13,3.0000`,
      residual: `
        ~-4.7962e-14,~4.7962e-13 ~-5.0626e-13,~6.9633e-13 ~4.0856e-14,~-8.3489e-13
        ~-3.5172e-13,~-1.5632e-13 ~3.7303e-13,~9.6279e-13 ~6.6080e-13,~1.9096e-13
        ~2.9488e-13,~-5.4712e-13 ~-7.3541e-13,~-1.9895e-13`,
    },
  },
  f11dn: {
    shows: 'incomplete LU',
    sources: [
      'https://support.nag.com/numeric/cl/nagdoc_latest/examples/baseresults/f11dnce.r.html',
    ],
    figures: {
      nnzc: '11',
      npivm: '0',
      c: {
        a: `
          0.10000,-0.30000 0.10000,-0.30000 0,-0.20000 0,0.40000 -0.40000,0.20000 0.25000,0.25000
          -0.050000,0.65000 1.0000,1.0000 0.20000,-0.20000 1.0000,-1.0000 -0.048035,-0.13974`,
        irow: '1 1 2 2 3 3 3 4 4 4 4',
        icol: '1 3 2 4 2 3 4 1 2 3 4',
      },
      ipivp: '1 3 2 4',
      ipivq: '2 1 3 4',
    },
  },
  f11dp: {
    shows: 'complete LU as a direct solver',
    sources: ['https://support.nag.com/numeric/nl/nagdoc_30.3/examples/baseresults/f11dpfe.r.html'],
    figures: {
      x: '1.000,4.000 2.000,3.000 3.000,-2.000 4.000,-1.000',
    },
  },
  f11dq: {
    shows: 'CGS with ILU',
    sources: [
      'https://support.nag.com/numeric/nl/nagdoc_latest/examples/baseresults/f11dqfe.r.html',
    ],
    noiseBound: 1e-10 * (37 + 24 * 5),
    figures: {
      itn: '4',
      rnorm: '~2.838e-11',
      x: `
        1.0000,1.0000 2.0000,-1.0000 3.0000,1.0000 4.0000,-1.0000 3.0000,-1.0000 2.0000,1.0000
        1.0000,-1.0000 ~2.9792e-12,3.0000`,
    },
  },
  f11dr: {
    shows: 'CGS with SSOR, in a loop',
    sources: [
      'https://support.nag.com/numeric/fl/nagdoc_latest/examples/baseresults/f11drfe.r.html',
    ],
    noiseBound: 1e-10 * (71 + 15 * 11),
    figures: {
      itn: '5',
      anorm: '15.00',
      stplhs: '~1.776e-14',
      x: '1.0000,2.0000 2.0000,3.0000 3.0000,4.0000 4.0000,5.0000 5.0000,6.0000',
    },
  },
  f11ds: {
    shows: 'CGS, unpreconditioned',
    sources: [
      'https://support.nag.com/numeric/fl/nagdoc_latest/examples/baseresults/f11dsfe.r.html',
    ],
    noiseBound: 1e-10 * (71 + 15 * 11),
    figures: {
      itn: '5',
      rnorm: '~1.404e-10',
      x: '1.0000,2.0000 2.0000,3.0000 3.0000,4.0000 4.0000,5.0000 5.0000,6.0000',
    },
  },
  f11dt: {
    shows: 'ILU of overlapping blocks',
    sources: [
      'https://support.nag.com/numeric/cl/nagdoc_cl26.2/examples/baseresults/f11dtce.r.html',
    ],
    figures: {
      nnzc: '73',
      blockOrder: '6 9 6',
      blockLowestRow: '1 1 4',
      c: {
        a: `
          0.00721154,0.00480769 -0.250000,0.0625000 -0.326923,-0.0721154 -0.134615,0.0144231
          0.00751634,0.00487709 -0.257623,0.0678176 -0.338867,-0.0703465 -0.138967,0.0166383
          0.00752786,0.00487530 -0.339257,-0.0701208 -0.288462,-0.00480769 0.00782358,0.00549946
          -0.277460,0.0621296 -0.298245,-0.00126443 -0.148878,0.0122423 0.00826388,0.00564193
          -0.289400,0.0689668 -0.298536,-0.00100694 -0.155586,0.0149357 0.00828693,0.00564169
          0.00721154,0.00480769 -0.250000,0.0625000 -0.288462,-0.00480769 -0.326923,-0.0721154
          -0.134615,0.0144231 0.00751634,0.00487709 -0.257623,0.0678176 -0.298245,-0.00126443
          -0.338867,-0.0703465 -0.138967,0.0166383 0.00752786,0.00487530 -0.298536,-0.00100694
          -0.339257,-0.0701208 -0.326923,-0.0721154 0.00782358,0.00549946 ...`,
        irow: `
          1 1 1 2 2 2 2 3 3 3 4 4 4 5 5 5 5 6 6 6 1 1 1 1 2 2 2 2 2 3 3 3 3 4 4 ...`,
        icol: `
          1 2 4 1 2 3 5 2 3 6 1 4 5 2 4 5 6 3 5 6 1 2 4 5 1 2 3 6 7 2 3 8 9 1 4 ...`,
        position: `
          34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62
          63 64 65 66 67 68 ...`,
        block: `
          1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 2 2 2 2 2 2 2 2 2 2 2 2 2 2 2 ...`,
      },
    },
  },
  f11du: {
    shows: 'RGMRES with additive Schwarz',
    sources: ['https://support.nag.com/numeric/nl/nagdoc_30.3/examples/baseresults/f11duce.r.html'],
    figures: {
      itn: '8',
      rnorm: '6.492468e-4',
      x: `
        2.203988,1.697175 2.351101,1.927544 1.593125,1.436842 2.864079,1.976215 3.068697,2.264468
        2.046736,1.694760 2.206508,1.324434 2.372372,1.517040 1.625419,1.178329`,
    },
  },
  f11dx: {
    shows: 'TFQMR with Jacobi sweeps',
    sources: [
      'https://support.nag.com/numeric/nl/nagdoc_27cpp/examples/baseresults/f11dxfe.r.html',
    ],
    figures: {
      monitor: [
        { itn: '1', magnitude: '2' },
        { itn: '2', magnitude: '2' },
        { itn: '3', magnitude: '2' },
        '...',
      ],
      x: `
        1.000,1.000 2.000,-1.000 3.000,1.000 4.000,-1.000 3.000,-1.000 2.000,1.000 1.000,-1.000
        0.000,3.000`,
    },
  },
  f11xn: {
    shows: 'products with A and its adjoint',
    sources: [
      'https://support.nag.com/numeric/nl/nagdoc_latest/examples/baseresults/f11xnfe.r.html',
    ],
    figures: {
      y: `
        -0.79000,1.4500 -0.25000,-0.57000 3.8200,2.2600 -3.2800,-3.7300 1.1600,-0.78000`,
      yAdjoint: `
        5.0800,1.6800 -0.70000,4.2900 1.1300,-0.95000 0.70000,1.5200 5.1700,1.8300`,
    },
  },
  f11zn: {
    shows: 'sorting coordinates',
    sources: [
      'https://support.nag.com/numeric/cl/nagdoc_fl26.2/examples/baseresults/f11znfe.r.html',
    ],
    figures: {
      nnz: '11',
      a: `
        2.0000,6.0000 1.0000,2.0000 1.0000,0 -1.0000,-1.0000 4.0000,1.0000 0,-3.0000
        1.0000,3.0000 1.0000,-3.0000 2.0000,2.0000 -2.0000,6.0000 3.0000,-3.0000`,
      irow: '1 1 2 2 3 3 3 4 4 5 5',
      icol: '1 2 3 4 1 3 5 4 5 2 5',
    },
  },
};
