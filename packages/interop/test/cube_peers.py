"""Prints what VTK and a plain NumPy parse find in a cube file."""
import json, sys
import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOChemistry import vtkGaussianCubeReader

lines = open(sys.argv[1]).read().splitlines()
head = np.loadtxt(lines[2:6])
count, dims = int(head[0, 0]), head[1:, 0].astype(int)
# Fortran's 6E13.5, cut by column.
values = [float(line[at:at + 13]) for line in lines[6 + count:] for at in range(0, len(line), 13)]

reader = vtkGaussianCubeReader()
reader.SetFileName(sys.argv[1])
reader.Update()
grid = reader.GetGridOutput()
print(json.dumps({
    'vectors': head[:, 1:].ravel().tolist(),
    'atoms': np.loadtxt(lines[6:6 + count]).tolist(),
    'values': np.reshape(values, dims).ravel(order='F').tolist(),
    'vtkDims': grid.GetDimensions(),
    'vtkValues': vtk_to_numpy(grid.GetPointData().GetScalars()).tolist(),
    'vtkAtomIndices': vtk_to_numpy(reader.GetOutput().GetPoints().GetData()).ravel().tolist(),
}))
