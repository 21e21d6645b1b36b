"""Plan networks of four kinds with `auto`, which has both cores to itself. Prints Markdown.

Memory is the largest sum, over this process and its children, of what is resident.
With --proofs, `milp` and `branch-and-price` prove the smallest case instead.
The exit status is 3 if a target is missed.
"""

import math
import statistics
import sys
from functools import partial
from pathlib import Path
from typing import NamedTuple

import lanewise
from benchmarks import MISSED
from benchmarks.markdown import print_head, print_row
from benchmarks.network.runs import Run, run_method
from benchmarks.reference import case_folder, command_line, known_values, recomputed
from solvers.network.methods import prepare


class Targets(NamedTuple):
    """An excess is a share of the reference cost."""

    first_trucks: float
    worst_excess: float
    mean_excess: float
    mean_gap: float


TARGETS = {
    "linehaul": Targets(10, 0.0, -0.03, 0.25),
    "fleets": Targets(10, -0.03, math.inf, math.inf),
    "timed": Targets(10, 0.001, math.inf, 0.03),
    "network": Targets(5, 0.005, math.inf, 0.0235),
}
FLEET_CASES = ("fleet-", "home-")
"""These linehaul cases are about the fleet's mix and drivers' hours, and make up the part "fleets"."""
PROOF_CASE, PROOF_SECONDS = "r04.1", 180


def group_of(part: str) -> str:
    return "linehaul" if part == "fleets" else part


def reference_costs(folder: Path, part: str, only: list[str] | None) -> dict[Path, float | None]:
    """The cheaper of the known plans for each case, or None if it is generated."""
    return {
        case: min((float(known[key]) for key in ("highs_cost", "trial_cost") if known.get(key)), default=None)
        for case, known in known_values(folder / "cases" / group_of(part)).items()
        if case.name.startswith(FLEET_CASES) == (part == "fleets") and (not only or case.name in only)
    }


def checked_run(case: Path, method: str, seconds: float) -> Run:
    run = run_method(partial(lanewise.load, case), method, seconds)
    recomputed(case, run.schedule)
    return run


def compare(cases: dict[Path, float | None], targets: Targets, seconds: float) -> list[str]:
    print_head(
        "Case", "First trucks (s)", "Cost", "Against reference", "Bound", "Gap", "Overrun (s)", "Memory (MB)"
    )
    misses, gaps, excesses = [], [], []
    for case, reference in cases.items():
        run = checked_run(case, "auto", seconds)
        cost = run.schedule.cost.total
        gaps.append(run.gap)
        if reference:
            excesses.append(cost / reference - 1)
        against = f"{excesses[-1]:+.2%}" if reference else None
        print_row(
            *(case.name, f"{run.first_trucks:.1f}", cost, against, run.schedule.lower_bound),
            *(f"{run.gap:.1%}", f"{run.overrun:.2f}", run.megabytes),
        )
        missed = run.misses()
        if run.first_trucks > targets.first_trucks:
            missed.append("first plan")
        if reference and excesses[-1] > targets.worst_excess:
            missed.append("cost")
        misses += [f"{case.name}: {target}" for target in missed]
    gap = statistics.mean(gaps)
    print(f"\nAfter {seconds:g} s the mean gap is {gap:.2%}.")
    if gap > targets.mean_gap:
        misses.append("mean gap")
    if excesses:
        excess = statistics.mean(excesses)
        print(f"The mean cost is {excess:+.2%} against the reference.")
        if excess > targets.mean_excess:
            misses.append("mean cost")
    return misses


def prove(case: Path, optimum: float | None) -> list[str]:
    """If no optimum is known, the second method must agree with the first."""
    print_head(f"Method on {PROOF_CASE}", "Cost", "Bound", "Seconds", "Counts")
    misses = []
    for method in ("milp", "branch-and-price"):
        run = checked_run(case, method, PROOF_SECONDS)
        cost, bound = run.schedule.cost.total, run.schedule.lower_bound or 0
        counts = ", ".join(f"{count} {name}" for name, count in run.schedule.statistics.items())
        print_row(f"`{method}`", f"{cost:,.3f}", f"{bound:,.3f}", f"{run.seconds:.1f}", counts)
        optimum = optimum or cost
        if run.schedule.status != "optimal" or abs(cost - optimum) > 1e-3:
            misses.append(f"{method}: proof")
    return misses


def main() -> None:
    parser = command_line(__doc__, TARGETS)
    parser.add_argument("--seconds", type=float, default=60.0)
    parser.add_argument("--only", nargs="+", metavar="NAME")
    parser.add_argument("--proofs", action="store_true")
    options = parser.parse_args()
    groups = {"network"} if options.proofs else set(map(group_of, options.parts))
    shared = case_folder(options.folder, *groups, yardstick="their proven bounds")
    prepare()
    misses = []
    if options.proofs:
        [(case, optimum)] = reference_costs(shared, "network", [PROOF_CASE]).items()
        misses = prove(case, optimum)
    else:
        for part in options.parts:
            if cases := reference_costs(shared, part, options.only):
                misses += compare(cases, TARGETS[part], options.seconds)
    print(f"\nTargets missed: {'; '.join(misses) or 'none'}.")
    sys.exit(MISSED if misses else 0)


if __name__ == "__main__":
    main()
