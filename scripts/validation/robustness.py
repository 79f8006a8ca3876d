"""A seeded sample of small cases with no solver key. Each must converge, and meet a bound or an exact value."""
import functools
import json
import math
import random
from typing import Callable

from . import slow_flows
from .runs import WPD, Result, Runner
from .slow_flows import GEOMETRIES, TEMPERATURE, Case, Trial, log_uniform, off, outside, viscosity_of
from .studies import Table, study

CASES_OF_A_KIND, CASES_OF_A_SLOW_KIND = 8, 12
# Seconds for a case that needs about one. It ends only a run that neither converges nor gives up.
LIMIT = 60
SOUND_SPEED = math.sqrt(5 / 3 * TEMPERATURE)


def velocity_grid(speed: float, hottest: float) -> Case:
    """Holds the stream and the hottest gas, with nodes at most 1.2 of the start's thermal speeds apart in the plane."""
    spread = 3.8 * math.sqrt(hottest)
    extent = max(speed + 3.8 * math.sqrt(TEMPERATURE), 0.3 * speed + spread)
    nodes = max(12, 4 * math.ceil(extent / (2.4 * math.sqrt(TEMPERATURE))))
    return {"nodes": [nodes, nodes, min(nodes, 16)], "extent": [extent, extent, spread]}


def wall(speed: float = 0, temperature: float = TEMPERATURE) -> Case:
    return {"type": "wall", "velocity": [speed, 0], "temperature": temperature}


def box(cells: list[int], length: float, stretch: list[float]) -> Case:
    return {"type": "box", "cells": cells, "max": [length, 1], "stretch": stretch}


def gap(draw: random.Random) -> Case:
    speed, hot = log_uniform(draw, 0.05, 2), TEMPERATURE * log_uniform(draw, 1, 6)
    periodic = {"type": "periodic"}
    return {"mesh": box([1, draw.randint(12, 32)], 1, [0, draw.uniform(0, 2)]),
            "velocity": velocity_grid(speed, hot + speed ** 2 / 3),
            "boundaries": {"left": periodic, "right": periodic, "bottom": wall(-speed), "top": wall(speed, hot)}}


def cavity(draw: random.Random) -> Case:
    speed, hot = log_uniform(draw, 0.05, 1.5), TEMPERATURE * log_uniform(draw, 1, 3)
    return {"mesh": box([8, 8], log_uniform(draw, 0.3, 3), [draw.uniform(0, 2)] * 2),
            "velocity": velocity_grid(speed, hot + speed ** 2 / 10),
            "boundaries": {"left": wall(), "right": wall(), "bottom": wall(), "top": wall(speed, hot)}}


def long_channel(draw: random.Random) -> Case:
    speed, hot = log_uniform(draw, 0.01, 0.2), TEMPERATURE * log_uniform(draw, 1, 3)
    return {"mesh": box([12, 6], log_uniform(draw, 10, 2000), [draw.uniform(0, 1.5), draw.uniform(0, 1.5)]),
            "velocity": velocity_grid(speed, hot),
            "boundaries": {"left": wall(), "right": wall(0, hot), "bottom": wall(), "top": wall(speed)}}


def body(shape: str, draw: random.Random) -> Case:
    mach, hot = draw.uniform(0.3, 5), TEMPERATURE * log_uniform(draw, 1, 4)
    stream = {"density": 1, "velocity": [mach * SOUND_SPEED, 0], "temperature": TEMPERATURE}
    return {"mesh": {"type": shape, "cells": [12, 7], "outerRadius": 6, "growth": draw.uniform(1.1, 1.7)},
            "velocity": velocity_grid(mach * SOUND_SPEED, max(hot, TEMPERATURE * (1 + mach ** 2 / 3))),
            "initial": stream,
            "boundaries": {"body": wall(0, hot), "farfield": {"type": "farfield"} | stream}}


def shock(draw: random.Random) -> Case:
    mach, half = draw.uniform(1.2, 4), draw.uniform(15, 40)
    behind = TEMPERATURE * (5 * mach ** 2 - 1) * (mach ** 2 + 3) / (16 * mach ** 2)
    return {"mesh": {"type": "box", "cells": [draw.randint(30, 50), 1], "min": [-half, 0], "max": [half, 1]},
            "velocity": velocity_grid(mach * SOUND_SPEED, 1.3 * behind),
            "shock": {"mach": mach}}


