"""Writes a bent mesh of all four solid types to the path given, and prints figures of what VTK makes of it."""
import json
import sys

import numpy as np
import vtk
from vtk.util.numpy_support import vtk_to_numpy


def run(algorithm, source, **settings):
    algorithm.SetInputData(source)
    for name, value in settings.items():
        getattr(algorithm, "Set" + name)(value)
    algorithm.Update()
    return algorithm.GetOutput()


def figures(data):
    points = vtk_to_numpy(data.GetPoints().GetData()).astype(np.float64)
    return [data.GetNumberOfCells(), len(points), float((points * points).sum())]


parts = vtk.vtkAppendFilter()
for place, cell_type in enumerate([vtk.VTK_TETRA, vtk.VTK_PYRAMID, vtk.VTK_WEDGE, vtk.VTK_HEXAHEDRON]):
    source = vtk.vtkCellTypeSource()
    source.SetCellType(cell_type)
    source.SetBlocksDimensions(4, 3, 2)
    source.Update()
    x, y, z = vtk_to_numpy(source.GetOutput().GetPoints().GetData()).T
    z += 4 * place + 0.5 * np.sin(1.3 * x) + 0.2 * y * y
    parts.AddInputData(source.GetOutput())
parts.Update()
mesh = parts.GetOutput()
writer = vtk.vtkXMLUnstructuredGridWriter()
writer.SetInputData(mesh)
writer.SetFileName(sys.argv[1])
writer.Write()

faces = run(vtk.vtkDataSetSurfaceFilter(), mesh)
print(json.dumps({
    "outer-faces": figures(faces),
    "outer-edges": figures(run(vtk.vtkFeatureEdges(), faces, FeatureAngle=30)),
    "outer-edges --angle 70": figures(run(vtk.vtkFeatureEdges(), faces, FeatureAngle=70)),
    "shrink-cells --factor 0.6": figures(run(vtk.vtkShrinkFilter(), mesh, ShrinkFactor=0.6)),
}))
