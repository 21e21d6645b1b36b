"""The cheapest way to send the freight once the trucks are chosen."""

import numpy as np

from solvers.arrays import Ints
from solvers.child import Parent
from solvers.network.branch_and_price.master import Master
from solvers.network.time_expanded.circulation import Scheduler
from solvers.network.time_expanded.network import Network
from solvers.network.time_expanded.solution import ArcTask, Solution, make_solution


class Loader:
    """A master problem with fixed trucks. It keeps its routes, so like schedules are loaded quickly."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._master = Master(network)
        self._scheduler = Scheduler(network.trucks)

    def load(self, trucks: Ints) -> Solution | None:
        """The best flows for this schedule, less the trucks that prove needless; None if they do not fit."""
        network, master = self._network, self._master
        fixed = np.append(trucks, network.trucks.wraps @ trucks).astype(float)
        master.restrict(fixed, fixed)
        if master.optimise() == np.inf:
            return None
        flow = make_solution(network, trucks, master.flow).flow(network)
        fewer = self._scheduler.carry(network.loads(flow))
        return make_solution(network, trucks if fewer is None else fewer, flow)


def work(parent: Parent, task: ArcTask) -> None:
    """As a worker, load the starting schedule as cheaply as can be."""
    if solution := Loader(task.network).load(task.start.trucks):
        parent.send(solution)