def duct(into_vacuum: bool, draw: random.Random) -> Case:
    def opening(pressure: float) -> Case:
        return {"type": "pressure", "pressure": pressure, "temperature": TEMPERATURE}

    hot = TEMPERATURE * log_uniform(draw, 1, 2)
    outlet = {"type": "vacuum"} if into_vacuum else opening(TEMPERATURE / log_uniform(draw, 1.05, 10))
    return {"mesh": box([12, 5], log_uniform(draw, 2, 100), [draw.uniform(0, 1.5), draw.uniform(0, 1.5)]),
            "velocity": velocity_grid(1.5, hot),
            "boundaries": {"left": opening(TEMPERATURE), "right": outlet,
                           "bottom": {"type": "symmetry"}, "top": wall(0, hot)}}


def of_gap(case: Case, result: Result) -> str | None:
    """No more shear than free molecules carry, nor than viscosity does at the highest temperature without slip."""
    cells, speed = result.table("cells"), case["boundaries"]["top"]["velocity"][0]
    hottest = max(cells["temperature"].max(), case["boundaries"]["top"]["temperature"])
    viscous = 1.02 * viscosity_of(case["gas"]["knudsen"]) * (2 * hottest) ** slow_flows.OMEGA
    most = 2 * speed * min(viscous, math.sqrt(hottest / (2 * math.pi)))
    return (outside("a shear", result.summary["boundaries"]["bottom"]["force"][0], 0, most)
            or outside("a temperature", cells["temperature"], TEMPERATURE, math.inf))


def of_closed(case: Case, result: Result) -> str | None:
    """The gas holds the lid back, and the walls take all of its work as heat."""
    walls = result.summary["boundaries"]
    work = -walls["top"]["force"][0] * case["boundaries"]["top"]["velocity"][0]
    heats = [boundary["heat"] for boundary in walls.values()]
    return (outside("the lid's work", work, 0, math.inf)
            or outside("the heat less that work", (sum(heats) - work) / sum(map(abs, heats)), -1e-3, 1e-3))


def of_body(case: Case, result: Result) -> str | None:
    """No gas is hotter than the stream and the wall's molecules are together, at any mixture of the two."""
    speed, hot = case["initial"]["velocity"][0], case["boundaries"]["body"]["temperature"]
    return (outside("the drag", result.summary["body"]["drag"], 0, math.inf)
            or outside("a temperature", result.table("cells")["temperature"], 0,
                       1.05 * max(TEMPERATURE + speed ** 2 / 5, hot + speed ** 2 / 12)))


def of_shock(case: Case, result: Result) -> str | None:
    """Every cell passes the mass of the stream, and none is denser than Rankine and Hugoniot's gas."""
    cells, mach = result.table("cells"), case["shock"]["mach"]
    return (off("the mass flux", (cells["density"] * cells["u"]).mean(), mach * SOUND_SPEED, 0.01)
            or outside("a density", cells["density"], 0.99, 1.01 * 4 * mach ** 2 / (mach ** 2 + 3)))


def of_duct(_: Case, result: Result) -> str | None:
    """Gas flows towards the lower pressure, enters no faster than sound, and all of it leaves."""
    ends = result.summary["boundaries"]
    return (outside("the flow", ends["right"]["massFlow"], 0, SOUND_SPEED)
            or off("the inflow", -ends["left"]["massFlow"], ends["right"]["massFlow"], 1e-3))


# Each kind's cases, what their answers must be, and its least and greatest Knudsen number.
KINDS: dict[str, tuple[Callable[[random.Random], Case], Callable[[Case, Result], str | None], float, float]] = {
    "Gap": (gap, of_gap, 1e-4, 10),
    "Cavity": (cavity, of_closed, 1e-4, 10),
    "Long channel": (long_channel, of_closed, 1e-3, 10),
    "Cylinder": (lambda draw: body("cylinder", draw), of_body, 1e-4, 10),
    "Apollo": (lambda draw: body("apollo", draw), of_body, 1e-4, 10),
    "Shock": (shock, of_shock, 0.3, 1.5),
    "Duct between pressures": (lambda draw: duct(False, draw), of_duct, 1e-3, 10),
    "Duct into vacuum": (lambda draw: duct(True, draw), of_duct, 1e-3, 10),
}

