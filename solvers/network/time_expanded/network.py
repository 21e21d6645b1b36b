"""The time-expanded network that every method works on: a graph for the trucks, and one for each shipment."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.control import never
from solvers.network.model.causes import NoPlanInTimeError
from solvers.network.model.problem import NetworkProblem, Shipment
from solvers.network.model.truck_graph import TruckGraph, truck_graphs
from solvers.network.time_expanded.links import TRUCK, WAIT, Links, freight_links, open_links

SHARE_TOLERANCE = 1e-9
"""A smaller share of a shipment is rounding error."""
_CELLS_AT_ONCE = 2_000_000
"""This many shipments × links × intervals are expanded between two looks at Stop."""
_UNNOTICED_ARCS = 200_000
"""Work on a smaller network is quick, and is finished even after Stop so that there is a plan to return."""


@dataclass(frozen=True, eq=False)
class Network:
    """Each shipment has an acyclic graph of the hubs and times at which it can be and still arrive.

    A *route* is a path in it from the shipment's source to its sink. Nodes are numbered by shipment, then
    time, and arcs by their tails. Flows are shares of their shipment; loads and stock are in truckloads.
    """

    problem: NetworkProblem
    fleets: tuple[TruckGraph, ...]
    """The graph of each truck type."""
    links: Links
    size: Floats
    """The volume of each shipment, in truckloads."""
    source: Ints
    sink: Ints
    """The shipment's last node. A shipment of no volume has no arcs, and its sink is its source."""
    first_arc: Ints
    """The arcs that leave node `n` are `first_arc[n]` up to `first_arc[n + 1]`."""
    room: Floats
    """The storage capacity at each node of the truck graph."""
    shipment: Ints
    """This and all that follows is given for each arc."""
    link: Ints
    depart: Ints
    tail: Ints
    head: Ints
    cost: Floats
    """The cost of sending the whole shipment along the arc."""
    slot: Ints
    """The trucks that the arc needs, or -1."""
    store: Ints
    """The storage that the arc needs, as an index into `room`, or -1."""

    @property
    def trucks(self) -> TruckGraph:
        """The graph of the first truck type. Only the arc-flow model knows of any other."""
        return self.fleets[0]

    @property
    def arcs(self) -> int:
        return len(self.tail)

    @property
    def nodes(self) -> int:
        return len(self.first_arc) - 1

    def heed(self, should_stop: Callable[[], bool]) -> None:
        """Raise `NoPlanInTimeError` if it is time to stop, unless the network is small."""
        if self.arcs > _UNNOTICED_ARCS and should_stop():
            raise NoPlanInTimeError

    def loads(self, flow: Floats) -> Floats:
        """The truckloads on each slot, given the share on each arc."""
        return self._totals(self.slot, self.trucks.slots, flow)

    def stock(self, flow: Floats) -> Floats:
        return self._totals(self.store, len(self.room), flow)

    def _totals(self, place: Ints, places: int, flow: Floats) -> Floats:
        arcs = np.flatnonzero(flow > SHARE_TOLERANCE)
        truckloads = flow[arcs] * self.size[self.shipment[arcs]]
        return np.bincount(place[arcs] + 1, truckloads, places + 1)[1:].astype(float)


class _Graphs(NamedTuple):
    """The fields of a `Network` that describe the graphs of some consecutive shipments."""

    source: Ints
    sink: Ints
    first_arc: Ints
    shipment: Ints
    link: Ints
    depart: Ints
    tail: Ints
    head: Ints
    cost: Floats
    slot: Ints
    store: Ints


class _Ways(NamedTuple):
    """When the links run, and which of them some shipments may take."""

    links: Links
    runs: Flags
    """Whether `[link, interval - 1]` runs."""
    is_open: Flags
    """Whether the rules allow `[shipment, link]`."""
    release: Ints


