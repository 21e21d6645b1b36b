"""The process that bounds a network from below, while others search for plans."""

from solvers.child import Parent
from solvers.network.bounds.by_volume import bound_by_volume
from solvers.network.bounds.exact.diagnosis import diagnose
from solvers.network.bounds.exact.model import model_if_small
from solvers.network.bounds.exact.proof import Proof
from solvers.network.bounds.lagrangian.ascent import ascend
from solvers.network.bounds.links import links_of
from solvers.network.bounds.progress import Progress
from solvers.network.model.causes import ImpossibleError
from solvers.network.model.messages import PlanTask

_LONGEST = 1200.0
"""A longer time limit, or none, is shared out as if it were this many seconds."""
_ALONE = 0.38
"""The share of the time limit for the Lagrangian bound, where it is the only one."""
_BEFORE_HIGHS = 0.05
"""Its share where the integer model follows."""
_PATIENCE = 0.25
"""The share of the time limit for which HiGHS may go on without narrowing the gap."""
_TINY = 10_000
"""With no more columns than this, HiGHS has the linear bound as soon as the Lagrangian would."""


def work(parent: Parent, task: PlanTask) -> None:
    """Send ever higher bounds, and return once little is left to gain.

    For a small network, also send plans. If it has none, send `ImpossibleError`s that say ever more.
    """
    problem, seconds = task.problem, min(task.remaining(), _LONGEST)
    progress, links = Progress(parent), links_of(problem)
    progress.prove(bound_by_volume(problem, links))
    model = model_if_small(problem, links)
    if model is None:
        ascend(problem, links, progress, _ALONE * seconds)
        return
    if model.programme.columns > _TINY:
        ascend(problem, links, progress, _BEFORE_HIGHS * seconds)
    if not progress.is_closed() and not Proof(model, progress, _PATIENCE * seconds, task.seed).attempt():
        parent.send(ImpossibleError((), (), complete=False))
        for error in diagnose(model):
            parent.send(error)
