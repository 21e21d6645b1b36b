"""Find some plan where storage or the planner's rules make that hard, or else what stands in its way."""

import numpy as np

from solvers.child import Parent
from solvers.network.branch_and_price.loading import Loader
from solvers.network.infeasibility.shortage import least_shortage
from solvers.network.model.causes import Cause, FleetTooSmall, ImpossibleError, TooFewTrucks, TooLittleStorage
from solvers.network.time_expanded.limits import rules_beyond
from solvers.network.time_expanded.network import Network
from solvers.network.time_expanded.overflow import with_overflow
from solvers.network.time_expanded.solution import make_solution, part_of


def work(parent: Parent, network: Network) -> None:
    """As a worker, send a solution, or an `ImpossibleError` and then the same with its causes."""
    found = least_shortage(network, np.zeros(network.arcs), 1.0)
    if found is None:
        parent.send(ImpossibleError([FleetTooSmall()], ()))
    elif found.left_behind.any():
        leave_out = np.flatnonzero(found.left_behind).tolist()
        parent.send(ImpossibleError((), leave_out, complete=False))
        parent.send(ImpossibleError(_causes(network), leave_out))
    elif rules_beyond(network.problem):
        parent.send(make_solution(network, found.solution.trucks, found.solution.flow(network)))
    else:
        parent.send(Loader(network).load(found.solution.trucks))


def _causes(cramped: Network) -> list[Cause]:
    """Let the hubs overflow at a price. What is left behind even then lacks trucks."""
    problem, network = cramped.problem, with_overflow(cramped, np.inf)
    overflows, size = network.store == len(cramped.room), network.size[network.shipment]
    longest = max(shipment.due - shipment.release for shipment in problem.shipments)
    found = least_shortage(network, overflows * size, 100 * (1 + longest * network.size.sum()))
    assert found, "The demanded trips could run before the hubs were let overflow."
    solution, left_behind = found

    causes: list[Cause] = [
        TooFewTrucks(int(number), part_of(problem.shipments[number].volume, left_behind[number]))
        for number in np.flatnonzero(left_behind)
    ]
    waits = network.store[solution.arcs] >= 0
    arcs, shares = solution.arcs[waits], solution.shares[waits]
    stock = np.zeros((len(problem.hubs), problem.intervals))
    where = network.links.origin[network.link[arcs]], (network.depart[arcs] - 1) % problem.intervals
    np.add.at(stock, where, shares * size[arcs] * problem.truckload)
    excess = stock - np.array([[hub.storage_capacity] for hub in problem.hubs])
    for hub, interval in np.argwhere(excess > 1e-9 * problem.truckload).tolist():
        causes.append(TooLittleStorage(hub, interval + 1, float(f"{excess[hub, interval]:.9g}")))
    return causes
