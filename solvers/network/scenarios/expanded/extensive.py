"""The extensive form, handed whole to a general solver."""

from functools import partial

import numpy as np

from solvers.child import Parent
from solvers.network.model.messages import Bound
from solvers.network.scenarios.expanded.sample import Sample
from solvers.network.scenarios.expanded.stacking import plain_trucks, stack, stacked_trucks
from solvers.network.scenarios.expanded.workers import Candidate, ScenarioTask
from solvers.network.scenarios.relay import relay
from solvers.network.time_expanded.solution import ArcTask, Solution


def work(parent: Parent, task: ScenarioTask) -> None:
    """As a worker, solve the arc-flow model of all scenarios at once."""
    from solvers.network import milp  # Only this method pays for loading python-mip.

    trucks, no_arcs = stacked_trucks(task.sample, task.start.trucks), np.zeros(0, dtype=np.int64)
    start = Solution(trucks, no_arcs, np.zeros(0), task.start.cost)
    whole = ArcTask(stack(task.sample), start, task.ends_at, task.seed)
    milp.work(relay(partial(pass_on, parent, task.sample)), whole)


def pass_on(parent: Parent, sample: Sample, news: object) -> None:
    """Send the parent what a method has found on the extensive form."""
    if isinstance(news, Solution):
        parent.send(Candidate(plain_trucks(sample, news.trucks), news.cost))
    elif isinstance(news, Bound):
        parent.send(news)
