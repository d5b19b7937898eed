"""Prints what VTK finds in each .vtu file, as JSON."""
import json
import sys

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


def listed(array):
    return [None if value != value else value for value in vtk_to_numpy(array).ravel().tolist()]


def arrays(data):
    return {data.GetArrayName(i): listed(data.GetArray(i)) for i in range(data.GetNumberOfArrays())}


def shape_of(cell):
    """How far mid-edge nodes are from their edges' middles, and the signed volume within a solid's faces."""
    def points(part):
        return vtk_to_numpy(part.GetPoints().GetData())[: part.GetNumberOfPoints()].copy()

    edges = [] if cell.IsLinear() else [points(cell.GetEdge(i)) for i in range(cell.GetNumberOfEdges())]
    volume = 0.0
    for i in range(cell.GetNumberOfFaces()):
        face = cell.GetFace(i)
        corners = points(face)[: face.GetNumberOfEdges()]
        volume += sum(np.linalg.det([corners[0], a, b]) / 6 for a, b in zip(corners[1:], corners[2:]))
    return max([float(abs((a + b) / 2 - middle).max()) for a, b, middle in edges], default=0), volume


def describe(path):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    reader.Update()
    grid = reader.GetOutput()
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(grid)
    sizes.Update()
    measured = sizes.GetOutput().GetCellData()
    return {
        "points": listed(grid.GetPoints().GetData()),
        "nodeArrays": arrays(grid.GetPointData()),
        "cellArrays": arrays(grid.GetCellData()),
        "sizes": sum(vtk_to_numpy(measured.GetArray(name)) for name in ("Length", "Area", "Volume")).tolist(),
        "shapes": [shape_of(grid.GetCell(i)) for i in range(min(grid.GetNumberOfCells(), 50))],
    }


print(json.dumps([describe(path) for path in sys.argv[1:]]))
