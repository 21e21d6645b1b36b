"""The cheapest way to send the freight once the trucks are chosen."""

import numpy as np

from solvers.arrays import Ints
from solvers.child import Parent
from solvers.network.circulation import Scheduler
from solvers.network.draft import Draft, Task, make_draft
from solvers.network.expansion import Network
from solvers.network.master import Master


class Loader:
    """A master problem with fixed trucks. It keeps its routes, so like schedules are loaded quickly."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._master = Master(network)
        self._scheduler = Scheduler(network.trucks)

    def load(self, trucks: Ints) -> Draft | None:
        """The best flows for this schedule, less the trucks that prove needless; None if they do not fit."""
        network, master = self._network, self._master
        fixed = np.append(trucks, network.trucks.wraps @ trucks).astype(float)
        master.restrict(fixed, fixed)
        if master.optimise() == np.inf:
            return None
        flow = make_draft(network, trucks, master.flow).flow(network)
        fewer = self._scheduler.carry(network.loads(flow))
        return make_draft(network, trucks if fewer is None else fewer, flow)


def work(parent: Parent, task: Task) -> None:
    """In a child process: load the starting schedule as cheaply as can be."""
    if draft := Loader(task.network).load(task.start.trucks):
        parent.send(draft)
