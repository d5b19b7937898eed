"""The peer of outer-faces."""
import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersGeometry import vtkDataSetSurfaceFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


def surface_filter():
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName("block.vtu")
    reader.Update()
    mesh = reader.GetOutput()

    def run():
        faces = vtkDataSetSurfaceFilter()
        faces.SetInputData(mesh)
        faces.Update()
        return faces.GetOutput()

    def figures(surface):
        corners = vtk_to_numpy(surface.GetPolys().GetConnectivityArray())
        points = vtk_to_numpy(surface.GetPoints().GetData()).astype(np.float64)
        heat = vtk_to_numpy(surface.GetPointData().GetArray("heat")).astype(np.float64)[corners]
        material = vtk_to_numpy(surface.GetCellData().GetArray("material"))
        return [len(material), len(points), points[corners].sum(), heat.sum(), material.repeat(4) @ heat]

    return run, figures
