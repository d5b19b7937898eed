"""VTK's stream tracer. Run as a script, with file.function and a length, it saves where the lines end."""
import sys

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkFiltersFlowPaths import vtkStreamTracer
from vtkmodules.vtkIOXML import vtkXMLImageDataReader, vtkXMLUnstructuredGridReader


def ends(lines):
    """A row of x, y, z and time for the last point of each line."""
    cells = lines.GetLines()
    last = vtk_to_numpy(cells.GetConnectivityArray())[vtk_to_numpy(cells.GetOffsetsArray())[1:] - 1]
    times = vtk_to_numpy(lines.GetPointData().GetArray("IntegrationTime"))
    return np.column_stack([vtk_to_numpy(lines.GetPoints().GetData())[last], times[last]])


def trace(reader, name, length):
    reader.SetFileName(name)
    reader.Update()
    field = reader.GetOutput()
    field.GetPointData().SetActiveVectors("velocity")
    points = vtkPoints()
    points.SetData(numpy_to_vtk(np.fromfile("seeds.bin").reshape(-1, 3), deep=True))
    seeds = vtkPolyData()
    seeds.SetPoints(points)

    def run():
        # The adaptive integrator, with its default step sizes and error.
        tracer = vtkStreamTracer()
        tracer.SetInputData(field)
        tracer.SetSourceData(seeds)
        tracer.SetIntegratorTypeToRungeKutta45()
        tracer.SetMaximumPropagation(length)
        tracer.SetComputeVorticity(False)
        tracer.Update()
        return tracer.GetOutput()

    return run, lambda lines: np.hypot(*ends(lines).T[:2])


def volume(length):
    return trace(vtkXMLImageDataReader(), "flow.vti", length)


def mesh(length):
    return trace(vtkXMLUnstructuredGridReader(), "flow.vtu", length)


if __name__ == "__main__":
    run, _ = globals()[sys.argv[1].split(".")[1]](float(sys.argv[2]))
    ends(run()).astype(np.float64).tofile("ends.bin")
