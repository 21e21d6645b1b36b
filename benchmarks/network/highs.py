"""The yardstick of the network benchmark: the arc-flow model, handed whole to HiGHS. Prints Markdown.

HiGHS has its defaults and one core, and two cases run at a time. It is spared the arcs that no shipment can
use, and its clock starts once the model is built. Parked trucks are declared whole too, as it finds far
better plans that way. It may overrun its limit by a quarter before it is ended.
"""

import math
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import numpy as np

import lanewise
from benchmarks.markdown import print_head, print_row
from benchmarks.network.cases import TARGETS, group_of, reference_costs
from benchmarks.reference import case_folder, command_line
from lanewise.network.planning.translation import problem_of
from solvers.child import Children, Failure, Parent
from solvers.control import Control
from solvers.network.model.problem import NetworkProblem
from solvers.network.time_expanded.arc_flow import arc_flow_model
from solvers.network.time_expanded.limits import count_arcs
from solvers.network.time_expanded.network import expand

MOST_ARCS = 2_500_000
"""A larger model takes HiGHS many gigabytes."""
GRACE = 1.25


class Standing(NamedTuple):
    """The best cost and bound so far. Each is None until HiGHS has one."""

    cost: float | None = None
    bound: float | None = None


def work(parent: Parent, problem: NetworkProblem, seconds: float) -> None:
    """Run HiGHS in a child process, and send the best cost and bound whenever either changes."""
    model = arc_flow_model(expand(problem))
    highs, whole, last = model.in_highs(), np.flatnonzero(model.is_whole), None
    highs.changeColsIntegrality(len(whole), whole, np.ones(len(whole), dtype=np.uint8))
    highs.setOptionValue("time_limit", seconds)

    def report(*values: float) -> None:
        nonlocal last
        if values != last:
            last = values
            parent.send(tuple(value if math.isfinite(value) else None for value in values))

    for callback in (highs.cbMipImprovingSolution, highs.cbMipInterrupt):
        callback.subscribe(
            lambda event: report(event.data_out.mip_primal_bound, event.data_out.mip_dual_bound)
        )
    highs.run()
    report(highs.getInfo().objective_function_value, highs.getInfo().mip_dual_bound)


def run_highs(case: Path, seconds: float) -> Standing | None:
    """Return None if the model is too large to try."""
    problem, standing = problem_of(lanewise.load(case)), Standing()
    if count_arcs(problem) > MOST_ARCS:
        return None
    with Children() as children:
        children.start("benchmarks.network.highs:work", problem, seconds)
        for _, message in children.messages(Control(time.monotonic() + GRACE * seconds).should_stop):
            if isinstance(message, Failure):
                sys.exit(f"{case.name}: {message.reason}")
            standing = Standing(*message)
    return standing


def main() -> None:
    parser = command_line(__doc__, TARGETS)
    parser.add_argument("--seconds", type=float, default=60.0)
    parser.add_argument("--only", nargs="+", metavar="NAME")
    options = parser.parse_args()
    shared = case_folder(options.folder, *set(map(group_of, options.parts)), yardstick="HiGHS's own bounds")
    cases: dict[Path, float | None] = {}
    for part in options.parts:
        cases |= reference_costs(shared, part, options.only)
    print_head("Case", "HiGHS cost", "Against reference", "HiGHS bound", "HiGHS gap")
    with ThreadPoolExecutor(2) as pool:
        standings = pool.map(lambda case: run_highs(case, options.seconds), cases)
        for (case, reference), standing in zip(cases.items(), standings, strict=True):
            if standing is None:
                print_row(case.name, "too large", "", "", "")
                continue
            cost, bound = standing
            excess = f"{cost / reference - 1:+.2%}" if cost and reference else None
            print_row(case.name, cost, excess, bound, f"{1 - bound / cost:.1%}" if cost and bound else None)


if __name__ == "__main__":
    main()
