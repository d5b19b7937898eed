"""Formulas and sums by NumPy, and cell averages by VTK."""
import numpy as np


def _sample(values):
    return np.asarray(values).ravel()[::101]


def formula():
    v = np.load("vectors.npy").astype(np.float64)
    x, y, z = v[..., 0], v[..., 1], v[..., 2]
    return lambda: np.sqrt(x**2 + y**2 + z**2) * np.where(z > 0, 1, -1), _sample


def to_nodes():
    import vtk
    from vtk.util.numpy_support import numpy_to_vtk, vtk_to_numpy

    cells = np.load("vectors.npy")
    grid = vtk.vtkImageData()
    grid.SetDimensions(*(size + 1 for size in cells.shape[2::-1]))
    grid.GetCellData().AddArray(numpy_to_vtk(cells.reshape(-1, 3), deep=True))
    grid.GetCellData().GetArray(0).SetName("v")

    def run():
        average = vtk.vtkCellDataToPointData()
        average.SetInputData(grid)
        average.Update()
        return average.GetOutput()

    return run, lambda result: _sample(vtk_to_numpy(result.GetPointData().GetArray("v")))
