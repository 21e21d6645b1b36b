"""Plan the reference networks with `auto`, beside plain HiGHS on the plain arc-flow model. Prints Markdown.

`auto` has both cores to itself. HiGHS, whose search uses one, runs two cases at a time. Every plan of ours is
recomputed by the folder's checker. Memory is the largest sum, over this process and its children, of what is
resident. With --proofs, `milp` and `branch-and-price` prove the smallest case instead. The exit status is 1
if a target is missed.
"""

import statistics
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import lanewise
from benchmarks.markdown import print_head, print_row
from benchmarks.memory import PeakMemory
from benchmarks.reference import command_line, known_values, recomputed
from lanewise.network.planning.planner import Planner
from lanewise.network.planning.translation import problem_of
from solvers.child import Children, Failure
from solvers.control import Control
from solvers.network.methods import prepare

FIRST_PLAN_SECONDS, OVERRUN_SECONDS, MEMORY_MB = 5, 2, 2000
COST_EXCESS, WORST_GAP, MEAN_GAP = 0.005, 0.10, 0.05
PROOF_CASE, PROOF_SECONDS = "r04.1", 180


class Run(NamedTuple):
    schedule: lanewise.Schedule
    first_trucks: float
    seconds: float
    megabytes: float


def run_method(case: Path, method: str, seconds: float) -> Run:
    """The clock starts before the tables are read."""
    with_trucks, started = [], time.monotonic()

    def note(schedule: lanewise.Schedule) -> None:
        if schedule.trips:
            with_trucks.append(time.monotonic() - started)

    with PeakMemory() as memory:
        schedule = Planner(lanewise.load(case)).plan(method, Control(started + seconds, observer=note))
        elapsed = time.monotonic() - started
    if schedule.failure:
        sys.exit(f"{case.name}: {schedule.failure}")
    recomputed(case, schedule)
    return Run(schedule, min(with_trucks, default=float("inf")), elapsed, memory.megabytes)


def run_highs(case: Path, seconds: float) -> tuple[float | None, float | None]:
    """The last cost and bound that HiGHS reported before it was ended."""
    cost = bound = None
    with Children() as children:
        children.start("benchmarks.network_highs:work", problem_of(lanewise.load(case)))
        for _, message in children.messages(Control(time.monotonic() + seconds).should_stop):
            if isinstance(message, Failure):
                sys.exit(f"{case.name}: {message.reason}")
            cost, bound = message.cost, message.bound
    return cost, bound


def compare(cases: dict[Path, dict[str, str]], seconds: float) -> list[str]:
    with ThreadPoolExecutor(2) as pool:
        highs = list(pool.map(lambda case: run_highs(case, seconds), cases))
    print_head(
        *("Case", "Hubs, lanes, shipments", "First trucks (s)", "Cost", "Bound", "Gap", "Against reference"),
        *("Overrun (s)", "Memory (MB)", "HiGHS cost", "HiGHS bound", "HiGHS gap"),
    )
    misses, gaps = [], []
    for (case, known), (highs_cost, highs_bound) in zip(cases.items(), highs, strict=True):
        run = run_method(case, "auto", seconds)
        cost, gap = run.schedule.cost.total, 1.0 if run.schedule.gap is None else run.schedule.gap
        excess = cost / min(float(known[key] or "inf") for key in ("highs_cost", "trial_cost")) - 1
        overrun = max(0.0, run.seconds - seconds)
        gaps.append(gap)
        print_row(
            case.name,
            ", ".join(known[key] for key in ("hubs", "lanes", "shipments")),
            f"{run.first_trucks:.1f}",
            *(cost, run.schedule.lower_bound, f"{gap:.1%}", f"{excess:+.1%}"),
            *(f"{overrun:.2f}", run.megabytes, highs_cost, highs_bound),
            f"{1 - highs_bound / highs_cost:.1%}" if highs_cost and highs_bound else "none",
        )
        over_target = {
            "first plan": run.first_trucks > FIRST_PLAN_SECONDS,
            "cost": excess > COST_EXCESS,
            "gap": gap > WORST_GAP,
            "overrun": overrun > OVERRUN_SECONDS,
            "memory": run.megabytes > MEMORY_MB,
        }
        misses += [f"{case.name}: {target}" for target, missed in over_target.items() if missed]
    print(f"\nMean gap of `auto` after {seconds:g} s: {statistics.mean(gaps):.1%}. Worst: {max(gaps):.1%}.")
    if statistics.mean(gaps) > MEAN_GAP:
        misses.append("mean gap")
    return misses


def prove(case: Path, optimum: float) -> list[str]:
    print_head(f"Method on {PROOF_CASE}", "Cost", "Bound", "Seconds", "Counts")
    misses = []
    for method in ("milp", "branch-and-price"):
        run = run_method(case, method, PROOF_SECONDS)
        cost, bound = run.schedule.cost.total, run.schedule.lower_bound or 0
        counts = ", ".join(f"{count} {name}" for name, count in run.schedule.statistics.items())
        print_row(f"`{method}`", f"{cost:,.3f}", f"{bound:,.3f}", f"{run.seconds:.1f}", counts)
        if run.schedule.status != "optimal" or abs(cost - optimum) > 1e-3:
            misses.append(f"{method}: proof")
    return misses


def main() -> None:
    parser = command_line(__doc__)
    parser.add_argument("--seconds", type=float, default=60.0)
    parser.add_argument("--only", nargs="+", metavar="NAME")
    parser.add_argument("--proofs", action="store_true")
    options = parser.parse_args()
    group = options.folder / "cases" / "network"
    known = known_values(group)
    prepare()
    if options.proofs:
        misses = prove(group / PROOF_CASE, float(known[group / PROOF_CASE]["highs_cost"]))
    else:
        cases = [group / name for name in options.only] if options.only else list(known)
        misses = compare({case: known[case] for case in cases}, options.seconds)
    print(f"\nTargets missed: {'; '.join(misses) or 'none'}.")
    sys.exit(bool(misses))


if __name__ == "__main__":
    main()
