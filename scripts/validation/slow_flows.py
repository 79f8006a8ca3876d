"""Small cases of slow, heated and pumped gas in all three geometries, each with what its answer must be."""
import math
import random
from dataclasses import dataclass
from typing import Any, Callable

import numpy as np

from .runs import Result

Case = dict[str, Any]

GEOMETRIES = ["planar", "axisymmetric", "spatial"]
TEMPERATURE = 0.5
OMEGA = 0.81
MIRROR = {"type": "symmetry"}
# Shakhov's creep and jump, in free paths.
CREEP, JUMP = 1.175, 1.954


@dataclass
class Trial:
    case: Case
    # What is wrong with an answer, in words, or None.
    fault: Callable[[Result], str | None]


def log_uniform(draw: random.Random, least: float, most: float) -> float:
    return least * (most / least) ** draw.random()


def viscosity_of(knudsen: float) -> float:
    return knudsen * 15 * math.sqrt(math.pi) / (2 * (5 - 2 * OMEGA) * (7 - 2 * OMEGA))


def off(name: str, ours: float, exact: float, share: float) -> str | None:
    return None if abs(ours / exact - 1) <= share else f"{name} is {100 * (ours / exact - 1):+.1f} % from {exact:.4g}"


def outside(name: str, values: Any, least: float, most: float) -> str | None:
    low, high = np.min(values), np.max(values)
    if least <= low and high <= most:
        return None
    return f"{name} of {low:.4g} to {high:.4g} leaves {least:.4g} to {most:.4g}"


def speeds(cells: Any) -> Any:
    return np.sqrt(sum(cells[name] ** 2 for name in "uvw" if name in cells.dtype.names))


