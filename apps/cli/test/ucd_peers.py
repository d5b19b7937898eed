"""Prints what VTK finds in each .vtu or .inp file given, and what meshio finds in each .inp file."""
import json
import sys

import meshio
import numpy as np
from vtkmodules.vtkIOGeometry import vtkAVSucdReader
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

from vtk_meshes import arrays, bend, listed, points, read_and_measure


def describe(path):
    reader = vtkXMLUnstructuredGridReader() if path.endswith(".vtu") else vtkAVSucdReader()
    grid, sizes = read_and_measure(reader, path)
    cells = range(grid.GetNumberOfCells())
    found = {
        "points": listed(points(grid)),
        "cells": len(cells),
        "onNodes": arrays(grid.GetPointData()),
        "onCells": arrays(grid.GetCellData()),
        "volumes": sizes.get("Volume", []),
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
