"""The process that bounds a network from below, while others search for plans."""

import math

from solvers.child import Parent
from solvers.network.bounds.by_volume import bound_by_volume
from solvers.network.bounds.exact.diagnosis import diagnose
from solvers.network.bounds.exact.model import model_if_small
from solvers.network.bounds.exact.proof import Proof
from solvers.network.bounds.lagrangian.ascent import ascend
from solvers.network.bounds.links import links_of
from solvers.network.bounds.progress import Progress
from solvers.network.bounds.warm_up import warm_up
from solvers.network.model.causes import ImpossibleError
from solvers.network.model.messages import PlanTask
from solvers.network.model.problem import NetworkProblem

_LONGEST = 1200.0
"""A longer time limit, or none, is shared out as if it were this many seconds."""
_ALONE = 0.38
"""The share of the time limit for the Lagrangian bound, where it is the only one."""
_BEFORE_HIGHS = 0.05
"""The Lagrangian gets this share of the time where the integer model follows."""
_PATIENCE = 0.25
"""The share of the time limit for which HiGHS may go on without narrowing the gap."""
_TINY = 10_000
"""An integer model of no greater size than this is left to HiGHS alone, until it is proven."""


def work(parent: Parent, task: PlanTask[NetworkProblem]) -> None:
    """Send ever higher bounds, and return once little is left to gain.

    For a small network, also send plans. If it has none, send `ImpossibleError`s that say ever more.
    """
    problem, seconds = task.problem, min(task.remaining(), _LONGEST)
    progress, links = Progress(parent), links_of(problem)
    progress.prove(bound_by_volume(problem, links))
    model = model_if_small(problem, links)
    is_tiny = model is not None and model.size <= _TINY
    if not is_tiny:
        warm_up()  # On a first run, compiling must not use up the ascent's time.
        ascend(problem, links, progress, seconds * (_ALONE if model is None else _BEFORE_HIGHS))
    if model is None or progress.is_closed():
        return
    patience = math.inf if is_tiny else _PATIENCE * max(seconds, 0.0)
    if not Proof(model, progress, patience, task.seed).attempt():
        parent.send(ImpossibleError((), (), complete=False))
        for error in diagnose(model):
            parent.send(error)