def expand(problem: NetworkProblem, should_stop: Callable[[], bool] = never) -> Network:
    """A large network is expanded a few shipments at a time. Stopping it raises `NoPlanInTimeError`."""
    fleets, links, shipments = truck_graphs(problem), freight_links(problem), problem.shipments
    slot_of = np.full((len(links.kind), problem.intervals), -1)
    slot_of[links.kind == TRUCK] = fleets[0].slot_at[links.lane[links.kind == TRUCK]]
    longest = max((each.due - each.release for each in shipments), default=0)
    at_once = max(1, _CELLS_AT_ONCE // max(1, len(links.kind) * longest))

    def look_at_stop() -> None:
        if len(shipments) > at_once and should_stop():
            raise NoPlanInTimeError

    parts, nodes, arcs = [], 0, 0
    for first in range(0, max(1, len(shipments)), at_once):
        part = _graphs(problem, shipments[first : first + at_once], links, slot_of)
        for numbers in (part.source, part.sink, part.tail, part.head):
            numbers += nodes
        parts.append(part._replace(first_arc=part.first_arc + arcs, shipment=part.shipment + first))
        nodes, arcs = nodes + len(part.first_arc), arcs + len(part.tail)
        look_at_stop()
    fields = {}
    for name in _Graphs._fields:
        fields[name] = np.concatenate([getattr(part, name) for part in parts])
        look_at_stop()
    fields["first_arc"] = np.append(fields["first_arc"], arcs)

    size = np.array([each.volume for each in shipments], dtype=float) / problem.truckload
    room = np.array([hub.storage_capacity for hub in problem.hubs], dtype=float) / problem.truckload
    return Network(problem, fleets, links, size, room=np.tile(room, problem.intervals), **fields)


def _graphs(problem: NetworkProblem, shipments: tuple[Shipment, ...], links: Links, slot_of: Ints) -> _Graphs:
    """Shipments, nodes and arcs are numbered from 0. `slot_of` has the slot of `[link, interval - 1]`."""
    rows = [(s.origin, s.destination, s.release, s.due - s.release) for s in shipments]
    origin, destination, release, window = np.array(rows, dtype=np.int64).reshape(-1, 4).T
    volume = np.array([shipment.volume for shipment in shipments], dtype=float)
    window = np.where(volume > 0, window, 0).clip(min=0)
    destination = np.where(volume > 0, destination, origin)

    runs = (slot_of >= 0) | (links.kind != TRUCK)[:, None]
    ways = _Ways(links, runs, open_links(problem, links, origin, destination), release)
    can_arrive = _can_arrive(ways, destination, window)
    shipment, step, link = _usable_arcs(ways, can_arrive, origin)

    def place(shipment: Ints, step: Ints | int, position: Ints) -> Ints:
        return np.ravel_multi_index((shipment, step, position), can_arrive.shape).astype(np.int64)

    everyone = np.arange(len(volume))
    tail = place(shipment, step, links.start[link])
    source, sink = place(everyone, 0, origin), place(everyone, window, destination)
    places = np.unique(np.concatenate([tail, source, sink]))
    order = np.argsort(tail, kind="stable")
    shipment, step, link, tail = shipment[order], step[order], link[order], tail[order]
    depart = release[shipment] + step
    interval = (depart - 1) % slot_of.shape[1]
    return _Graphs(
        source=np.searchsorted(places, source),
        sink=np.searchsorted(places, sink),
        first_arc=np.searchsorted(tail, places),
        shipment=shipment,
        link=link,
        depart=depart,
        tail=np.searchsorted(places, tail),
        head=np.searchsorted(places, place(shipment, step + links.time[link], links.end[link])),
        cost=links.rate[link] * volume[shipment],
        slot=slot_of[link, interval],
        store=np.where(links.kind[link] == WAIT, interval * len(problem.hubs) + links.origin[link], -1),
    )


def _can_arrive(ways: _Ways, destination: Ints, window: Ints) -> Flags:
    """For `[shipment, intervals since release, position]`, whether the destination can be reached in time."""
    longest = int(window.max(initial=0))
    can_arrive = np.zeros((len(window), longest + 2, ways.links.positions), dtype=bool)
    can_arrive[np.arange(len(window)), window, destination] = True
    for step in reversed(range(longest)):
        shipment, link = np.nonzero(_leads_on(ways, can_arrive, step))
        can_arrive[shipment, step, ways.links.start[link]] = True
    return can_arrive


def _leads_on(ways: _Ways, can_arrive: Flags, step: int) -> Flags:
    """For `[shipment, link]`, whether it can be taken `step` intervals after release and is no dead end."""
    landing = np.minimum(step + ways.links.time, can_arrive.shape[1] - 1)
    running: Flags = ways.runs.T[(ways.release + step - 1) % ways.runs.shape[1]]
    return running & ways.is_open & can_arrive[:, landing, ways.links.end]


def _usable_arcs(ways: _Ways, can_arrive: Flags, origin: Ints) -> Ints:
    """The shipment, intervals since release and link of every arc on some route, as three rows."""
    links, reached = ways.links, np.zeros_like(can_arrive)
    reached[np.arange(len(origin)), 0, origin] = True
    found = [np.zeros((3, 0), dtype=np.int64)]
    for step in range(can_arrive.shape[1] - 2):
        shipment, link = np.nonzero(reached[:, step, links.start] & _leads_on(ways, can_arrive, step))
        reached[shipment, step + links.time[link], links.end[link]] = True
        found.append(np.stack([shipment, np.full_like(link, step), link]))
    return np.concatenate(found, axis=1)
