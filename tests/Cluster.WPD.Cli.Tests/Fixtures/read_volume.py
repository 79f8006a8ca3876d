"""Checks two results of the duct in cube.geo against each other and their tables, with h5py or else ParaView."""
import json
import os
import sys

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

reader, folder, other = sys.argv[1:]
cells = np.genfromtxt(f"{folder}/cells.csv", delimiter=",", names=True)
faces = np.genfromtxt(f"{folder}/surface.csv", delimiter=",", names=True, dtype=None, encoding="utf-8")


def with_h5py():
    import h5py

    for name in ("fields", "surface", "slice-x", "slice-y", "slice-z"):
        with h5py.File(f"{folder}/{name}.h5") as ours, h5py.File(f"{other}/{name}.h5") as theirs:
            assert list(ours) == list(theirs)
            for dataset in ours:
                assert_array_equal(ours[dataset][()], theirs[dataset][()], f"{name}/{dataset}")

    with h5py.File(f"{folder}/fields.h5") as fields:
        for name in cells.dtype.names[3:]:
            assert_array_equal(fields[name], cells[name])
        assert_array_equal(fields["centres"][:, 2], cells["z"])
        assert_array_equal(fields["velocity"][:, 2], cells["w"])

    with h5py.File(f"{folder}/surface.h5") as surface, open(f"{folder}/summary.json") as text:
        names = np.array(json.loads(surface["boundaryNames"][()]))[surface["boundary"][:].astype(int)]
        assert_array_equal(names, faces["boundary"])
        forces = (surface["pressure"][:][:, None] * surface["normal"] + surface["shearStress"]) * faces["area"][:, None]
        for name, totals in json.load(text)["boundaries"].items():
            own = names == name
            assert_allclose(forces[own].sum(axis=0), totals["force"], atol=1e-13)
            assert_allclose(np.cross(surface["centres"][:][own], forces[own]).sum(axis=0), totals["moment"], atol=1e-13)


def with_paraview():
    from paraview import servermanager, simple
    from vtkmodules.util.numpy_support import vtk_to_numpy

    def read(name):
        path = os.path.abspath(f"{folder}/{name}.xdmf")
        readers = [simple.XDMFReader(FileNames=[path])]
        readers += [simple.Xdmf3ReaderS(FileName=[path])] if hasattr(simple, "Xdmf3ReaderS") else []
        for each in readers:
            grid = servermanager.Fetch(simple.CellSize(Input=each))
            yield grid, lambda array, grid=grid: vtk_to_numpy(grid.GetCellData().GetArray(array))

    for grid, values in read("fields"):
        assert {grid.GetCell(cell).GetNumberOfPoints() for cell in range(len(cells))} == {4, 5, 6, 8}
        assert_allclose(values("Volume"), cells["volume"], rtol=1e-5)
        assert_array_equal(values("velocity")[:, 2], cells["w"])
    for _, values in read("surface"):
        assert_allclose(values("Area"), faces["area"], rtol=1e-5)
        assert_array_equal(values("heatFlux"), faces["heatFlux"])
    for _, values in read("slice-z"):
        assert_allclose(values("Area").sum(), 3, rtol=1e-5)


{"h5py": with_h5py, "paraview": with_paraview}[reader]()
