"""Prints what VTK finds in each .vtu or .inp file given, and what meshio finds in each .inp file."""
import json
import sys

import meshio
import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOGeometry import vtkAVSucdReader
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


def listed(values):
    return [float(value) if np.isfinite(value) else None for value in np.ravel(values)]


def arrays(data):
    return {data.GetArrayName(i): listed(vtk_to_numpy(data.GetArray(i))) for i in range(data.GetNumberOfArrays())}


def bend(cell):
    """How far the middle node of any edge lies from its middle."""
    offsets = [0.0]
    for i in range(0 if cell.IsLinear() else cell.GetNumberOfEdges()):
        a, b, middle = (np.array(cell.GetEdge(i).GetPoints().GetPoint(k)) for k in range(3))
        offsets.append(np.abs((a + b) / 2 - middle).max())
    return max(offsets)


def describe(path):
    reader = vtkXMLUnstructuredGridReader() if path.endswith(".vtu") else vtkAVSucdReader()
    reader.SetFileName(path)
    reader.Update()
    grid = reader.GetOutput()
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(grid)
    sizes.Update()
    cells = range(grid.GetNumberOfCells())
    found = {
        "points": listed(vtk_to_numpy(grid.GetPoints().GetData())),
        "cells": len(cells),
        "onNodes": arrays(grid.GetPointData()),
        "onCells": arrays(grid.GetCellData()),
        "volumes": arrays(sizes.GetOutput().GetCellData()).get("Volume", []),
        "bend": max((bend(grid.GetCell(i)) for i in cells), default=0),
    }
    if path.endswith(".inp"):
        mesh = meshio.read(path, "avsucd")
        found["meshio"] = {
            "points": listed(mesh.points),
            "cells": sum(len(block.data) for block in mesh.cells),
            "onNodes": {name: listed(values) for name, values in mesh.point_data.items()},
            "onCells": {name: listed(np.concatenate(blocks)) for name, blocks in mesh.cell_data.items()},
        }
    return found


print(json.dumps([describe(path) for path in sys.argv[1:]]))
