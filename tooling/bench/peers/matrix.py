"""Matrix peers in NumPy."""
import numpy as np


def load(name, size):
    return np.load(f"{name}{size:.0f}.npy").reshape(int(size), -1)


def product(size):
    a, b = load("a", size), load("b", size)
    return lambda: a @ b, np.ravel


def inverse(size):
    a = load("a", size)
    return lambda: np.linalg.inv(a), np.ravel


def covariance(bands):
    cube = np.fromfile("cube.bin", np.float32).reshape(int(bands), -1)
    return lambda: np.cov(cube, bias=True), np.ravel
