"""Prints the vertices that vtkTubeFilter gives around the points in argv[1], as JSON."""
import json
import sys

import vtk

rows = json.loads(sys.argv[1])
source = vtk.vtkPolyLineSource()
source.SetNumberOfPoints(len(rows))
for i, row in enumerate(rows):
    source.SetPoint(i, *row)
tube = vtk.vtkTubeFilter()
tube.SetInputConnection(source.GetOutputPort())
tube.SetRadius(0.1)
tube.SetNumberOfSides(8)
tube.Update()
mesh = tube.GetOutput()
nodes = range(mesh.GetNumberOfPoints())
print(json.dumps([mesh.GetPoint(i) for i in nodes]))
