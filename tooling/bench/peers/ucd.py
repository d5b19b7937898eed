"""Peers that read the UCD file."""
import numpy as np

FILE = "hexahedra.inp"


def summary(arrays):
    return [figure for values in arrays for figure in (values.size, values.mean(dtype=np.float64))]


def with_vtk():
    from vtkmodules.util.numpy_support import vtk_to_numpy
    from vtkmodules.vtkIOGeometry import vtkAVSucdReader

    def run():
        reader = vtkAVSucdReader()
        reader.SetFileName(FILE)
        reader.Update()
        return reader.GetOutput()

    def figures(mesh):
        arrays = [mesh.GetPoints().GetData(), mesh.GetCells().GetConnectivityArray()]
        arrays += [mesh.GetPointData().GetArray(name) for name in ("temperature", "velocity")]
        arrays += [mesh.GetCellData().GetArray(name) for name in ("stress", "Material Id")]
        return summary(map(vtk_to_numpy, arrays))

    return run, figures


def with_meshio():
    import meshio

    def figures(mesh):
        on_cells = [mesh.cell_data[name][0] for name in ("stress", "avsucd:material")]
        return summary([mesh.points, mesh.cells[0].data, *mesh.point_data.values(), *on_cells])

    return lambda: meshio.read(FILE, "avsucd"), figures
