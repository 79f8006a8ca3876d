"""The lid-driven cavity."""
import numpy as np
from scipy.interpolate import RectBivariateSpline

from . import references
from .studies import Table, figure, save, study


@study("quick")
def lid_drag(runner):
    table = Table("Quantity", "Ours", "DSMC", "Difference", "Tolerance")
    result = runner.run("lid drag", "cavity", {"boundaries.top.velocity": [0.6, 0], "mesh.cells": [32, 32], "mesh.stretch": [1, 1], "velocity.nodes": [24, 24, 16]})
    table.add("Drag on the lid", *table.against(-result.summary["boundaries"]["top"]["force"][0], references.DSMC_LID_DRAG, 2))
    return table


@study("full")
def ghia(runner):
    table = Table("Re", "Cells", "Difference in u", "In v", "In both", "Tolerance", "Least u: ours", "Ghia", "Botella and Peyret")
    for axes, reynolds in zip(figure(2), (100, 1000)):
        result = runner.run(f"paper cavity-re{reynolds} accelerated", f"paper/cavity-re{reynolds}", {})
        cells, count = result.table("cells"), result.summary["case"]["mesh"]["cells"][0]
        centres, line = cells["x"][:count], np.linspace(0.005, 0.995, 397)
        u, v = (RectBivariateSpline(centres, centres, cells[name].reshape(count, count) / 0.15) for name in "uv")
        theirs = np.array([references.GHIA_U[reynolds], references.GHIA_V[reynolds]])
        error = np.array([u.ev(references.GHIA_Y, 0.5), v.ev(0.5, references.GHIA_X)]) - theirs
        each, both = 100 * np.linalg.norm(error, axis=1) / np.linalg.norm(theirs, axis=1), 100 * np.linalg.norm(error) / np.linalg.norm(theirs)
        table.add(reynolds, f"{count} x {count}", f"{each[0]:.2f} %", f"{each[1]:.2f} %", table.judged(f"{both:.2f} %", both <= 2), "2 %",
                  f"{u.ev(line, 0.5).min():.4f}", f"{theirs[0].min():.4f}", f"{references.BOTELLA_LEAST_U[reynolds]:.4f}")

        axes.plot(line, u.ev(line, 0.5), label="u along x = 0.5")
        axes.plot(line, v.ev(0.5, line), label="v along y = 0.5")
        axes.plot(references.GHIA_Y + references.GHIA_X, theirs.ravel(), "k.", label="Ghia, Ghia and Shin")
        axes.set(title=f"Re {reynolds}", xlabel="Position along the line", ylabel="Velocity over the lid's")
        axes.legend()
    save("ghia")
    return table
