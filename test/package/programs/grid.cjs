// One problem put to each layer. The layers are passed in, so any loader or bundler can supply them.
/* global module */

/** Convection, diffusion and decay on a square grid. */
function gridSystem(side) {
  const n = side * side;
  const [rows, columns, values] = [[], [], []];
  for (let i = 0; i < n; i++) {
    const stencil = [
      [i - side, -1, i >= side],
      [i - 1, -1.25, i % side > 0],
      [i, 6, true],
      [i + 1, -0.75, i % side < side - 1],
      [i + side, -1, i + side < n],
    ];
    for (const [j, value, inside] of stencil) {
      if (!inside) continue;
      rows.push(i);
      columns.push(j);
      values.push(value);
    }
  }
  return { n, rows, columns, values, b: Float64Array.from({ length: n }, (_, i) => Math.cos(i)) };
}

/** ‖b − Ax‖₂ / ‖b‖₂, as text if it is not finite, since JSON would make that null. */
function residualOf({ rows, columns, values, b }, x) {
  const r = b.slice();
  values.forEach((value, k) => (r[rows[k]] -= value * x[columns[k]]));
  const square = (v) => v.reduce((sum, entry) => sum + entry * entry, 0);
  const residual = Math.sqrt(square(r) / square(b));
  return Number.isFinite(residual) ? residual : String(residual);
}

function solveByCore({ solve, SparseMatrix }, side) {
  const system = gridSystem(side);
  const { b, ...triplets } = system;
  const { status, backend, x } = solve(SparseMatrix.fromTriplets(triplets), b);
  return { succeeded: status === 'converged', backend, residual: residualOf(system, x) };
}

async function solveInWorker({ solveAsync, SparseMatrix }, side) {
  const system = gridSystem(side);
  const { b, ...triplets } = system;
  const { status, backend, x } = await solveAsync(SparseMatrix.fromTriplets(triplets), b);
  return { succeeded: status === 'converged', backend, residual: residualOf(system, x) };
}

function solveByNag({ f11def, ref }, side) {
  const system = gridSystem(side);
  const { n, b } = system;
  const a = Float64Array.from(system.values);
  const [irow, icol] = [system.rows, system.columns].map((v) => Int32Array.from(v, (i) => i + 1));
  const x = new Float64Array(n);
  const work = new Float64Array(20 * n + 200);
  const iwork = new Int32Array(2 * n + 1);
  const [rnorm, itn, ifail] = [ref(0), ref(0), ref(-1)];
  // prettier-ignore
  f11def('RGMRES', 'S', n, a.length, a, irow, icol, 1, b, 5, 1e-11, 200, x, rnorm, itn, work, work.length, iwork, ifail);
  return { succeeded: ifail.value === 0, residual: residualOf(system, x) };
}

module.exports = { gridSystem, residualOf, solveByCore, solveByNag, solveInWorker };
