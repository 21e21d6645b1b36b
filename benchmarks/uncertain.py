"""Plan for uncertain demand with `auto` and with the extensive-form MILP, and print the results as Markdown.

Each case gets 30 scenarios with a spread of 25 %. The methods run one after the other. Memory is that of
this process and all its children together.

The linehaul cases are then held against a mean-demand schedule that had the same time, on the same fresh
draws and with the same loading. The margin is that of the paired differences, at 95 % confidence.
"""

import time
from pathlib import Path

import numpy as np

import lanewise
from benchmarks.markdown import print_head, print_row
from benchmarks.memory import PeakMemory
from benchmarks.reference import case_folder, command_line
from lanewise.network.demand import demand_of, with_draws
from lanewise.network.planning.stochastic import FRESH_DRAWS
from lanewise.network.planning.translation import problem_of
from solvers.control import Control, never
from solvers.network.methods import prepare
from solvers.network.methods import solve as plan_known
from solvers.network.scenarios.methods import solve
from solvers.network.scenarios.sampling import FOR_PLANNING, FOR_TESTING
from solvers.network.scenarios.trial import estimate, outcomes, try_out

CASES = ("r10.1", "turkey-16")
LINEHAUL_CASES = ("docks-gb-15", "fleet-fr-20", "home-de-20")
SCENARIOS, SPREAD_PERCENT, SEED = 30, 25, 0


def measure(folder: Path, method: str, seconds: float) -> list[str]:
    project = with_draws(lanewise.load(folder), SCENARIOS, SPREAD_PERCENT)
    demand, started = demand_of(project, problem_of(project)), time.monotonic()
    with PeakMemory() as memory:
        solution = solve(
            demand.draw(SCENARIOS, SEED, FOR_PLANNING), method, Control(started + seconds, seed=SEED)
        )
        took = time.monotonic() - started
    cost, bound = solution.average.cost.total, solution.average.lower_bound or 0.0
    fresh = demand.draw(FRESH_DRAWS, SEED, FOR_TESTING)
    trials = [
        try_out(fresh, plan, lambda: False) for plan in (solution.schedule, solution.mean_schedule) if plan
    ]
    return [
        *(folder.name, method, f"{took:.0f}", f"{memory.megabytes / 1000:.1f}"),
        *(f"{cost:,.0f}", f"{bound:,.0f}", f"{1 - bound / cost:.1%}"),
        *(f"{trial.cost.mean:,.0f}" for trial in trials),
    ]


def against_mean_demand(folder: Path, seconds: float) -> list[str]:
    project = with_draws(lanewise.load(folder), SCENARIOS, SPREAD_PERCENT)
    demand, started = demand_of(project, problem_of(project)), time.monotonic()
    with PeakMemory() as memory:
        solution = solve(
            demand.draw(SCENARIOS, SEED, FOR_PLANNING), "auto", Control(started + seconds, seed=SEED)
        )
        took = time.monotonic() - started
    for_the_mean = plan_known(demand.base, "auto", Control(time.monotonic() + seconds, seed=SEED))
    fresh = demand.draw(FRESH_DRAWS, SEED, FOR_TESTING)
    ours, theirs = (
        np.array([each.cost for each in outcomes(fresh, plan, never)])
        for plan in (solution.schedule, for_the_mean)
    )
    saving = estimate(theirs - ours)
    return [
        *(folder.name, f"{took:.0f}", f"{memory.megabytes / 1000:.1f}"),
        *(f"{cost:,.0f}" for cost in (solution.average.cost.total, solution.average.lower_bound or 0.0)),
        *(f"{cost:,.0f}" for cost in (ours.mean(), for_the_mean.cost.total, theirs.mean())),
        f"{saving.mean:,.0f} ± {saving.margin:,.0f} ({saving.mean / theirs.mean():.1%})",
    ]


def main() -> None:
    parser = command_line(__doc__)
    parser.add_argument("--seconds", type=float, default=90, help="for each method on each case")
    parser.add_argument("--methods", nargs="+", default=["auto", "milp"])
    parser.add_argument("--cases", nargs="*", default=CASES, help="from cases/network")
    parser.add_argument("--linehaul", nargs="*", default=LINEHAUL_CASES, help="from cases/linehaul")
    parser.add_argument("--linehaul-seconds", type=float, default=120, help="for each of the two schedules")
    options = parser.parse_args()
    shared = case_folder(options.folder, "uncertain", "network", "linehaul")
    prepare()
    small = lanewise.plan(shared / "cases" / "uncertain" / "three-weeks").to_dict()
    values = small["uncertainty"]
    print(f"three-weeks: cost {small['cost']['total']:g}, VSS {values['vss']:g}, EVPI {values['evpi']:g}")
    print_head(
        *("Case", "Method", "Seconds", "GB", "Cost", "Bound", "Gap"),
        *(f"On {FRESH_DRAWS} fresh", "Its mean-demand schedule on them"),
    )
    for case in options.cases:
        for method in options.methods:
            print_row(*measure(shared / "cases" / "network" / case, method, options.seconds))
    print()
    print_head(
        *("Case", "Seconds", "GB", "Cost", "Bound", f"On {FRESH_DRAWS} fresh"),
        *("Mean-demand schedule", "That on the same draws", "Saving"),
    )
    for case in options.linehaul:
        print_row(*against_mean_demand(shared / "cases" / "linehaul" / case, options.linehaul_seconds))


if __name__ == "__main__":
    main()
