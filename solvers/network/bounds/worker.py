"""The process that bounds a network from below, while others search for plans."""

from solvers.child import Parent
from solvers.network.bounds.by_volume import bound_by_volume
from solvers.network.bounds.exact.diagnosis import diagnose
from solvers.network.bounds.exact.model import model_if_small
from solvers.network.bounds.exact.proof import Proof
from solvers.network.bounds.links import links_of
from solvers.network.bounds.progress import Progress
from solvers.network.model.causes import ImpossibleError
from solvers.network.model.messages import PlanTask

_PATIENCE = 0.25
"""The share of the time limit for which HiGHS may go on without narrowing the gap."""


def work(parent: Parent, task: PlanTask) -> None:
    """Send ever higher bounds, and return once little is left to gain.

    For a small network, also send plans. If it has none, send `ImpossibleError`s that say ever more.
    """
    problem, progress, links = task.problem, Progress(parent), links_of(task.problem)
    progress.prove(bound_by_volume(problem, links))
    model = model_if_small(problem, links)
    if model is None or progress.is_closed():
        return
    if not Proof(model, progress, _PATIENCE * task.remaining(), task.seed).attempt():
        parent.send(ImpossibleError((), (), complete=False))
        for error in diagnose(model):
            parent.send(error)
