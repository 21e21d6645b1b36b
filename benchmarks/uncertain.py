"""Plan for uncertain demand with `auto` and with the extensive-form MILP, and print the results as Markdown.

Each case gets 30 scenarios with a spread of 25 %. The methods run one after the other. Memory is that of
this process and all its children together.
"""

import time
from pathlib import Path

import lanewise
from benchmarks.markdown import print_head, print_row
from benchmarks.memory import PeakMemory
from benchmarks.reference import command_line
from lanewise.network.demand import demand_of, with_draws
from lanewise.network.planning.stochastic import FRESH_DRAWS
from lanewise.network.planning.translation import problem_of
from solvers.control import Control
from solvers.network.methods import prepare
from solvers.network.scenarios.methods import solve
from solvers.network.scenarios.sampling import FOR_PLANNING, FOR_TESTING
from solvers.network.scenarios.trial import try_out

CASES = ("r10.1", "turkey-16")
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
        try_out(fresh, plan.trips, lambda: False)
        for plan in (solution.average, solution.mean_schedule)
        if plan
    ]
    return [
        *(folder.name, method, f"{took:.0f}", f"{memory.megabytes / 1000:.1f}"),
        *(f"{cost:,.0f}", f"{bound:,.0f}", f"{1 - bound / cost:.1%}"),
        *(f"{trial.cost.mean:,.0f}" for trial in trials),
    ]


def main() -> None:
    parser = command_line(__doc__)
    parser.add_argument("--seconds", type=float, default=90, help="for each method on each case")
    parser.add_argument("--methods", nargs="+", default=["auto", "milp"])
    options = parser.parse_args()
    prepare()
    small = lanewise.plan(options.folder / "cases" / "uncertain" / "three-weeks").to_dict()
    values = small["uncertainty"]
    print(f"three-weeks: cost {small['cost']['total']:g}, VSS {values['vss']:g}, EVPI {values['evpi']:g}")
    print_head(
        *("Case", "Method", "Seconds", "GB", "Cost", "Bound", "Gap"),
        *(f"On {FRESH_DRAWS} fresh", "Its mean-demand schedule on them"),
    )
    for case in CASES:
        for method in options.methods:
            print_row(*measure(options.folder / "cases" / "network" / case, method, options.seconds))


if __name__ == "__main__":
    main()
