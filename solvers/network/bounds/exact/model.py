"""The arc-flow model of a network under every rule, with each leg tied to the trucks that carry it."""

import math

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.network.bounds.exact.legs import Legs, legs_of
from solvers.network.bounds.exact.programme import Programme
from solvers.network.bounds.exact.trucks import TruckColumns, owned_types
from solvers.network.bounds.links import Links
from solvers.network.bounds.windows import Windows, ranges, windows_of
from solvers.network.model.problem import Flow, NetworkProblem

NOISE = 1e-7
"""A smaller share of a shipment is the solver's rounding error."""

_MOST_LEGS = 40_000
_MOST_TRUCK_COLUMNS = 20_000
_LIGHTNESS = 3
"""So many columns of rotations give HiGHS as much work as one other, since they seldom need branching."""


class ArcFlowModel:
    """The columns are whole trucks for each slot and type, and each shipment's share on each of its legs.

    A slot is a lane in an interval. Volumes are measured in truckloads. The rows that can make a network
    impossible are kept by name, so that a diagnosis can loosen them.
    """

    def __init__(self, problem: NetworkProblem, links: Links, windows: Windows, legs: Legs) -> None:
        self.problem, self.windows, self.programme = problem, windows, Programme()
        self._links, self._legs = links, legs
        self._size = windows.volume / problem.truckload
        self.is_whole = np.array([not problem.shipments[number].split for number in windows.shipment], bool)
        self.limited_hubs = np.flatnonzero([hub.storage_capacity < math.inf for hub in problem.hubs])
        self.storage_rows = self._add_storage_rows()
        """The rows are indexed by `[place among the limited hubs, interval - 1]`."""
        self._shares = self._add_shares()
        self.source_rows, self.sink_rows = self._add_flow_conservation()
        self.trucks = TruckColumns(problem, self.programme, self._slots())
        self._add_loads()

    @property
    def size(self) -> int:
        """The columns, with those of rotations counted by the work that they give."""
        light = self.trucks.rotation_columns
        return self.programme.columns - light + light // _LIGHTNESS

    def flows(self, values: Floats) -> tuple[Flow, ...]:
        legs, links, shares = self._legs, self._links, values[self._shares]
        shares = np.where(self.is_whole[legs.shipment], np.rint(shares), shares)
        return tuple(
            Flow(
                shipment=int(self.windows.shipment[legs.shipment[leg]]),
                lane=int(links.lane[legs.link[leg]]),
                depart=int(legs.depart[leg]) + 1,
                mode="truck" if links.by_truck[legs.link[leg]] else "express",
                volume=float(f"{shares[leg] * self.windows.volume[legs.shipment[leg]]:.12g}"),
            )
            for leg in np.flatnonzero(shares > NOISE)
        )

    def _add_storage_rows(self) -> Ints:
        problem = self.problem
        room = [problem.hubs[hub].storage_capacity / problem.truckload for hub in self.limited_hubs]
        rows = self.programme.add_rows(
            len(room) * problem.intervals, upper=np.repeat(room, problem.intervals)
        )
        return rows.reshape(len(room), problem.intervals)

    def _add_shares(self) -> Ints:
        """The columns of the legs. Each pays for handling, and for storage until it may travel on."""
        legs, links, hubs = self._legs, self._links, self.problem.hubs
        to = links.destination[legs.link]
        stopover = np.array([hub.handling_cost + hub.holding_cost * hub.transfer_time for hub in hubs])
        rate = links.rate[legs.link] + np.where(
            to == self.windows.destination[legs.shipment], 0, stopover[to]
        )
        cost = rate * self.windows.volume[legs.shipment]
        shares = self.programme.add_columns(len(cost), cost, 1, self.is_whole[legs.shipment])
        self._store(shares, legs.shipment, to, legs.depart + links.time[legs.link], self._delays())
        return shares

    def _delays(self) -> Ints:
        """For each leg, the intervals until its freight may travel on."""
        to = self._links.destination[self._legs.link]
        delay = np.array([hub.transfer_time for hub in self.problem.hubs], dtype=np.int64)[to]
        return np.where(to == self.windows.destination[self._legs.shipment], 0, delay)

    def _add_flow_conservation(self) -> tuple[Ints, Ints]:
        """A node is a shipment at a hub, at a time when it can come or go. It waits from one to the next."""
        legs, links, windows, programme = self._legs, self._links, self.windows, self.programme
        everyone = np.arange(len(windows.shipment))
        ready = legs.depart + links.time[legs.link] + self._delays()
        events = [
            (everyone, windows.origin, windows.release),
            (everyone, windows.destination, windows.due),
            (legs.shipment, links.origin[legs.link], legs.depart),
            (legs.shipment, links.destination[legs.link], ready),
        ]
        nodes, node_of = np.unique(np.hstack(events), axis=1, return_inverse=True)
        source, sink, tail, head = np.split(node_of.ravel(), np.cumsum([len(each[0]) for each in events[:3]]))
        supply = np.zeros(nodes.shape[1])
        supply[source] += 1
        supply[sink] -= 1
        rows = programme.add_rows(len(supply), supply, supply)
        programme.add_entries(rows[tail], self._shares, 1)
        programme.add_entries(rows[head], self._shares, -1)

        waiting = np.flatnonzero((nodes[:2, :-1] == nodes[:2, 1:]).all(axis=0))
        shipment, hub, start = nodes[:, waiting]
        stored = nodes[2, waiting + 1] - start
        if self.problem.early_delivery:
            stored[hub == windows.destination[shipment]] = 0
        holding = np.array([each.holding_cost for each in self.problem.hubs])[hub]
        waits = programme.add_columns(len(waiting), holding * stored * windows.volume[shipment], 1)
        programme.add_entries(rows[waiting], waits, 1)
        programme.add_entries(rows[waiting + 1], waits, -1)
        self._store(waits, shipment, hub, start, stored)
        return rows[source], rows[sink]

    def _store(self, columns: Ints, shipment: Ints, hub: Ints, start: Ints, intervals: Ints) -> None:
        intervals = np.where(np.isin(hub, self.limited_hubs), intervals, 0)
        stay = np.repeat(np.arange(len(columns)), intervals)
        place = np.searchsorted(self.limited_hubs, hub[stay])
        rows = self.storage_rows[place, ranges(start, intervals) % self.problem.intervals]
        self.programme.add_entries(rows, columns[stay], self._size[shipment[stay]])

    def _slots(self) -> Flags:
        """Where trucks may leave. A hired truck runs only for freight or for a rule."""
        problem, legs, links = self.problem, self._legs, self._links
        is_wanted = np.full(links.is_open.shape, owned_types(problem) > 0)
        is_wanted[legs.link, legs.depart % problem.intervals] = True
        for rule in problem.rules:
            is_wanted[rule.lane, rule.depart - 1] = True
        is_slot: Flags = (is_wanted & links.is_open)[links.by_truck]
        return is_slot

    def _add_loads(self) -> None:
        """Volume and weight fit in the trucks, and no share of a shipment exceeds the number of trucks."""
        problem, legs = self.problem, self._legs
        carried = self._links.by_truck[legs.link]
        shares, shipment = self._shares[carried], legs.shipment[carried]
        slot = self.trucks.slot_at[legs.link[carried], legs.depart[carried] % problem.intervals]
        room = np.array([[kind.capacity_on(lane) for lane in problem.lanes] for kind in problem.truck_types])
        room = room[:, self.trucks.slot_lane] / problem.truckload
        self._add_capacity(shares, slot, self._size[shipment], room)

        payload = np.array([[kind.max_weight] for kind in problem.truck_types], dtype=float)
        if payload.min() < math.inf:
            self._add_capacity(
                shares, slot, self.windows.weight[shipment] / payload.min(), payload / payload.min()
            )

        needed = np.maximum(np.ceil(self._size[shipment] / room.max(axis=0)[slot] - NOISE), 1)
        linking = self.programme.add_rows(len(shares), upper=0)
        self.programme.add_entries(linking, shares, np.where(self.is_whole[shipment], needed, 1))
        self.programme.add_entries(linking, self.trucks.columns[:, slot], -1)

    def _add_capacity(self, shares: Ints, slot: Ints, load: Floats, capacity: Floats) -> None:
        """A slot needs a row only if all that could ride in it would overload one truck."""
        capacity = np.broadcast_to(capacity, self.trucks.columns.shape)
        most = np.bincount(slot, load, len(self.trucks.slot_lane))
        is_tight = most > capacity.min(axis=0)
        row_of = np.full(len(most), -1)
        row_of[is_tight] = self.programme.add_rows(int(is_tight.sum()), upper=0)
        rides = is_tight[slot]
        self.programme.add_entries(row_of[slot[rides]], shares[rides], load[rides])
        capacity = np.minimum(capacity, most)[:, is_tight]
        self.programme.add_entries(row_of[is_tight], self.trucks.columns[:, is_tight], -capacity)


def model_if_small(problem: NetworkProblem, links: Links) -> ArcFlowModel | None:
    """Build the model, unless it would be too large for HiGHS to make anything of it."""
    moves = links.is_open[links.by_truck].sum() + len(problem.hubs) * problem.intervals
    if owned_types(problem) * moves > _MOST_TRUCK_COLUMNS:
        return None
    is_free = not problem.prices_waiting
    windows = windows_of(problem, links, may_roam=not (problem.early_delivery or is_free))
    legs = legs_of(links, windows, is_free, _MOST_LEGS)
    return None if legs is None else ArcFlowModel(problem, links, windows, legs)
