"""Convolution peers."""
import numpy as np


def fftconvolve():
    from scipy import signal

    a, b = (np.fromfile(name) for name in ("a.bin", "b.bin"))
    return lambda: signal.fftconvolve(a, b), lambda result: result