def passage(geometry: str, cells: tuple[int, int], length: float, stretch: tuple[float, float], side: Case,
            ends: tuple[Case, Case]) -> Case:
    """Along x, with a half-width of one: half of a channel, a tube, or a quarter of a square duct."""
    mesh = {"type": "box", "cells": list(cells), "max": [length, 1], "stretch": list(stretch)}
    boundaries = {"left": ends[0], "right": ends[1], "top": side}
    if geometry == "axisymmetric":
        return {"geometry": geometry, "mesh": mesh, "boundaries": boundaries}
    if geometry == "planar":
        return {"mesh": mesh, "boundaries": boundaries | {"bottom": MIRROR}}
    across = max(3, cells[1] // 2)
    return {"mesh": {"type": "box", "cells": [cells[0], across, across], "max": [length, 1, 1],
                     "stretch": [*stretch, stretch[1]]},
            "boundaries": boundaries | {"front": side, "bottom": MIRROR, "back": MIRROR}}


def section(geometry: str) -> float:
    return math.pi if geometry == "axisymmetric" else 1


def wall(temperature: Any) -> Case:
    return {"type": "wall", "temperature": temperature}


def conduction(draw: random.Random, geometry: str, knudsen: float) -> Trial:
    """Between two plates. The integral of the conductivity is linear, with a jump of temperature at each."""
    hot = TEMPERATURE * draw.uniform(1.2, 3)

    def fault(result: Result) -> str | None:
        cells = result.table("cells")
        pressure, heat = float(np.average(cells["pressure"], weights=cells["volume"])), 0.0
        for _ in range(100):
            ends = [t + sign * JUMP * heat * math.sqrt(2 * t) / (3.75 * pressure)
                    for t, sign in ((TEMPERATURE, 1), (hot, -1))]
            low, high = (3.75 * viscosity_of(knudsen) * (2 * t) ** OMEGA * t / (1 + OMEGA) for t in ends)
            heat = high - low
        return (off("the heat", result.summary["boundaries"]["left"]["heat"] / section(geometry), heat, 0.01)
                or outside("a speed", speeds(cells), 0, 1e-4))

    stretch = (draw.uniform(0, 0.8), draw.uniform(0, 1.5))
    return Trial(passage(geometry, (20, 3), 1, stretch, MIRROR, (wall(TEMPERATURE), wall(hot))), fault)


def chamber(draw: random.Random, geometry: str, knudsen: float) -> Trial:
    """With one hot end. Gas creeps at about a third of the heat flux over the pressure."""
    hot = TEMPERATURE * draw.uniform(1.2, 3)

    def fault(result: Result) -> str | None:
        cells, faces = result.table("cells"), result.table("surface")
        fastest = 0.5 * np.abs(faces["heatFlux"]).max() / cells["pressure"].mean()
        return (outside("a temperature", cells["temperature"], 0.999 * TEMPERATURE, hot)
                or outside("a speed", speeds(cells), 0, fastest))

    stretch = (draw.uniform(0, 1.5), draw.uniform(0, 1.5))
    cold = wall(TEMPERATURE)
    return Trial(passage(geometry, (8, 6), log_uniform(draw, 0.5, 4), stretch, cold, (cold, wall(hot))), fault)


def pump(draw: random.Random, geometry: str, knudsen: float) -> Trial:
    """A given flow against a wall that keeps a share of what strikes it, which sets the pressure there."""
    sticking, hot = log_uniform(draw, 1e-4, 1e-2), TEMPERATURE * draw.uniform(1, 2)
    flux = sticking / (1 - sticking / 2) * math.sqrt(TEMPERATURE / (2 * math.pi))
    ends = ({"type": "massFlow", "massFlow": flux * section(geometry), "temperature": TEMPERATURE},
            wall(TEMPERATURE) | {"sticking": sticking})

    def fault(result: Result) -> str | None:
        cells, faces = result.table("cells"), result.table("surface")
        taken = result.summary["boundaries"]["right"]["massFlow"]
        # The heat that the gas conducts and carries to the pump makes its temperature jump there.
        return (off("the pumped flow", taken, flux * section(geometry), 1e-3)
                or off("the pump's pressure", faces["pressure"][faces["boundary"] == "right"].mean(), TEMPERATURE,
                       0.005 + knudsen + sticking)
                or outside("a temperature", cells["temperature"], 0.99 * TEMPERATURE, 1.001 * hot))

    stretch = (draw.uniform(0, 1), draw.uniform(0, 1))
    return Trial(passage(geometry, (10, 6), log_uniform(draw, 1, 4), stretch, wall(hot), ends), fault)


def creep(draw: random.Random, geometry: str, knudsen: float) -> Trial:
    """Through a long passage between openings at one pressure, as a plug but for its Knudsen layers."""
    length, rise = log_uniform(draw, 30, 300), draw.uniform(0.01, 0.05)
    temperatures = [TEMPERATURE * (1 - rise / 2), TEMPERATURE * (1 + rise / 2)]
    left, right = ({"type": "pressure", "pressure": TEMPERATURE, "temperature": t} for t in temperatures)
    side = wall({"along": "x", "positions": [0, length], "values": temperatures})
    delta = TEMPERATURE / viscosity_of(knudsen)

    def fault(result: Result) -> str | None:
        plug = section(geometry) * TEMPERATURE * CREEP / delta * rise / length
        return off("the flow", result.summary["boundaries"]["right"]["massFlow"], plug * (1 - 1.2 / delta), 0.03)

    case = passage(geometry, (6, draw.randint(6, 12)), length, (0, draw.uniform(0, 1.5)), side, (left, right))
    return Trial(case | {"collision": {"model": "shakhov"}}, fault)


def effusion(draw: random.Random, geometry: str, _: float) -> Trial:
    """Free molecules from a vessel into a vacuum, none of which come back."""
    vacuum = {"type": "vacuum"}
    vessel = {"type": "reservoir", "pressure": TEMPERATURE, "temperature": TEMPERATURE}

    def fault(result: Result) -> str | None:
        flow = section(geometry) * math.sqrt(TEMPERATURE / (2 * math.pi))
        return (off("the flow", -result.summary["boundaries"]["left"]["massFlow"], flow, 0.01)
                or outside("a density", result.table("cells")["density"], 0, 0.5))

    stretch = (draw.uniform(0, 1.5), draw.uniform(0, 1))
    return Trial(passage(geometry, (8, 5), log_uniform(draw, 1, 20), stretch, vacuum, (vessel, vacuum)), fault)


# Each kind's trials, and its least and greatest Knudsen number.
KINDS: dict[str, tuple[Callable[[random.Random, str, float], Trial], float, float]] = {
    "Conduction": (conduction, 1e-6, 1e-2),
    "Heated chamber": (chamber, 1e-6, 1),
    "Pumped chamber": (pump, 1e-6, 0.1),
    "Creep": (creep, 1e-5, 0.02),
    "Effusion": (effusion, 300, 1e5),
}
