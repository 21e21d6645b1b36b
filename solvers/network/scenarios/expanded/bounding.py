"""Branch-and-price on the two-stage model: a quick bound from the relaxation, then the tree."""

import time
from collections.abc import Iterator

import numpy as np

from solvers.child import Parent
from solvers.network.branch_and_price.cuts import Separator
from solvers.network.branch_and_price.master import Master
from solvers.network.branch_and_price.tree import Tree
from solvers.network.model.messages import Bound
from solvers.network.scenarios.expanded.extensive import pass_on
from solvers.network.scenarios.expanded.recourse import Recourse
from solvers.network.scenarios.expanded.relaxation import Relaxation
from solvers.network.scenarios.expanded.sample import Sample
from solvers.network.scenarios.expanded.stacking import stack
from solvers.network.scenarios.expanded.workers import Candidate, ScenarioTask
from solvers.network.time_expanded.circulation import Scheduler

_MEAN_CUTS, _EXPECTED_CUTS = 500, 100
"""At most this many cuts are added in one round."""
_MEAN_SHARE = 0.3
"""This share of the time goes to cutting the mean volumes."""
_TOLERANCE = 3e-4
_ROUNDS_PER_CUTTING = 3
_NOISE = 1e-3
"""A smaller share on an arc is left over from the first-order method."""
_SMALL, _LARGE = 2000, 500_000
"""With few arcs over all scenarios the tree solves its own root at once, and with many it is not started."""


def work(parent: Parent, task: ScenarioTask) -> None:
    """As a worker, send ever better bounds, and the schedules that turn up on the way."""
    sample, arcs = task.sample, len(task.sample) * task.sample.network.arcs
    if arcs > _SMALL:
        for news in _relax(task):
            parent.send(news)
    if arcs > _LARGE:
        return
    tree = Tree(stack(sample))
    tree.best_cost = task.start.cost
    for found in tree.search():
        pass_on(parent, sample, found)
        for candidate in parent.receive():
            tree.best_cost = min(tree.best_cost, candidate.cost)


def _relax(task: ScenarioTask) -> Iterator[Bound | Candidate]:
    """Cut the mean volumes, and carry on from there over all scenarios."""
    network = task.sample.network
    master, separator = Master(network), Separator(network)
    deadline = time.time() + _MEAN_SHARE * task.remaining()
    bounds = [master.optimise(tolerance=_TOLERANCE)]
    while not _has_stalled(bounds, 4, 2e-3) and time.time() < deadline:
        yield Bound(bounds[-1], {})
        if not len((cuts := separator.cuts(master.flow, master.trucks, _MEAN_CUTS)).limit):
            break
        master.retire(2)
        master.add_cuts(cuts)
        bounds.append(master.optimise(tolerance=_TOLERANCE))

    relaxation, bounds, next_rounding = Relaxation(task.sample, master), [], 1
    while not _has_stalled(bounds, 12, 1e-4):
        bounds.append(max([relaxation.improve(), *bounds[-1:]]))
        yield Bound(bounds[-1], {})
        if len(bounds) % _ROUNDS_PER_CUTTING == 0:
            flow = relaxation.flow
            relaxation.add_cuts(separator.cuts(flow * (flow > _NOISE), relaxation.trucks, _EXPECTED_CUTS))
        if len(bounds) == next_rounding:
            next_rounding *= 2
            yield from _rounded(task.sample, relaxation)


def _has_stalled(bounds: list[float], rounds: int, share: float) -> bool:
    return len(bounds) > rounds and bounds[-1] - bounds[-1 - rounds] <= share * abs(bounds[-1])


def _rounded(sample: Sample, relaxation: Relaxation) -> Iterator[Candidate]:
    graph = sample.network.trucks
    trucks = Scheduler(graph).carry(np.rint(relaxation.trucks[: graph.slots]))
    if trucks is not None and (loadings := sample.load_all(Recourse(sample.network), trucks)):
        yield Candidate(trucks, sample.cost(trucks, loadings))
