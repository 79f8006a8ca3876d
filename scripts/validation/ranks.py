"""What many ranks do and send, counted with more ranks than cores, and its projection to 1,024."""
import math
from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy.ndimage import maximum_filter

from .convergence import GRID
from .runs import Result, Runner
from .studies import Table, study

COUNTED = 64

# Assumed, in seconds: a message's latency; a double on a link of 1 GB/s; its packing, unpacking and use.
LATENCY, WIRE, HANDLING = 5e-6, 8e-9, 2e-9

# The multigrid has two more levels on 16 times the cells, and a W-cycle visits each twice as often as the one above.
MORE_EXCHANGES = 4

# The share of a sweep for which the next rank waits, from a profile. The update of f comes after.
PIPELINED = 0.6

# As in SweepPipeline.
MOST_CHUNKS, VISIT_NODES, WAITED_SHARE = 16, 40, 0.4


@dataclass
class Flow:
    name: str
    case: str
    counted: dict  # Few nodes, and on 64 ranks as many cells to each as the projection has.
    timed: dict  # All nodes, and few cells.
    ranks: tuple[int, ...]  # The projection's, along each axis.
    sectors: int

    def count(self, runner: Runner, ranks: int) -> Result:
        return runner.run(f"{self.name} on {ranks} ranks", self.case, self.counted, ranks=ranks,
                          threads=None if ranks == 1 else 1)


FLOWS = [
    Flow("Square cavity", "cavity", GRID | {"mesh.cells": [64, 64]},
         {"mesh.cells": [16, 16], "velocity.nodes": [64, 64, 32]}, (32, 32), 16),
    Flow("Cubic cavity", "cubic-cavity",
         {"mesh.cells": [40, 40, 40], "collision.model": "bgk", "velocity.nodes": [8, 8, 8],
          "velocity.extent": [1000, 1000, 1000], "mesh.stretch": None, "solver.tolerance": 1e-3,
          "solver.particleTolerance": 1e-2}, {"mesh.cells": [10, 10, 10]}, (8, 8, 16), 8),
]


def most(result: Result, counter: str) -> float:
    """What the busiest rank counted in an iteration."""
    return result.summary["counts"][counter]["most"] / result.iterations


def distributions_sent(result: Result) -> float:
    return (most(result, "bytes") - most(result, "macroscopicBytes")) / (8 * result.summary["storedNodes"])


@study("full", page="performance.md")
def ranks(runner: Runner) -> Table:
    table = Table("Flow", "Ranks", "Iterations", "Passes of a sweep", "Linear iterations", "Reductions", "Messages",
                  "Distributions sent")
    for flow, count in product(FLOWS, (1, COUNTED)):
        result = flow.count(runner, count)
        alone = result if count == 1 else alone

        def judged(counter: str) -> str:
            ours = most(result, counter)
            return table.judged(f"{ours:.1f}", ours <= 1.2 * most(alone, counter))

        table.add(flow.name, count, table.judged(result.iterations, result.iterations <= 1.2 * alone.iterations),
                  f"{most(result, 'relaxedCells') / most(result, 'sweptCells'):.2g}", judged("linearIterations"),
                  judged("reductions"), f"{most(result, 'messages'):,.0f}", f"{distributions_sent(result):,.0f}")
    return table


def transport_seconds(flow: Flow, nodes: int, residual: float, sweep: float, halo: float, face: float) -> float:
    """Follows each rank through all sectors. Times are a rank's in one iteration: `halo` and `face` are those on the
    wire of f's halo, and of the increments that cross one of its sides."""
    shape, sectors = flow.ranks, flow.sectors
    depth = sum(shape) - len(shape)
    chunks = min(max(round(math.sqrt(WAITED_SHARE * depth * nodes / sectors / VISIT_NODES)), 1), MOST_CHUNKS)
    work = sweep * (1 + (chunks - 1) * VISIT_NODES * sectors / nodes) / (sectors * chunks)
    hop = LATENCY + face / (sectors * chunks)
    corners = [(x, y, *z) for z in product(*[(-1, 1)] * (len(shape) - 2))
               for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1))]
    began, free = np.zeros(shape), np.zeros(shape)
    for corner in np.repeat(corners, sectors // len(corners), axis=0):
        # A sector's halo leaves as the neighbours begin the one before.
        began = np.maximum(free, maximum_filter(began, 3) + LATENCY + halo / sectors)
        free = began + residual / sectors
        downwind = free[tuple(slice(None, None, sign) for sign in corner)]
        for _, rank in product(range(chunks), np.ndindex(shape)):
            upwind = [(*rank[:axis], at - 1, *rank[axis + 1:]) for axis, at in enumerate(rank) if at > 0]
            downwind[rank] = max([downwind[rank], *(downwind[other] + hop for other in upwind)]) + work
    return free.max()


@study("full", page="performance.md")
def projection(runner: Runner) -> Table:
    table = Table("Flow", "Cells", "Nodes", "A rank's share of the work, s", "Added by halos", "By waiting",
                  "By the macroscopic solver", "Efficiency")
    for flow in FLOWS:
        alone, shared = flow.count(runner, 1), flow.count(runner, COUNTED)
        timed = runner.run(f"{flow.name}, timed", flow.case, flow.timed, threads=1)
        cells, nodes = shared.summary["cells"] / COUNTED, timed.summary["storedNodes"]
        size, dimensions = math.prod(flow.ranks), len(flow.ranks)

        def excess(counter: str) -> float:
            return COUNTED * most(shared, counter) / most(alone, counter)

        # A rank's seconds in one iteration, if the work were shared out at no cost.
        own = {stage: seconds * cells / timed.summary["cells"] / timed.iterations
               for stage, seconds in timed.summary["timers"].items()
               if stage not in ("set-up", "checkpoints", "results")}

        # Walls grow as a surface, and a rank in a corner has them on half of its sides.
        walled = own["boundaries"] * (timed.summary["cells"] / cells) ** (1 / dimensions)
        cornered, own["boundaries"] = walled / 2, walled / size ** (1 / dimensions)
        sent = distributions_sent(shared) * nodes
        halos = own["residual"] * (excess("movedFaces") - 1) + HANDLING * sent
        residual = own["residual"] + halos + (1 - PIPELINED) * own["sweeps"]
        sweep = PIPELINED * own["sweeps"] * excess("relaxedCells")
        face = WIRE * nodes * cells ** (1 - 1 / dimensions)
        waiting = transport_seconds(flow, nodes, residual, sweep, WIRE * sent, face)
        waiting += cornered - own["boundaries"] - own["residual"] - halos - own["sweeps"]
        waits = MORE_EXCHANGES * most(shared, "exchanges") + 2 * math.log2(size) * most(shared, "reductions")
        macroscopic = (own["macroscopic"] * (excess("multigridBlocks") - 1) + LATENCY * waits
                       + WIRE * most(shared, "macroscopicBytes") / 8)

        ideal = sum(own.values())
        efficiency = ideal / (ideal + halos + waiting + macroscopic) * min(alone.iterations / shared.iterations, 1)
        table.add(flow.name, f"{cells * size:,.0f}", f"{nodes:,}", f"{ideal * timed.iterations:.1f}",
                  *(f"{100 * added / ideal:.0f} %" for added in (halos, waiting, macroscopic)),
                  table.judged(f"{100 * efficiency:.0f} %", efficiency >= 0.75))
    return table
