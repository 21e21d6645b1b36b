"""The arc-flow model of §4.3.2 of the thesis with every rule of the problem, as a matrix for any solver."""

from collections.abc import Iterator
from typing import NamedTuple

import highspy
import numpy as np
from scipy import sparse

from solvers import highs
from solvers.arrays import Flags, Floats
from solvers.network.time_expanded import linear
from solvers.network.time_expanded.limits import weight_may_bind
from solvers.network.time_expanded.network import Network
from solvers.network.time_expanded.rows import Rows, flow_balances, incidence, on_places, storage_rows
from solvers.network.time_expanded.solution import Solution, make_solution


class ArcFlowModel(NamedTuple):
    """The columns are the trucks of each type on each move, and then the share of its shipment on each arc.

    None is negative. The rows are `balances @ columns == supply` and `limits @ columns <= room`.
    """

    network: Network
    cost: Floats
    at_most: Floats
    is_whole: Flags
    balances: sparse.csr_array
    supply: Floats
    limits: sparse.csr_array
    room: Floats

    def columns_of(self, solution: Solution) -> Floats:
        return np.append(solution.trucks, solution.flow(self.network))

    def in_highs(self) -> highspy.Highs:
        """The linear relaxation, whose first rows are the balances of freight."""
        lp = highs.new_programme()
        linear.add_columns(lp, self.cost, sparse.csr_array((len(self.cost), 0)))
        lp.changeColsBounds(len(self.cost), np.arange(len(self.cost)), np.zeros(len(self.cost)), self.at_most)
        linear.add_rows(lp, self.supply, self.supply, self.balances)
        linear.add_rows(lp, np.full(len(self.room), -np.inf), self.room, self.limits)
        return lp

    def settle(self, columns: Floats) -> Solution | None:
        """Round the columns that must be whole, and find the cheapest flows for the rest, if there are any.

        A solver's own flows may ride on the millionth of a truck that its tolerances allow.
        """
        lp, fixed = self.in_highs(), np.flatnonzero(self.is_whole)
        lp.changeColsBounds(len(fixed), fixed, np.rint(columns[fixed]), np.rint(columns[fixed]))
        if not linear.run(lp):
            return None
        trucks, flow = np.split(np.array(lp.getSolution().col_value), [len(self.cost) - self.network.arcs])
        return make_solution(self.network, linear.whole(trucks), flow)


def arc_flow_model(network: Network) -> ArcFlowModel:
    fleets = network.fleets
    is_split = np.array([shipment.split for shipment in network.problem.shipments], dtype=bool)
    is_whole_ride = (network.links.lane[network.link] >= 0) & ~is_split[network.shipment]
    freight_balances, supply = flow_balances(network)
    truck_balances = sparse.block_diag([incidence(graph.tail, graph.head, graph.nodes) for graph in fleets])
    rows = [*_load_rows(network), *_truck_rows(network)]
    return ArcFlowModel(
        network,
        cost=np.append([graph.cost for graph in fleets], network.cost),
        at_most=np.append([graph.at_most for graph in fleets], np.ones(network.arcs)),
        is_whole=np.append(np.ones(truck_balances.shape[1], dtype=bool), is_whole_ride),
        balances=sparse.block_array([[None, freight_balances], [truck_balances, None]], format="csr"),
        supply=np.append(supply, np.zeros(truck_balances.shape[0])),
        limits=sparse.block_array([[each.on_moves, each.on_arcs] for each in rows], format="csr"),
        room=np.concatenate([each.limit for each in rows]),
    )


def _load_rows(network: Network) -> Iterator[Rows]:
    """The trucks on a slot pool their volume and their weight, and the stock fits in the hubs."""
    problem, slots = network.problem, network.trucks.slots
    types, lanes = problem.truck_types, [problem.lanes[lane] for lane in network.trucks.lane]
    capacity = np.array([[kind.capacity_on(lane) for lane in lanes] for kind in types], dtype=float)
    volumes = on_places(network, network.slot, slots, network.size)
    yield Rows(volumes, _on_slots(network, -capacity / problem.truckload), np.zeros(slots))

    if weight_may_bind(problem):
        weight = np.array([shipment.weight for shipment in problem.shipments], dtype=float)
        unit = weight.max()
        weights = on_places(network, network.slot, slots, weight / unit)
        # No truck needs to bear more than all the freight that may come by, which keeps its limit finite.
        payload = np.minimum([[kind.max_weight / unit] for kind in types], weights.sum(axis=1))
        yield Rows(weights, _on_slots(network, -payload), np.zeros(slots))

    storage = storage_rows(network)
    yield storage._replace(on_moves=sparse.hstack([storage.on_moves] * len(types), format="csr"))


def _truck_rows(network: Network) -> Iterator[Rows]:
    """The trip rules bound the trucks of all types together, and no fleet is larger than is available."""
    graph, types = network.trucks, network.problem.truck_types

    def where_bounded(on_moves: sparse.csr_array, limit: Floats, is_bounded: Flags) -> Rows:
        rows = Rows(sparse.csr_array((len(limit), network.arcs)), on_moves, limit)
        return rows.only(np.flatnonzero(is_bounded))

    trucks = _on_slots(network, np.ones((len(types), graph.slots)))
    at_least, at_most = graph.at_least[: graph.slots], graph.at_most[: graph.slots]
    yield where_bounded(-trucks, -at_least, at_least > 0)
    yield where_bounded(trucks, at_most, at_most < np.inf)

    fleets = sparse.block_diag([sparse.csr_array([each.wraps]) for each in network.fleets], format="csr")
    available = np.array([np.inf if kind.available is None else kind.available for kind in types], float)
    yield where_bounded(fleets, available, available < np.inf)


def _on_slots(network: Network, factors: Floats) -> sparse.csr_array:
    """A row for each slot over the trucks of all types, given a factor for each `[type, slot]`."""
    shape = network.trucks.slots, network.trucks.moves
    diagonal = np.arange(network.trucks.slots)
    return sparse.hstack([sparse.csr_array((each, (diagonal, diagonal)), shape) for each in factors], "csr")
