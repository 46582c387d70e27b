"""Prints the seconds that SciPy's splu takes to factorize and solve, or NaN if it finds A singular.

Usage: splu.py SYSTEM SOLUTION
"""

import sys
from time import perf_counter

from scipy.sparse.linalg import splu
from system import read_system

A, b, *_ = read_system(sys.argv[1])
A = A.tocsc()
start = perf_counter()
try:
    x = splu(A).solve(b)
    print(perf_counter() - start)
    x.tofile(sys.argv[2])
except RuntimeError:
    print("NaN")
