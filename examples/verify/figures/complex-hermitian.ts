// Results that The Numerical Algorithms Group publishes for its Hermitian examples.
// ../compare.ts explains the notation.
import type { Published } from '../compare';

export const complexHermitian: Record<string, Published> = {
  f11gr: {
    shows: 'CG with IC, monitored',
    sources: ['https://support.nag.com/numeric/nl/nagdoc_27.2/examples/baseresults/f11grfe.r.html'],
    noiseBound: 2.734e-3,
    figures: {
      monitor: [
        {
          itn: '2',
          stplhs: '14.937',
          x: `
            0.21423,4.5333 -1.6589,-12.672 2.4101,7.4551 4.4400,-6.4174 9.1135,3.7812
            4.4419,-4.0382 1.4757,1.2662 8.4872,-3.5347 5.9948,0.96851`,
          residual: `
            -1.8370,3.6956 -0.65005,0.25458 -0.12616,-0.13625 -0.13120,0.14130 -1.1471,0.73386
            -0.55054,-1.0535 1.7165,-1.4614 -0.35829,0.28764 -0.30278,-0.35324`,
        },
        {
          itn: '4',
          stplhs: '1.4602',
          x: `
            1.0061,8.9847 1.9637,-7.9768 3.0067,7.0285 3.9830,-5.9636 5.0390,5.0432
            6.0488,-4.0771 6.9710,3.0168 8.0118,-1.9806 9.0074,0.96458`,
          residual: `
            0.011524,-0.028188 0.013513,-0.17345 0.018173,0.019627 0.018900,-0.020354
            -0.090877,-0.10895 -0.23890,0.32440 0.19031,-0.015499 0.051611,-0.041435
            0.043615,0.050884`,
        },
      ],
      itn: '5',
      stplhs: '~9.0594e-14',
      stprhs: '0.0027340',
      anorm: '22.000',
      sigmax: '1.9624±0.001',
      x: '1.0000,9.0000 2.0000,-8.0000 ...',
      residual: '~-1.7764e-15,~0 ~3.5527e-15,~-2.8422e-14 ...',
    },
  },
  f11jn: {
    shows: 'incomplete Cholesky',
    sources: ['https://support.nag.com/numeric/fl/nagdoc_fl26/examples/baseresults/f11jnfe.r.html'],
    figures: {
      nnzc: '16',
      npivm: '0',
      c: {
        a: '0.25000,0 0.20000,0 0.20000,0 0.26316,0 0 ...',
        irow: '1 2 3 3 ...',
        icol: '1 2 2 3 ...',
      },
    },
  },
  f11jp: {
    shows: 'complete Cholesky as a direct solver',
    sources: ['https://support.nag.com/numeric/nl/nagdoc_30.3/examples/baseresults/f11jpfe.r.html'],
    figures: {
      x: `
        1.0000,9.0000 2.0000,-8.0000 3.0000,7.0000 4.0000,-6.0000 5.0000,5.0000 6.0000,-4.0000
        7.0000,3.0000 8.0000,-2.0000 9.0000,1.0000`,
    },
  },
  f11jq: {
    shows: 'CG with IC',
    sources: ['https://support.nag.com/numeric/nl/nagdoc_30.3/examples/baseresults/f11jqce.r.html'],
    noiseBound: 1e-6 * (130 + 22 * 10),
    figures: {
      itn: '5',
      rnorm: '~3.197e-14',
      x: `
        1.0000,9.0000 2.0000,-8.0000 3.0000,7.0000 4.0000,-6.0000 5.0000,5.0000 6.0000,-4.0000
        7.0000,3.0000 8.0000,-2.0000 9.0000,1.0000`,
    },
  },
  f11jr: {
    shows: 'one SSOR solve',
    sources: [
      'https://support.nag.com/numeric/fl/nagdoc_fl26.2/examples/baseresults/f11jrfe.r.html',
    ],
    figures: {
      x: `
        1.098,5.914 0.2230,-14.08 2.232,7.087 4.816,-6.181 6.763,1.569 3.353,-4.785 0.6699,-1.465
        8.832,-3.633 4.768,0.1213`,
    },
  },
  f11js: {
    shows: 'CG with SSOR',
    sources: [
      'https://support.nag.com/numeric/cl/nagdoc_fl26.2/examples/baseresults/f11jsfe.r.html',
    ],
    figures: {
      itn: '7',
      rnorm: '1.477e-5',
      x: `
        1.0000,9.0000 2.0000,-8.0000 3.0000,7.0000 4.0000,-6.0000 5.0000,5.0000 6.0000,-4.0000
        7.0000,3.0000 8.0000,-2.0000 9.0000,1.0000`,
    },
  },
  f11xs: {
    shows: 'product from the lower triangle',
    sources: [
      'https://support.nag.com/numeric/fl/nagdoc_fl26.2/examples/baseresults/f11xsfe.r.html',
    ],
    figures: {
      y: `
        8.000,54.00 -10.00,-92.00 25.00,27.00 26.00,-28.00 54.00,12.00 26.00,-22.00 47.00,65.00
        71.00,-57.00 60.00,70.00`,
    },
  },
  f11zp: {
    shows: 'sorting a lower triangle',
    sources: [
      'https://support.nag.com/numeric/nl/nagdoc_27cpp/examples/baseresults/f11zpfe.r.html',
    ],
    figures: {
      nnz: '5',
      a: '4.0000,2.0000 0,3.0000 3.0000,7.0000 2.0000,4.0000 3.0000,-5.0000',
      irow: '1 2 3 3 4',
      icol: '1 2 2 3 4',
    },
  },
};
