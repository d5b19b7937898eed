"""Contour peers. Run as a script, with a level and a file name, it is the whole isosurface command."""
import sys

import numpy as np


def flying_edges(level):
    # Importing only the modules in use starts much faster than `import vtk`.
    from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
    from vtkmodules.vtkCommonDataModel import vtkImageData
    from vtkmodules.vtkFiltersCore import vtkFlyingEdges3D

    values = np.load("gyroid.npy")
    image = vtkImageData()
    image.SetDimensions(values.shape[::-1])
    scalars = numpy_to_vtk(values.ravel())
    scalars.SetName("values")
    image.GetPointData().SetScalars(scalars)

    def run():
        contour = vtkFlyingEdges3D()
        contour.SetInputData(image)
        contour.SetValue(0, level)
        contour.ComputeNormalsOn()
        contour.Update()
        return contour.GetOutput()

    def figures(surface):
        points = vtk_to_numpy(surface.GetPoints().GetData()).astype(np.float64)
        normals = vtk_to_numpy(surface.GetPointData().GetNormals())
        return [surface.GetNumberOfPolys(), len(points), np.mean(points * points), np.mean(points * normals)]

    return run, figures


def contour_grid(level):
    from vtkmodules.util.numpy_support import vtk_to_numpy
    from vtkmodules.vtkFiltersCore import vtkContourGrid
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName("mesh.vtu")
    reader.Update()
    mesh = reader.GetOutput()
    mesh.GetPointData().SetActiveScalars("f")

    def run():
        contour = vtkContourGrid()
        contour.SetInputData(mesh)
        contour.SetValue(0, level)
        contour.Update()
        return contour.GetOutput()

    def figures(surface):
        points = vtk_to_numpy(surface.GetPoints().GetData()).astype(np.float64)
        return [surface.GetNumberOfPolys(), len(points), np.mean(points * points)]

    return run, figures


def lines(*levels):
    import contourpy

    values = np.load("waves.npy")

    def run():
        generator = contourpy.contour_generator(z=values)
        return [generator.lines(level) for level in levels]

    def figures(found):
        points = np.concatenate([line[1:] for level in found for line in level])
        return [len(points), *points.sum(axis=0)]

    return run, figures


if __name__ == "__main__":
    from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter

    writer = vtkXMLPolyDataWriter()
    writer.SetInputData(flying_edges(float(sys.argv[1]))[0]())
    writer.SetFileName(sys.argv[2])
    writer.SetDataModeToAppended()
    writer.EncodeAppendedDataOff()
    writer.SetCompressorTypeToNone()
    writer.Write()
