"""SVD peers."""
import numpy as np


def decompose(size, is_complex):
    re, im = np.fromfile("matrix.bin").reshape(2, int(size), int(size))
    matrix = re + 1j * im if is_complex else re

    def figures(result):
        u, values, vh = result
        return np.concatenate([values, np.abs(u).ravel(), np.abs(vh.T).ravel()])

    return lambda: np.linalg.svd(matrix), figures
