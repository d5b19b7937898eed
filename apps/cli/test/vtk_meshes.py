"""What the scripts that look at meshes through VTK have in common."""
import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter


def listed(values):
    return [float(value) if np.isfinite(value) else None for value in np.ravel(values)]


def arrays(data):
    return {data.GetArrayName(i): listed(vtk_to_numpy(data.GetArray(i))) for i in range(data.GetNumberOfArrays())}


def points(part):
    """The positions of the nodes of a grid, a cell, a face or an edge."""
    return vtk_to_numpy(part.GetPoints().GetData())[: part.GetNumberOfPoints()].copy()


def bend(cell):
    """How far the middle node of any edge lies from its middle."""
    edges = [] if cell.IsLinear() else [points(cell.GetEdge(i)) for i in range(cell.GetNumberOfEdges())]
    return max((float(abs((a + b) / 2 - middle).max()) for a, b, middle in edges), default=0)


def read_and_measure(reader, path):
    """A file's grid, and cell arrays that include each cell's Length, Area and Volume."""
    reader.SetFileName(path)
    reader.Update()
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(reader.GetOutput())
    sizes.Update()
    return reader.GetOutput(), arrays(sizes.GetOutput().GetCellData())
