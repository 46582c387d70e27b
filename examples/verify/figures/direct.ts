// Results that The Numerical Algorithms Group publishes for its direct examples.
// ../compare.ts explains the notation. Dense matrices are listed column by column.
import type { Published } from '../compare';

export const direct: Record<string, Published> = {
  f11md: {
    shows: 'COLAMD, and given column orders',
    sources: ['https://support.nag.com/numeric/nl/nagdoc_30.3/examples/baseresults/f11mdfe.r.html'],
    figures: {
      colamd: '1 0 2 3 4',
      user: '4 3 2 1 0',
      natural: '0 1 2 3 4',
    },
  },
  f11me: {
    shows: 'sparse LU',
    sources: ['https://support.nag.com/numeric/nl/nagdoc_30.3/examples/baseresults/f11mefe.r.html'],
    figures: {
      entries: '14',
      lval: '-2.00 -0.50 4.00 0.50 1.00 -0.50 1.00 -0.50 2.00 2.00',
      uval: '1.00 -1.00 1.00 3.00',
    },
  },
  f11mf: {
    shows: 'direct solve',
    sources: ['https://support.nag.com/numeric/nl/nagdoc_30.3/examples/baseresults/f11mffe.r.html'],
    figures: {
      x: '0.7000 0.1600 0.5200 0.7700 0.2800 1.4000 0.3200 1.0400 1.5400 0.5600',
    },
  },
  f11mg: {
    shows: 'condition estimate',
    sources: ['https://support.nag.com/numeric/nl/nagdoc_27.3/examples/baseresults/f11mgce.r.html'],
    figures: {
      anorm: '6.000',
      cond: '10.875',
    },
  },
  f11mh: {
    shows: 'refinement and error bounds',
    sources: ['https://support.nag.com/numeric/nl/nagdoc_30.3/examples/baseresults/f11mhfe.r.html'],
    figures: {
      x: '0.7000 0.1600 0.5200 0.7700 0.2800 1.4000 0.3200 1.0400 1.5400 0.5600',
      ferr: '5.0e-15 5.0e-15',
      berr: '3.6e-17 3.6e-17',
    },
  },
  f11mk: {
    shows: 'products in compressed columns',
    sources: ['https://support.nag.com/numeric/fl/nagdoc_fl26/examples/baseresults/f11mkfe.r.html'],
    figures: {
      c: '1.5600 -0.2500 3.6000 1.3300 0.5200 3.1200 -0.5000 7.2000 2.6600 1.0400',
      cTransposed: '3.4800 0.1400 0.6800 0.6100 2.9000 6.9600 0.2800 1.3600 1.2200 5.8000',
    },
  },
  f11ml: {
    shows: 'norms',
    sources: ['https://support.nag.com/numeric/nl/nagdoc_30.3/examples/baseresults/f11mlfe.r.html'],
    figures: {
      one: '6.000',
      max: '4.000',
      inf: '6.000',
    },
  },
  f11mm: {
    shows: 'pivot growth',
    sources: ['https://support.nag.com/numeric/nl/nagdoc_27.1/examples/baseresults/f11mmfe.r.html'],
    figures: {
      rpg: '1.000',
    },
  },
};
