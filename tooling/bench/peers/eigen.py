"""Eigenvalues and eigenvectors by NumPy."""
import numpy as np


def solve(is_complex, hermitian):
    parts = np.fromfile("matrix.bin").reshape(2, -1)
    size = round(parts.shape[1] ** 0.5)
    matrix = (parts[0] + 1j * parts[1] if is_complex else parts[0]).reshape(size, size)

    def figures(result):
        """As in the suite."""
        values, vectors = result
        return np.concatenate([np.sort(part) for part in (values.real, values.imag, abs(vectors).max(axis=0))])

    return lambda: (np.linalg.eigh if hermitian else np.linalg.eig)(matrix), figures