# Words of the warnings that an answer has broken a physical bound.
BROKEN_BOUNDS = ["wind is false", "less entropy", "nothing cools it", "nothing else heats it", "choked flux",
                 "fail to cancel"]


def sample(kind: str, seed: int = 1) -> list[Trial]:
    """One Knudsen number from each equal part of the kind's range."""
    draw = random.Random(f"{kind} {seed}")
    if kind in slow_flows.KINDS:
        make_trial, least, most = slow_flows.KINDS[kind]
        numbers = [least * (most / least) ** ((i + draw.random()) / CASES_OF_A_SLOW_KIND)
                   for i in range(CASES_OF_A_SLOW_KIND)]
        trials = [make_trial(draw, GEOMETRIES[i % 3], knudsen) for i, knudsen in enumerate(numbers)]
        return [Trial(trial.case | {"gas": {"knudsen": knudsen}}, trial.fault)
                for trial, knudsen in zip(trials, numbers)]

    # One case in eight has Shakhov's model.
    make, fault, least, most = KINDS[kind]
    modelled = draw.randrange(CASES_OF_A_KIND)
    cases = [make(draw) | {"gas": {"knudsen": least * (most / least) ** ((i + draw.random()) / CASES_OF_A_KIND)},
                           "collision": {"model": "shakhov" if i == modelled else "boltzmann"}}
             for i in range(CASES_OF_A_KIND)]
    return [Trial(case, functools.partial(fault, case)) for case in cases]


def fault_of(trial: Trial, result: Result) -> str | None:
    if not result.converged:
        return result.summary["status"]
    broken = [text for text in result.summary["warnings"] if any(words in text for words in BROKEN_BOUNDS)]
    return (outside("a boundary's pressure", result.table("surface")["pressure"], 0, math.inf)
            or trial.fault(result) or next(iter(broken), None))


def solve(runner: Runner, kind: str, program: str, label: str) -> list[tuple[Result, bool]]:
    """Each case's result, and whether it is right."""
    results = []
    for i, trial in enumerate(sample(kind)):
        path = (runner.options.out / "cases" / f"{kind.replace(' ', '-')}-{i}.json").resolve()
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(trial.case, indent=2))
        result = runner.run(f"{label} {kind} {i}", str(path.with_suffix("")), {}, program=program, threads=1,
                            limit=LIMIT, must_converge=False)
        if fault := fault_of(trial, result):
            print(f"      wrong: {fault}", flush=True)
        results.append((result, fault is None))
    return results


def counts(ours: list[tuple[Result, bool]], theirs: list[tuple[Result, bool]]) -> list[int]:
    """Cases that are right, and then the evaluations and iterations of those that are so in both lists."""
    shared = [mine for (mine, is_right), (_, is_also) in zip(ours, theirs) if is_right and is_also]
    return [sum(is_right for _, is_right in ours), sum(r.evaluations for r in shared),
            sum(r.iterations for r in shared)]


@study("full")
def robustness(runner: Runner) -> Table:
    baseline, every = runner.options.baseline, [*KINDS, *slow_flows.KINDS]
    ours = {kind: solve(runner, kind, WPD, "sample") for kind in every}
    theirs = {kind: solve(runner, kind, baseline, "baseline") for kind in every} if baseline else ours
    table = Table("Kind", "Cases", "Right", "Evaluations", "Iterations")
    for label, kinds in [*((kind, [kind]) for kind in every), ("All", every)]:
        mine, others = ([result for kind in kinds for result in side[kind]] for side in (ours, theirs))
        found, bar = counts(mine, others), counts(others, mine)
        cells = [f"{a} ({b})" if baseline else a for a, b in zip(found, bar)]
        if label == "All":
            cells[0] = table.judged(cells[0], found[0] == len(mine))
            if baseline:
                cells[1] = table.judged(cells[1], found[1] <= bar[1])
        table.add(label, len(mine), *cells)
    return table
