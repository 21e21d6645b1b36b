"""The arc-flow model of a network under every rule, with each leg tied to the trucks that carry it."""

import math
from collections.abc import Iterable

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.network.bounds.exact.legs import Legs, legs_of
from solvers.network.bounds.exact.programme import Programme
from solvers.network.bounds.exact.rotations import (
    STANDING,
    TruckMoves,
    anchored_moves,
    free_moves,
    rotations_in,
)
from solvers.network.bounds.links import Links
from solvers.network.bounds.windows import Windows, ranges, waiting_is_free, windows_of
from solvers.network.model.problem import Flow, NetworkProblem, Rotation, Trip
from solvers.network.model.rules import bounds_by_type
from solvers.network.model.truck_graph import has_way_back

NOISE = 1e-7
"""A smaller share of a shipment is the solver's rounding error."""

_MOST_LEGS = 40_000
_MOST_TRUCK_COLUMNS = 20_000
_MOST_ROTATION_COLUMNS = 45_000
_LIGHTNESS = 3
"""So many columns of rotations give HiGHS as much work as one other, since they seldom need branching."""


class ArcFlowModel:
    """The columns are whole trucks for each slot and type, and each shipment's share on each of its legs.

    A slot is a lane in an interval. Volumes are measured in truckloads. The rows that can make a network
    impossible are kept by name, so that a diagnosis can loosen them.

    Where rotations would take too many columns, trucks merely circulate. The model is then a relaxation,
    whose bound holds and whose plans do not.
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
        self._slot_lane, self._slot_start = self._slots()
        self._slot_at = np.full((len(problem.lanes), problem.intervals), -1)
        self._slot_at[self._slot_lane, self._slot_start] = np.arange(len(self._slot_lane))
        self.fleet_rows: list[int] = []
        self._moves, self._has_rotations = self._truck_moves()
        self._on_moves: dict[int, Ints] = {}
        self._trucks = np.array([self._add_trucks(number) for number in range(len(problem.truck_types))])
        self.rule_rows = self._add_rules()
        self._add_loads()

    @property
    def size(self) -> int:
        """The columns, with those of rotations counted by the work that they give."""
        light = sum(map(len, self._on_moves.values())) if self._has_rotations else 0
        return self.programme.columns - light + light // _LIGHTNESS

    def trips(self, values: Floats) -> tuple[Trip, ...]:
        trucks = np.rint(values[self._trucks]).astype(int)
        return tuple(
            Trip(int(self._slot_lane[slot]), int(self._slot_start[slot]) + 1, int(trucks[kind, slot]), kind)
            for kind, slot in np.argwhere(trucks).tolist()
        )

    def rotations(self, values: Floats) -> tuple[Rotation, ...]:
        owned = self._on_moves.items() if self._has_rotations else ()
        return tuple(
            each for kind, columns in owned for each in rotations_in(self._moves, values[columns], kind)
        )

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

    def schedule(self, trips: Iterable[Trip]) -> tuple[Ints, Floats]:
        """The columns of all trucks, and their values if these trips are run."""
        trucks = np.zeros(self._trucks.shape)
        for trip in trips:
            if (slot := self._slot_at[trip.lane, trip.depart - 1]) >= 0:
                trucks[trip.truck_type, slot] = trip.trucks
        return self._trucks.ravel(), trucks.ravel()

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

    def _slots(self) -> tuple[Ints, Ints]:
        """The lanes and starts of the slots. A hired truck runs only for freight or for a rule."""
        problem, legs, links = self.problem, self._legs, self._links
        is_wanted = np.full(links.is_open.shape, _owned_types(problem) > 0)
        is_wanted[legs.link, legs.depart % problem.intervals] = True
        for rule in problem.rules:
            is_wanted[rule.lane, rule.depart - 1] = True
        lane, start = np.nonzero((is_wanted & links.is_open)[links.by_truck])
        return lane, start

    def _truck_moves(self) -> tuple[TruckMoves, bool]:
        """The moves of owned trucks, and whether they make up rotations."""
        problem, may_leave = self.problem, self._slot_at >= 0
        if problem.come_home and (owned := _owned_types(problem)):
            may_leave &= has_way_back(problem, may_leave.sum(axis=1) > 0)[:, None]
            if (moves := anchored_moves(problem, may_leave, _MOST_ROTATION_COLUMNS // owned)) is not None:
                return moves, True
        return free_moves(problem, may_leave), False

    def _add_trucks(self, truck_type: int) -> Ints:
        """Owned trucks form a circulation. Those that cross the end of the period are the fleet."""
        kind, moves, programme = self.problem.truck_types[truck_type], self._moves, self.programme
        driving = np.array([each.truck_cost for each in self.problem.lanes], dtype=float)[self._slot_lane]
        trucks = programme.add_columns(len(driving), kind.cost_factor * driving, is_whole=True)
        if kind.one_way:
            return trucks
        self._on_moves[truck_type] = on_moves = self._add_moves(trucks)
        nodes, ends = np.unique([moves.tail, moves.head], return_inverse=True)
        balance = programme.add_rows(len(nodes), 0, 0)
        programme.add_entries(balance[ends.reshape(2, -1)], on_moves, [[1], [-1]])
        fleet = programme.add_columns(1, kind.fixed_cost, _limit(kind.available), is_whole=True)
        count = programme.add_rows(1, 0, 0)
        programme.add_entries(count, on_moves, moves.wraps)
        programme.add_entries(count, fleet, -1)
        self.fleet_rows += count.tolist()
        return trucks

    def _add_moves(self, trucks: Ints) -> Ints:
        """The columns of one type's moves. Those that drive add up to its `trucks` in each slot."""
        moves, programme = self._moves, self.programme
        drives = moves.lane != STANDING
        slot = self._slot_at[moves.lane[drives], moves.start[drives]]
        if not self.problem.come_home:  # Each slot is one move.
            columns = np.empty(len(drives), dtype=np.int64)
            columns[drives], columns[~drives] = trucks[slot], programme.add_columns(len(drives) - len(slot))
            return columns
        columns = programme.add_columns(len(drives), is_whole=self._has_rotations)
        in_all = programme.add_rows(len(trucks), 0, 0)
        programme.add_entries(in_all, trucks, -1)
        programme.add_entries(in_all[slot], columns[drives], 1)
        return columns

    def _add_rules(self) -> Ints:
        """Return a row for each rule. Where only ruled trips run, further rows bar the types without one."""
        problem, programme = self.problem, self.programme
        at_least = [rule.at_least for rule in problem.rules]
        rows = programme.add_rows(len(at_least), at_least, [_limit(rule.at_most) for rule in problem.rules])
        for row, rule in zip(rows, problem.rules, strict=True):
            if (slot := self._slot_at[rule.lane, rule.depart - 1]) >= 0:
                counted = slice(None) if rule.truck_type is None else rule.truck_type
                programme.add_entries(row, self._trucks[counted, slot], 1)
        for (lane, depart), bounds in bounds_by_type(problem).items() if problem.only_ruled_trips else ():
            if (slot := self._slot_at[lane, depart - 1]) >= 0:
                barred = self._trucks[[each.at_most == 0 for each in bounds], slot]
                programme.add_entries(programme.add_rows(1, upper=0), barred, 1)
        return rows

    def _add_loads(self) -> None:
        """Volume and weight fit in the trucks, and no share of a shipment exceeds the number of trucks."""
        problem, legs = self.problem, self._legs
        carried = self._links.by_truck[legs.link]
        shares, shipment = self._shares[carried], legs.shipment[carried]
        slot = self._slot_at[legs.link[carried], legs.depart[carried] % problem.intervals]
        room = np.array([[kind.capacity_on(lane) for lane in problem.lanes] for kind in problem.truck_types])
        room = room[:, self._slot_lane] / problem.truckload
        self._add_capacity(shares, slot, self._size[shipment], room)

        payload = np.array([[kind.max_weight] for kind in problem.truck_types], dtype=float)
        if payload.min() < math.inf:
            self._add_capacity(
                shares, slot, self.windows.weight[shipment] / payload.min(), payload / payload.min()
            )

        needed = np.maximum(np.ceil(self._size[shipment] / room.max(axis=0)[slot] - NOISE), 1)
        linking = self.programme.add_rows(len(shares), upper=0)
        self.programme.add_entries(linking, shares, np.where(self.is_whole[shipment], needed, 1))
        self.programme.add_entries(linking, self._trucks[:, slot], -1)

    def _add_capacity(self, shares: Ints, slot: Ints, load: Floats, capacity: Floats) -> None:
        """A slot needs a row only if all that could ride in it would overload one truck."""
        capacity = np.broadcast_to(capacity, self._trucks.shape)
        most = np.bincount(slot, load, len(self._slot_lane))
        is_tight = most > capacity.min(axis=0)
        row_of = np.full(len(most), -1)
        row_of[is_tight] = self.programme.add_rows(int(is_tight.sum()), upper=0)
        rides = is_tight[slot]
        self.programme.add_entries(row_of[slot[rides]], shares[rides], load[rides])
        capacity = np.minimum(capacity, most)[:, is_tight]
        self.programme.add_entries(row_of[is_tight], self._trucks[:, is_tight], -capacity)


def model_if_small(problem: NetworkProblem, links: Links) -> ArcFlowModel | None:
    """Build the model, unless it would be too large for HiGHS to make anything of it."""
    moves = links.is_open[links.by_truck].sum() + len(problem.hubs) * problem.intervals
    if _owned_types(problem) * moves > _MOST_TRUCK_COLUMNS:
        return None
    is_free = waiting_is_free(problem)
    windows = windows_of(problem, links, may_roam=not (problem.early_delivery or is_free))
    legs = legs_of(links, windows, is_free, _MOST_LEGS)
    return None if legs is None else ArcFlowModel(problem, links, windows, legs)


def _owned_types(problem: NetworkProblem) -> int:
    return sum(not kind.one_way for kind in problem.truck_types)


def _limit(most: int | None) -> float:
    return math.inf if most is None else most
