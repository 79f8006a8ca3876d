"""Runs studies, writes their tables into the docs, and fails if a value leaves its tolerance."""
import argparse
import sys
import time
from pathlib import Path

# Each registers its studies.
from . import (  # noqa: F401
    axisymmetric, bodies, channels, cavities, convergence, hypersonic, molecules, paper, passages, ranks,
    refinement, robustness, scale, shocks, volumes)
from .runs import ROOT, Runner, RunFailed
from .studies import STUDIES

SETS = {"quick": ["quick"], "full": ["quick", "full"], "paper": ["paper"]}

parser = argparse.ArgumentParser(prog="scripts/validate", description=__doc__)
parser.add_argument("names", nargs="*", default=["quick"], metavar="NAME",
                    help=f"a set ({', '.join(SETS)}) or a study ({', '.join(STUDIES)})")
parser.add_argument("--out", type=Path, default=ROOT / "results" / "validation", help="the folder for the runs")
parser.add_argument("--reuse", action="store_true",
                    help="keep the runs that an earlier call finished with the same settings")
parser.add_argument("--mpiexec", default="mpiexec", metavar="COMMAND",
                    help="starts the runs that count evaluations on several ranks")
parser.add_argument("--launcher", default="", metavar="COMMAND",
                    help="starts the runs of the paper's tables, as in srun")
parser.add_argument("--full-size", action="store_true",
                    help="run the paper's tables at its sizes, with no limit on time")
parser.add_argument("--baseline", metavar="WPD", help="another build, which the robustness study must match or beat")
options = parser.parse_args()

if unknown := [name for name in options.names if name not in SETS and name not in STUDIES]:
    parser.error(f"'{unknown[0]}' is no set or study")

runner = Runner(options)
passed = failed = 0
for study in STUDIES.values():
    if not any(name == study.name or study.set in SETS.get(name, []) for name in options.names):
        continue
    start = time.monotonic()
    print(f"== {study.name}", flush=True)
    try:
        table = study.run(runner)
    except RunFailed as fault:
        print(fault, file=sys.stderr)
        failed += 1
        continue
    study.write(table)
    print(f"{table}\n({time.monotonic() - start:.0f} s)\n", flush=True)
    passed += table.verdicts.count(True)
    failed += table.verdicts.count(False)

print(f"{passed} passed, {failed} failed")
sys.exit(1 if failed else 0)
