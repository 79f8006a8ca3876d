"""Opens a run's fields.xdmf with each XDMF reader that ParaView has, and checks the cells against cells.csv."""
import os
import sys

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

cells = np.genfromtxt(os.path.join(sys.argv[1], "cells.csv"), delimiter=",", names=True)
path = os.path.abspath(os.path.join(sys.argv[1], "fields.xdmf"))
readers = [simple.XDMFReader(FileNames=[path])]
if hasattr(simple, "Xdmf3ReaderS"):
    readers.append(simple.Xdmf3ReaderS(FileName=[path]))

for reader in readers:
    data = servermanager.Fetch(simple.CellSize(Input=reader)).GetCellData()
    assert_allclose(vtk_to_numpy(data.GetArray("Area")), cells["volume"], rtol=1e-5)
    assert_array_equal(vtk_to_numpy(data.GetArray("temperature")), cells["temperature"])
    assert_array_equal(vtk_to_numpy(data.GetArray("velocity"))[:, 0], cells["u"])
    print(reader.GetXMLName(), "read", len(cells), "cells")
