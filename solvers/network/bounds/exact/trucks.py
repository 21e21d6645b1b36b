"""The trucks of the integer model: how many leave in each slot, how they get home, and their rules."""

import math
from collections.abc import Iterable

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.network.bounds.exact.programme import Programme
from solvers.network.bounds.exact.rotations import (
    STANDING,
    TruckMoves,
    anchored_moves,
    free_moves,
    rotations_in,
)
from solvers.network.model.problem import NetworkProblem, Rotation, Trip
from solvers.network.model.rules import bounds_by_type
from solvers.network.model.truck_graph import has_way_back

_MOST_ROTATION_COLUMNS = 45_000


class TruckColumns:
    """A slot is a lane in an interval. It has a column for the whole trucks of each type.

    Where rotations would take too many columns, trucks merely circulate. The model is then a relaxation,
    whose bound holds and whose plans do not.
    """

    def __init__(self, problem: NetworkProblem, programme: Programme, is_slot: Flags) -> None:
        """`is_slot` is for `[lane, interval - 1]`."""
        self._problem, self._programme = problem, programme
        self.slot_lane, self.slot_start = np.nonzero(is_slot)
        self.slot_at = np.full(is_slot.shape, -1)
        self.slot_at[is_slot] = np.arange(len(self.slot_lane))
        self.fleet_rows: list[int] = []
        self._moves, self._has_rotations = self._truck_moves()
        self._on_moves: dict[int, Ints] = {}
        self.columns = np.array([self._add_trucks(number) for number in range(len(problem.truck_types))])
        """The columns are indexed by `[type, slot]`."""
        self.rule_rows = self._add_rules()

    @property
    def rotation_columns(self) -> int:
        return sum(map(len, self._on_moves.values())) if self._has_rotations else 0

    def trips(self, values: Floats) -> tuple[Trip, ...]:
        trucks = np.rint(values[self.columns]).astype(int)
        return tuple(
            Trip(int(self.slot_lane[slot]), int(self.slot_start[slot]) + 1, int(trucks[kind, slot]), kind)
            for kind, slot in np.argwhere(trucks).tolist()
        )

    def rotations(self, values: Floats) -> tuple[Rotation, ...]:
        owned = self._on_moves.items() if self._has_rotations else ()
        return tuple(
            each for kind, columns in owned for each in rotations_in(self._moves, values[columns], kind)
        )

    def schedule(self, trips: Iterable[Trip]) -> tuple[Ints, Floats]:
        """The columns of all trucks, and their values if these trips are run."""
        trucks = np.zeros(self.columns.shape)
        for trip in trips:
            if (slot := self.slot_at[trip.lane, trip.depart - 1]) >= 0:
                trucks[trip.truck_type, slot] = trip.trucks
        return self.columns.ravel(), trucks.ravel()

    def _truck_moves(self) -> tuple[TruckMoves, bool]:
        """The moves of owned trucks, and whether they make up rotations."""
        problem, may_leave = self._problem, self.slot_at >= 0
        if problem.come_home and (owned := owned_types(problem)):
            may_leave &= has_way_back(problem, may_leave.sum(axis=1) > 0)[:, None]
            if (moves := anchored_moves(problem, may_leave, _MOST_ROTATION_COLUMNS // owned)) is not None:
                return moves, True
        return free_moves(problem, may_leave), False

    def _add_trucks(self, truck_type: int) -> Ints:
        """Owned trucks form a circulation. Those that cross the end of the period are the fleet."""
        kind, moves, programme = self._problem.truck_types[truck_type], self._moves, self._programme
        driving = np.array([each.truck_cost for each in self._problem.lanes], dtype=float)[self.slot_lane]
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
        moves, programme = self._moves, self._programme
        drives = moves.lane != STANDING
        slot = self.slot_at[moves.lane[drives], moves.start[drives]]
        if not self._problem.come_home:  # Each slot is one move.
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
        problem, programme = self._problem, self._programme
        at_least = [rule.at_least for rule in problem.rules]
        rows = programme.add_rows(len(at_least), at_least, [_limit(rule.at_most) for rule in problem.rules])
        for row, rule in zip(rows, problem.rules, strict=True):
            if (slot := self.slot_at[rule.lane, rule.depart - 1]) >= 0:
                counted = slice(None) if rule.truck_type is None else rule.truck_type
                programme.add_entries(row, self.columns[counted, slot], 1)
        for (lane, depart), bounds in bounds_by_type(problem).items() if problem.only_ruled_trips else ():
            if (slot := self.slot_at[lane, depart - 1]) >= 0:
                barred = self.columns[[each.at_most == 0 for each in bounds], slot]
                programme.add_entries(programme.add_rows(1, upper=0), barred, 1)
        return rows


def owned_types(problem: NetworkProblem) -> int:
    return sum(not kind.one_way for kind in problem.truck_types)


def _limit(most: int | None) -> float:
    return math.inf if most is None else most
