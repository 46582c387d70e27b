"""SciPy as a contender (see harness/child.ts).

Usage: scipy_peer.py SYSTEM SOLUTION ITERATIONS METHOD PRECONDITIONER
It does that many iterations. With 0 it finds how many are needed.
"""

import inspect
import json
import sys
from time import perf_counter

import numpy as np
import scipy
from scipy.sparse import linalg
from system import read_system

ITERATION_LIMIT = 10000

system_path, solution_path, given_iterations, method, preconditioner = sys.argv[1:]
given_iterations = int(given_iterations)

A, b, norm_a, norm_b, tolerance = read_system(system_path)
scalar = A.dtype

solve = getattr(linalg, method)
relative_tolerance = "rtol" if "rtol" in inspect.signature(solve).parameters else "tol"


class Converged(Exception):
    """Carries the first iterate that meets the tolerance."""


def norm(v):
    return np.max(np.abs(v.real) + np.abs(v.imag))


def factorize():
    if preconditioner == "none":
        return None
    if preconditioner == "jacobi":
        inverse = 1 / A.diagonal()
        return linalg.LinearOperator(A.shape, lambda r: inverse * r, dtype=scalar)
    factor = linalg.spilu(A.tocsc(), drop_tol=1e-2, fill_factor=3, permc_spec="NATURAL")
    return linalg.LinearOperator(A.shape, factor.solve, dtype=scalar)


def run():
    iterations, check_seconds = given_iterations, 0

    def check(x):
        nonlocal iterations, check_seconds
        began = perf_counter()
        iterations += 1
        met = norm(b - A @ x) <= tolerance * (norm_b + norm_a * norm(x))
        check_seconds += perf_counter() - began
        if met:
            raise Converged(x)

    stop = {"maxiter": iterations} if iterations else {"maxiter": ITERATION_LIMIT, "callback": check}
    start = perf_counter()
    M = factorize()
    factor_seconds = perf_counter() - start
    try:
        x, _ = solve(A, b, M=M, atol=0, **{relative_tolerance: 0}, **stop)
    except Converged as converged:
        (x,) = converged.args
    seconds = perf_counter() - start - check_seconds
    x.tofile(solution_path)
    return {"seconds": seconds, "factorSeconds": factor_seconds, "iterations": iterations}


print(json.dumps({"version": f"SciPy {scipy.__version__}"}), flush=True)
for _ in sys.stdin:
    print(json.dumps(run()), flush=True)
