"""Prints the texts that VTK reads from a .vtp file, and writes the file again in each of VTK's encodings."""
import json
import sys

from vtkmodules.vtkIOXML import vtkXMLPolyDataReader, vtkXMLPolyDataWriter

reader = vtkXMLPolyDataReader()
reader.SetFileName(sys.argv[1])
reader.Update()
for mode in ("Ascii", "Binary", "Appended"):
    writer = vtkXMLPolyDataWriter()
    writer.SetInputData(reader.GetOutput())
    writer.SetFileName(f"{sys.argv[1]}.{mode}.vtp")
    getattr(writer, f"SetDataModeTo{mode}")()
    writer.Write()
texts = reader.GetOutput().GetPointData().GetAbstractArray("text")
print(json.dumps([texts.GetValue(i) for i in range(texts.GetNumberOfValues())]))
