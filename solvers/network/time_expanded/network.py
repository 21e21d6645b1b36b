"""The time-expanded network that every method works on: a graph for the trucks, and one for each shipment."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.control import never
from solvers.network.model.causes import NoPlanInTimeError
from solvers.network.model.problem import Mode, NetworkProblem, Shipment
from solvers.network.model.truck_graph import TruckGraph, truck_graph

TRUCK, EXPRESS, WAIT = range(3)

SHARE_TOLERANCE = 1e-9
"""A smaller share of a shipment is rounding error."""
_CELLS_AT_ONCE = 2_000_000
"""Shipments × links × intervals that are expanded between two looks at Stop."""
_UNNOTICED_ARCS = 200_000
"""Work on a smaller network is quick, and is finished even after Stop so that there is a plan to return."""


class Links(NamedTuple):
    """The ways in which freight can pass time: each lane by truck and by express, and waiting at each hub."""

    kind: Ints
    lane: Ints
    origin: Ints
    destination: Ints
    time: Ints
    rate: Floats
    """The cost of a unit of volume."""


@dataclass(frozen=True, eq=False)
class Network:
    """Each shipment has an acyclic graph of the hubs and times at which it can be and still arrive.

    A *route* is a path in it from the shipment's source to its sink. Nodes are numbered by shipment, then
    time, and arcs by their tails. Flows are shares of their shipment; loads and stock are in truckloads.
    """

    problem: NetworkProblem
    trucks: TruckGraph
    links: Links
    size: Floats
    """For each shipment, in truckloads."""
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
    """For the whole shipment."""
    slot: Ints
    """The trucks that the arc needs, or -1."""
    store: Ints
    """The storage that the arc needs, as an index into `room`, or -1."""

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


def expand(problem: NetworkProblem, should_stop: Callable[[], bool] = never) -> Network:
    """A large network is expanded a few shipments at a time. Stopping it raises `NoPlanInTimeError`."""
    trucks, links, shipments = truck_graph(problem), freight_links(problem), problem.shipments
    slot_of = np.full((len(links.kind), problem.intervals), -1)
    slot_of[links.kind == TRUCK] = trucks.slot_at
    longest = max((each.due - each.release for each in shipments), default=0)
    at_once = max(1, _CELLS_AT_ONCE // max(1, len(links.kind) * longest))

    def look_at_stop() -> None:
        if len(shipments) > at_once and should_stop():
            raise NoPlanInTimeError

    parts, nodes, arcs = [], 0, 0
    for first in range(0, max(1, len(shipments)), at_once):
        part = _graphs(shipments[first : first + at_once], links, slot_of, len(problem.hubs))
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
    return Network(problem, trucks, links, size, room=np.tile(room, problem.intervals), **fields)


def _graphs(shipments: tuple[Shipment, ...], links: Links, slot_of: Ints, hubs: int) -> _Graphs:
    """Shipments, nodes and arcs are numbered from 0. `slot_of` has the slot of `[link, interval - 1]`."""
    rows = [(s.origin, s.destination, s.release, s.due - s.release) for s in shipments]
    origin, destination, release, window = np.array(rows, dtype=np.int64).reshape(-1, 4).T
    volume = np.array([shipment.volume for shipment in shipments], dtype=float)
    window = np.where(volume > 0, window, 0).clip(min=0)
    destination = np.where(volume > 0, destination, origin)

    runs = (slot_of >= 0) | (links.kind != TRUCK)[:, None]
    can_arrive = _can_arrive(links, runs, hubs, destination, release, window)
    shipment, step, link = _usable_arcs(links, runs, can_arrive, origin, release)

    def place(shipment: Ints, step: Ints | int, hub: Ints) -> Ints:
        return np.ravel_multi_index((shipment, step, hub), can_arrive.shape).astype(np.int64)

    everyone = np.arange(len(volume))
    tail = place(shipment, step, links.origin[link])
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
        head=np.searchsorted(places, place(shipment, step + links.time[link], links.destination[link])),
        cost=links.rate[link] * volume[shipment],
        slot=slot_of[link, interval],
        store=np.where(links.kind[link] == WAIT, interval * hubs + links.origin[link], -1),
    )


def freight_links(problem: NetworkProblem) -> Links:
    def on_lane(kind: int, number: int, mode: Mode, rate: float) -> tuple[float, ...]:
        lane = problem.lanes[number]
        return kind, number, lane.origin, lane.destination, lane.time(mode), rate

    rows = [on_lane(TRUCK, number, "truck", 0.0) for number in range(len(problem.lanes))]
    for number, lane in enumerate(problem.lanes):
        if lane.express_cost is not None:
            rows.append(on_lane(EXPRESS, number, "express", lane.express_cost))
    rows += [(WAIT, -1, number, number, 1, hub.holding_cost) for number, hub in enumerate(problem.hubs)]
    table = np.array(rows, dtype=float).reshape(-1, 6)
    kind, lanes, origin, destination, time = table[:, :5].T.astype(np.int64, order="C")
    return Links(kind, lanes, origin, destination, time, table[:, 5].copy())


def _can_arrive(
    links: Links, runs: Flags, hubs: int, destination: Ints, release: Ints, window: Ints
) -> Flags:
    """For `[shipment, intervals since release, hub]`, whether the destination can be reached in time."""
    longest = int(window.max(initial=0))
    can_arrive = np.zeros((len(window), longest + 2, hubs), dtype=bool)
    can_arrive[np.arange(len(window)), window, destination] = True
    for step in reversed(range(longest)):
        shipment, link = np.nonzero(_leads_on(links, runs, can_arrive, release, step))
        can_arrive[shipment, step, links.origin[link]] = True
    return can_arrive


def _leads_on(links: Links, runs: Flags, can_arrive: Flags, release: Ints, step: int) -> Flags:
    """For `[shipment, link]`, whether the link runs `step` intervals after release and is not a dead end."""
    landing = np.minimum(step + links.time, can_arrive.shape[1] - 1)
    running: Flags = runs.T[(release + step - 1) % runs.shape[1]]
    return running & can_arrive[:, landing, links.destination]


def _usable_arcs(links: Links, runs: Flags, can_arrive: Flags, origin: Ints, release: Ints) -> Ints:
    """The shipment, intervals since release and link of every arc on some route, as three rows."""
    reached = np.zeros_like(can_arrive)
    reached[np.arange(len(origin)), 0, origin] = True
    found = [np.zeros((3, 0), dtype=np.int64)]
    for step in range(can_arrive.shape[1] - 2):
        usable = reached[:, step, links.origin] & _leads_on(links, runs, can_arrive, release, step)
        shipment, link = np.nonzero(usable)
        reached[shipment, step + links.time[link], links.destination[link]] = True
        found.append(np.stack([shipment, np.full_like(link, step), link]))
    return np.concatenate(found, axis=1)
