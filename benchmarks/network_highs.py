"""The yardstick of the network benchmark: the arc-flow model, handed whole to HiGHS with its defaults.

It is spared the arcs that no shipment can use in time, as every method of ours is.
"""

import math
from typing import NamedTuple

import numpy as np

from solvers.child import Parent
from solvers.network.arc_search.recombination import arc_flow_programme
from solvers.network.model.problem import NetworkProblem
from solvers.network.time_expanded.network import expand


class Standing(NamedTuple):
    """The best cost and bound so far. Each is None until HiGHS has one."""

    cost: float | None
    bound: float | None


def work(parent: Parent, problem: NetworkProblem) -> None:
    """Run HiGHS in a child process, and send the best cost and bound whenever either changes."""
    network = expand(problem)
    highs, last = arc_flow_programme(network, network.trucks, np.arange(network.arcs)), None

    def report(*values: float) -> None:
        nonlocal last
        if values != last:
            last = values
            parent.send(Standing(*(value if math.isfinite(value) else None for value in values)))

    for callback in (highs.cbMipImprovingSolution, highs.cbMipInterrupt):
        callback.subscribe(
            lambda event: report(event.data_out.mip_primal_bound, event.data_out.mip_dual_bound)
        )
    highs.run()
    report(highs.getInfo().objective_function_value, highs.getInfo().mip_dual_bound)
