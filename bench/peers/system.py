"""Reads the file that problems/file.ts writes."""

import numpy as np
from scipy.sparse import csr_matrix


def read_system(path):
    with open(path, "rb") as file:
        n, nnz, width, _, norm_a, norm_b, tolerance = np.fromfile(file, float, 7)
        n, nnz, scalar = int(n), int(nnz), complex if width == 2 else float
        values, b = np.fromfile(file, scalar, nnz), np.fromfile(file, scalar, n)
        row_start, columns = np.fromfile(file, np.int32, n + 1), np.fromfile(file, np.int32, nnz)
    return csr_matrix((values, columns, row_start), (n, n)), b, norm_a, norm_b, tolerance
