"""Large meshes."""
import json
import subprocess
import tempfile
import timeit
from pathlib import Path

from .runs import WPD
from .studies import Table, study

SQUARE = """
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {1, 1, 0}; Point(4) = {0, 1, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
Transfinite Curve{1:4} = side + 1; Transfinite Surface{1}; Recombine Surface{1};
Physical Curve("walls") = {1:4}; Physical Surface("gas") = {1};
"""
FORMATS = {"Gmsh 2.2": ["msh22"], "Gmsh 2.2, binary": ["msh22", "-bin"], "Gmsh 4.1": ["msh41"],
           "Gmsh 4.1, binary": ["msh41", "-bin"],
           "SU2": ["su2"], "Plot3D": ["p3d"]}


def seconds_to_check(folder, side, options):
    (folder / "square.geo").write_text(SQUARE)
    subprocess.run(["gmsh", "-2", "square.geo", "-setnumber", "side", str(side), "-o", "mesh", "-format", *options],
                   cwd=folder, check=True, stdout=subprocess.DEVNULL)
    walls = ["imin", "imax", "jmin", "jmax"] if "p3d" in options else ["walls"]
    (folder / "case.json").write_text(json.dumps(
        {"gas": {"knudsen": 1}, "collision": {"model": "bgk"}, "mesh": {"type": "file", "path": "mesh"},
         "boundaries": {name: {"type": "wall"} for name in walls}}))
    return min(timeit.repeat(lambda: subprocess.run([WPD, "check", "case.json"], cwd=folder, check=True,
                                                    stdout=subprocess.DEVNULL), number=1, repeat=3))


@study("full", page="performance.md")
def reading(_):
    table = Table("Format", "99,856 cells", "1,000,000 cells")
    with tempfile.TemporaryDirectory() as folder:
        for name, options in FORMATS.items():
            table.add(name, *(f"{seconds_to_check(Path(folder), side, options):.1f} s" for side in (316, 1000)))
    return table
