"""One run of the compiled search, on the arcs whose reduced cost in the relaxation is low."""

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.network.arc_search.candidate_arcs import candidate_arcs, move_prices, truck_price
from solvers.network.arc_search.freight import LOAD_TOLERANCE, Freight, Step
from solvers.network.arc_search.rebalancing import Circulation
from solvers.network.arc_search.ruin import MOST_LOTS, MOST_ROUTES
from solvers.network.arc_search.steps import anneal
from solvers.network.time_expanded.linear import whole
from solvers.network.time_expanded.network import SHARE_TOLERANCE, Network
from solvers.network.time_expanded.shortest_routes import Pricer
from solvers.network.time_expanded.solution import Guide

_FADING = 0.995
"""What remains of a fine after a batch of steps in which nobody paid it."""
_PRICE_BLUR = 0.4


class Annealer:
    """Trucks may break the balance here, by jumping between any two hubs and times for a fine.

    Without jumps nearly every step would need a further truck in the fleet, or free one only in part. A
    jump is charged the difference in the relaxation's value of a truck at its two ends, plus a fine at each.
    Fines rise where jumps persist and fade elsewhere, so the search keeps passing through true schedules.
    """

    def __init__(
        self, network: Network, guide: Guide, flow: Floats, breadth: float, random: np.random.Generator
    ) -> None:
        """Start from these shares on arcs. For `breadth`, see `candidate_arcs`."""
        self._network, self._random = network, random
        self._circulation = _circulation(network, guide)
        self._truck_price = truck_price(network, guide)
        self._freight = _freight(
            network, candidate_arcs(network, guide, breadth) | (flow > SHARE_TOLERANCE), flow
        )
        self._step = _step(network, len(self._freight.price), random)
        self._fines = np.zeros(2 * network.trucks.nodes)

    def advance(self, steps: int, temperature: float, least_fine: float, strictness: float) -> None:
        """Raise the fines on jumps in use by `strictness`, then take steps. Money is in truck prices."""
        circulation, jumps = self._circulation, slice(self._network.trucks.moves, None)
        self._fines = np.where(circulation.trucks[jumps] > 0, self._fines + strictness, self._fines * _FADING)
        worth = (
            circulation.potential[circulation.head[jumps]] - circulation.potential[circulation.tail[jumps]]
        )
        circulation.cost[jumps] = np.maximum((least_fine + self._fines) * self._truck_price, worth)
        heat, seed = float(temperature * self._truck_price), int(self._random.integers(2**31))
        anneal(self._freight, circulation, self._step, heat, steps, seed)

    @property
    def cost(self) -> float:
        """The cost of the present state, fines included."""
        return float(
            self._circulation.cost @ self._circulation.trucks + self._freight.rate @ self._freight.flow
        )

    @property
    def schedule(self) -> Ints | None:
        """The trucks on each move, unless some jump."""
        trucks, jumps = np.split(self._circulation.trucks, [self._network.trucks.moves])
        return None if jumps.any() else whole(trucks)

    @property
    def loads(self) -> Floats:
        loads = self._freight.load[: self._freight.slots]
        return np.where(loads > LOAD_TOLERANCE, loads, 0)


def _freight(network: Network, usable: Flags, flow: Floats) -> Freight:
    slots, arcs = network.trucks.slots, np.flatnonzero(usable)
    space = np.concatenate([np.zeros(slots), network.room, [np.inf]])
    place = np.select(
        [network.slot >= 0, network.store >= 0], [network.slot, slots + network.store], len(space) - 1
    )
    size = network.size[network.shipment]
    rate, truckloads = network.cost / size, np.where(flow > SHARE_TOLERANCE, flow * size, 0.0)[arcs]
    load = np.bincount(place[arcs], truckloads, len(space)).astype(float)
    return Freight(
        slots,
        network.trucks.at_least,
        network.trucks.at_most,
        network.source,
        network.sink,
        *_lists(network.tail[arcs], network.nodes),
        *_lists(network.head[arcs], network.nodes),
        *_lists(place[arcs], len(space)),
        to_go=Pricer(network).cost_to_go(np.where(usable, rate, np.inf)),
        shipment=network.shipment[arcs],
        tail=network.tail[arcs],
        head=network.head[arcs],
        place=place[arcs],
        rate=rate[arcs],
        flow=truckloads,
        load=load,
        spare=(space - load).clip(min=0),
        price=np.full(len(space), np.inf),
    )


def _circulation(network: Network, guide: Guide) -> Circulation:
    """The truck graph with one more node, through which trucks jump."""
    graph = network.trucks
    everywhere, beyond = np.arange(graph.nodes), np.full(graph.nodes, graph.nodes)
    tail = np.concatenate([graph.tail, everywhere, beyond])
    head = np.concatenate([graph.head, beyond, everywhere])
    moves, nodes = len(tail), graph.nodes + 1
    return Circulation(
        tail,
        head,
        *_lists(tail, nodes),
        *_lists(head, nodes),
        cost=np.append(move_prices(network, guide), np.zeros(2 * graph.nodes)),
        at_least=np.zeros(moves),
        at_most=np.append(graph.at_most, np.full(2 * graph.nodes, np.inf)),
        trucks=np.zeros(moves),
        potential=np.zeros(nodes),
        surplus=np.zeros(nodes),
        distance=np.zeros(nodes),
        reached_by=np.zeros(nodes, dtype=np.int64),
        frontier=np.zeros(nodes, dtype=np.int64),
        saved_trucks=np.zeros(moves),
        saved_potential=np.zeros(nodes),
    )


def _step(network: Network, places: int, random: np.random.Generator) -> Step:
    longest = 1 + max(shipment.due - shipment.release for shipment in network.problem.shipments)
    entries, shipments = 8 * MOST_LOTS * MOST_ROUTES * longest, len(network.size)
    return Step(
        counters=np.zeros(3, dtype=np.int64),
        arcs=np.zeros(entries, dtype=np.int64),
        flow_before=np.zeros(entries),
        added=np.zeros(entries),
        unloaded=np.zeros(shipments, dtype=np.int64),
        unrouted=np.zeros(shipments),
        route=np.zeros(longest, dtype=np.int64),
        label=np.zeros(network.nodes),
        reached_by=np.zeros(network.nodes, dtype=np.int64),
        noise=random.lognormal(sigma=_PRICE_BLUR, size=places + 4096),
    )


def _lists(owner: Ints, owners: int) -> tuple[Ints, Ints]:
    """Items grouped by their owners: where each owner's list starts, and the items."""
    items = np.argsort(owner, kind="stable")
    return np.searchsorted(owner[items], np.arange(owners + 1)), items
