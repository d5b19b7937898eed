"""Prints what VTK finds in each .vtu file, as JSON."""
import json
import sys

import numpy as np
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

from vtk_meshes import arrays, bend, listed, points, read_and_measure


def shape_of(cell):
    """How far mid-edge nodes are from their edges' middles, and the signed volume within a solid's faces."""
    volume = 0.0
    for i in range(cell.GetNumberOfFaces()):
        face = cell.GetFace(i)
        corners = points(face)[: face.GetNumberOfEdges()]
        volume += sum(np.linalg.det([corners[0], a, b]) / 6 for a, b in zip(corners[1:], corners[2:]))
    return bend(cell), volume


def describe(path):
    grid, sizes = read_and_measure(vtkXMLUnstructuredGridReader(), path)
    return {
        "points": listed(points(grid)),
        "nodeArrays": arrays(grid.GetPointData()),
        "cellArrays": arrays(grid.GetCellData()),
        "sizes": np.sum([sizes[name] for name in ("Length", "Area", "Volume")], axis=0).tolist(),
        "shapes": [shape_of(grid.GetCell(i)) for i in range(min(grid.GetNumberOfCells(), 50))],
    }


print(json.dumps([describe(path) for path in sys.argv[1:]]))
