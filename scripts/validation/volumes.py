"""Three-dimensional flows, with no solver or velocity key."""
import math
import subprocess

import numpy as np
from scipy.interpolate import CubicSpline

from . import references
from .axisymmetric import in_paper_units
from .runs import ROOT, Runner
from .studies import Table, study


@study("full")
def cubic_cavity(runner: Runner) -> Table:
    result = runner.run("cubic cavity", "cubic-cavity", {})
    cells = result.table("cells")
    side = round(len(cells) ** (1 / 3))
    steps = np.arange(side)
    diagonal = cells.reshape([side] * 3)[side - 1 - steps, steps, steps]
    places, expected = list(references.CUBIC_CAVITY), np.array(list(references.CUBIC_CAVITY.values())).T
    table = Table("Quantity", "Root mean square difference", "Largest", "At s", "Tolerance")
    quantities = [("density", "Density over the mean", np.average(cells["density"], weights=cells["volume"]), 0.002),
                  ("u", "u, m/s", 1, 0.3), ("v", "v, m/s", 1, 0.3), ("temperature", "Temperature, K", 1, 0.3)]
    for (column, name, unit, tolerance), values in zip(quantities, expected):
        errors = abs(CubicSpline(diagonal["x"] / 1e-3, diagonal[column] / unit)(places) - values)
        table.add(name, f"{math.sqrt(np.mean(errors**2)):.2g}",
                  table.judged(f"{errors.max():.2g}", errors.max() <= tolerance), places[errors.argmax()], tolerance)
    table.add("Evaluations", "", table.judged(result.evaluations, result.evaluations <= 15), "", 15)
    return table


@study("full")
def ducts(runner: Runner) -> Table:
    table = Table("Length over side", "Cells of a quarter", "Transmission", "Test particles", "Difference", "Tolerance")
    wall, mirror = {"type": "wall"}, {"type": "symmetry"}
    for length, expected in references.DUCT_TRANSMISSION.items():
        cells = [12 + 2 * length, 5, 5]
        mesh = {"type": "box", "cells": cells, "max": [length, 0.5, 0.5], "stretch": [1, 0, 0]}
        result = runner.run(f"free duct {length}", "cubic-cavity", in_paper_units(
            {"knudsen": 1e5}, mesh, left={"type": "reservoir", "pressure": 0.5}, right={"type": "vacuum"},
            top=wall, front=wall, bottom=mirror, back=mirror) | {"initial": None})
        effusing = 0.25 * 0.5 / math.sqrt(math.pi)
        table.add(length, math.prod(cells),
                  *table.against(result.summary["boundaries"]["right"]["massFlow"] / effusing, expected, 1.5))
    return table


@study("full")
def quarter_spheres(runner: Runner) -> Table:
    whole = runner.run("sphere", "sphere", {}).summary["boundaries"]["body"]
    table = Table("Mesh", "Cells", "Evaluations", "Load", "Four quarters", "Axisymmetric", "Difference", "Tolerance")
    for shape in ("hexahedra", "tetrahedra"):
        mesh = (runner.options.out / "meshes" / f"sphere-{shape}.msh").resolve()
        mesh.parent.mkdir(parents=True, exist_ok=True)
        subprocess.run(["gmsh", "-3", ROOT / "cases" / "meshes" / f"sphere-{shape}.geo", "-o", mesh], check=True,
                       capture_output=True)
        result = runner.run(f"quarter sphere of {shape}", "sphere", {
            "geometry": None, "mesh": {"type": "file", "path": str(mesh)}, "output": None,
            "boundaries.symmetry": {"type": "symmetry"}, "boundaries.farfield.velocity": [1538.6, 0, 0]})
        body = result.summary["boundaries"]["body"]
        for load, ours, expected, percent in (("Drag, N", body["force"][0], whole["force"][0], 1.5),
                                              ("Heat load, W", body["heat"], whole["heat"], 3)):
            table.add(shape.capitalize(), result.summary["cells"], result.evaluations, load,
                      *table.against(4 * ours, expected, percent))
    return table
