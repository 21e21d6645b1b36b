"""The trucks as the relaxation sees them: moves between the edges of the blocks, and the rows that tie them.

An owned truck's potential at a hub is linear in time within each block. So a move that leaves a third of the
way through a block takes two thirds of a truck from its start and one third from its end, and no driving
time is lost by rounding. A service then costs least at its first or its last departure, and needs no others.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from solvers.arrays import Flags, Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.network.bounds.lagrangian.blocks import Blocks
from solvers.network.bounds.lagrangian.freight import Measure
from solvers.network.bounds.lagrangian.services import Services
from solvers.network.model.problem import NetworkProblem, TruckType
from solvers.network.model.rules import pooled_rules

_ROUNDING = 1e-9
_SMALLEST_SCALE = 0.5
_NEARLY = 0.7
_PROJECTIONS = 30


class Moves(NamedTuple):
    """Columns whose entries sum to zero in every row: the trips by service, then parking, then slacks."""

    first_trip: Ints
    """For each service. It ends with the number of trips."""
    cost: Floats
    room: Floats
    lower: Floats
    upper: Floats
    first_entry: Ints
    row: Ints
    entry: Floats


class Prices(NamedTuple):
    """What the trips cost under multipliers for the rows. None of them is negative."""

    reduced_cost: Floats
    """These are the reduced costs with the trips' own costs divided by `scale`."""
    scale: float
    """Multiplying all multipliers by this, or by less, makes them feasible."""
    constant: float
    """What the limits on the fleet and the trip rules add to the bound."""


class Fleet:
    """The rows are the balance of each owned type by edge and hub, the size of each fleet, and the rules."""

    def __init__(self, problem: NetworkProblem, services: Services, blocks: Blocks, measure: Measure) -> None:
        self._problem, self._services, self._blocks = problem, services, blocks
        self._owned = [kind for kind in problem.truck_types if not kind.one_way]
        shape = len(self._owned), blocks.count, len(problem.hubs)
        self._balance: Ints = np.arange(math.prod(shape)).reshape(shape)
        self._fleet_rows = self._balance.size + np.arange(len(self._owned))
        self._columns: list[Floats] = []
        self._entries: list[tuple[Ints, Ints, Floats]] = []

        ruled, at_least, at_most = _rule_limits(problem, services)
        self._rule_rows = self._balance.size + len(self._owned) + np.arange(len(ruled))
        self.rows = self._balance.size + len(self._owned) + len(ruled)
        self._rule_row_of = np.full(len(services.link), -1)
        self._rule_row_of[ruled] = self._rule_rows
        for kind in problem.truck_types:
            if kind.one_way:
                self._add_trips(kind, np.flatnonzero(services.by_truck), measure)
        for number in range(len(self._owned)):
            self._add_owned(number, measure)
        self._add_entries(self._add_columns(len(ruled), lower=at_least, upper=at_most), self._rule_rows, -1.0)
        self._matrix, self.moves = self._assemble()
        self._is_slack = (self.moves.lower > 0) | (self.moves.upper < math.inf)
        self._is_open_ended = at_most == math.inf
        first_trip = self.moves.first_trip
        self.cheapest_trip = np.zeros(len(services.link))
        """For each service, or 0 for express."""
        self.cheapest_trip[services.by_truck] = np.minimum.reduceat(
            self.moves.cost[: first_trip[-1]], first_trip[:-1][services.by_truck]
        )

    def hand_on(self, multipliers: Floats) -> tuple[Floats, Floats]:
        """The potentials of `[owned type, block, hub]`, and the multipliers of the fleets' sizes."""
        return multipliers[self._balance], multipliers[self._fleet_rows]

    def adopt(self, coarse: Blocks, potential: Floats, fleet_size: Floats) -> Floats:
        """Multipliers from those that a fleet on other blocks has handed on."""
        block, passed = coarse.locate(self._blocks.edges[:-1])
        rise = potential[:, (block + 1) % coarse.count] - potential[:, block]
        multipliers = np.zeros(self.rows)
        multipliers[self._balance] = potential[:, block] + passed[:, None] * rise
        multipliers[self._fleet_rows] = fleet_size
        return multipliers

    def nearly_pay(self, multipliers: Floats) -> Flags:
        """For each move, whether the multipliers alone make up most of its cost."""
        return np.asarray(self._matrix @ multipliers >= _NEARLY * self.moves.cost)

    def prices(self, multipliers: Floats) -> Prices:
        """Mend the multipliers until no move pays for itself. If that takes too much, do without them."""
        moves, trips = self.moves, self.moves.first_trip[-1]
        mended = self._with_parking_feasible(multipliers)
        _project(moves, np.flatnonzero(self.nearly_pay(mended) & ~self._is_slack), mended)
        gain = self._matrix @ self._with_parking_feasible(mended)
        pays = np.flatnonzero(gain[:trips] > moves.cost[:trips] + _ROUNDING)
        scale = float((moves.cost[pays] / gain[pays]).min(initial=1.0))
        if scale < _SMALLEST_SCALE:
            return Prices(moves.cost[:trips], 1.0, 0.0)
        slacks = np.flatnonzero(self._is_slack & (gain != 0))
        limit = np.where(gain[slacks] > 0, moves.upper[slacks], moves.lower[slacks])
        reduced_cost = np.maximum(moves.cost[:trips] / scale - gain[:trips], 0)
        return Prices(reduced_cost, scale, float(-gain[slacks] @ limit))

    def _with_parking_feasible(self, multipliers: Floats) -> Floats:
        """Give the limits' multipliers their signs, and let no potential rise faster than parking costs."""
        mended, blocks = multipliers.copy(), self._blocks
        at_least = self._rule_rows[self._is_open_ended]
        mended[at_least] = np.maximum(mended[at_least], 0)
        for kind, row, balance in zip(self._owned, self._fleet_rows, self._balance, strict=True):
            mended[row] = 0 if kind.available is None else min(mended[row], 0)
            parking = (kind.fixed_cost - mended[row]) * np.diff(blocks.edges) / blocks.period
            for block in [*range(blocks.count)] * 2:
                following = balance[(block + 1) % blocks.count]
                mended[following] = np.minimum(mended[following], mended[balance[block]] + parking[block])
        return mended

    def _add_owned(self, number: int, measure: Measure) -> None:
        kind, services, edges = self._owned[number], self._services, self._blocks.edges
        for depart, runs in (services.first, True), (services.last, services.last > services.first):
            service = np.flatnonzero(services.by_truck & runs)
            start, end = depart[service], depart[service] + services.time[service]
            trips = self._add_trips(kind, service, measure)
            self._connect(
                number, trips, (services.origin[service], start), (services.destination[service], end)
            )
        block, hub = np.indices(self._balance.shape[1:]).reshape(2, -1)
        parking = self._add_columns(len(hub), cost=kind.fixed_cost * np.diff(edges)[block] / edges[-1])
        self._connect(number, parking, (hub, edges[block]), (hub, edges[block + 1]))
        if kind.available is not None:
            self._add_entries(self._add_columns(1, upper=kind.available), self._fleet_rows[number], -1.0)

    def _add_trips(self, kind: TruckType, service: Ints, measure: Measure) -> Ints:
        """An owned truck's fixed cost is spread evenly over the period, whether it drives or stands."""
        problem, lane = self._problem, self._services.link[service]
        cost = kind.cost_factor * np.array([each.truck_cost for each in problem.lanes], dtype=float)[lane]
        if not kind.one_way:
            cost += kind.fixed_cost * self._services.time[service] / problem.intervals
        trips = self._add_columns(len(service), service, cost, measure.room(problem, kind)[lane])
        row = self._rule_row_of[service]
        self._add_entries(trips[row >= 0], row[row >= 0], 1.0)
        return trips

    def _connect(self, number: int, moves: Ints, tail: tuple[Ints, Ints], head: tuple[Ints, Ints]) -> None:
        """Enter moves of an owned type in its rows. Both ends are given as hubs and times."""
        blocks = self._blocks
        for sign, (hub, time) in (-1, tail), (1, head):
            block, passed = blocks.locate(time)
            self._add_entries(moves, self._balance[number, block % blocks.count, hub], sign * (1 - passed))
            self._add_entries(moves, self._balance[number, (block + 1) % blocks.count, hub], sign * passed)
        if self._owned[number].available is not None:
            self._add_entries(moves, self._fleet_rows[number], (head[1] - tail[1]) / blocks.period)

    def _add_columns(
        self,
        count: int,
        service: Ints | float = math.inf,
        cost: Floats | float = 0.0,
        room: Floats | float = 0.0,
        lower: Floats | float = 0.0,
        upper: Floats | float = math.inf,
    ) -> Ints:
        before = sum(each.shape[1] for each in self._columns)
        fields = service, cost, room, lower, upper
        self._columns.append(np.array([np.broadcast_to(each, count) for each in fields], dtype=float))
        return before + np.arange(count)

    def _add_entries(self, moves: Ints, rows: Ints, entries: Floats | float) -> None:
        moves, rows, entries = np.broadcast_arrays(moves, rows, entries)
        kept = entries != 0
        self._entries.append((moves[kept].astype(np.int32), rows[kept].astype(np.int32), entries[kept]))

    def _assemble(self) -> tuple[csr_array, Moves]:
        columns = np.hstack(self._columns)
        moves, rows, entries = (np.concatenate(each) for each in zip(*self._entries, strict=True))
        self._columns, self._entries = [], []
        order = np.argsort(columns[0], kind="stable")
        matrix = csr_array((entries, (moves, rows)), shape=(len(order), self.rows))[order]
        matrix.eliminate_zeros()
        service, cost, room, lower, upper = np.ascontiguousarray(columns[:, order])
        first_trip = np.searchsorted(service, np.arange(len(self._services.link) + 1))
        first_entry, row = (
            matrix.indptr.astype(np.int32, copy=False),
            matrix.indices.astype(np.int32, copy=False),
        )
        return matrix, Moves(first_trip, cost, room, lower, upper, first_entry, row, matrix.data)


@kernel
def _project(moves: Moves, chosen: Ints, multiplier: Floats) -> None:
    """Again and again, move the multipliers just so far that a move no longer gains, by Kaczmarz's method."""
    for _ in range(_PROJECTIONS):
        for move in chosen:
            gain, norm = gain_and_norm(moves, move, multiplier)
            if gain > 0:
                for place in range(moves.first_entry[move], moves.first_entry[move + 1]):
                    multiplier[moves.row[place]] -= gain / norm * moves.entry[place]


@subroutine
def gain_and_norm(moves: Moves, move: int, multiplier: Floats) -> tuple[float, float]:
    """What a move gains beyond its cost, and the square of its length, which counts as 1 at least."""
    gain, norm = -moves.cost[move], 0.0
    for place in range(moves.first_entry[move], moves.first_entry[move + 1]):
        gain += moves.entry[place] * multiplier[moves.row[place]]
        norm += moves.entry[place] ** 2
    return gain, max(norm, 1.0)


def _rule_limits(problem: NetworkProblem, services: Services) -> tuple[Ints, Floats, Floats]:
    """The services that trip rules limit, and the fewest and the most trucks for all their departures."""
    rules = {(rule.lane, rule.depart - 1): rule for rule in pooled_rules(problem)}
    limits = []
    for service in np.flatnonzero(np.isin(services.link, [lane for lane, _ in rules])).tolist():
        departures = range(services.first[service], services.last[service] + 1)
        own = [rules[key] for start in departures if (key := (services.link[service], start)) in rules]
        at_least = sum(rule.at_least for rule in own)
        at_most = sum(math.inf if rule.at_most is None else rule.at_most for rule in own)
        if len(own) < len(departures) and not problem.only_ruled_trips:
            at_most = math.inf
        if at_least > 0 or at_most < math.inf:
            limits.append((service, at_least, at_most))
    ruled, fewest, most = np.array(limits, dtype=float).reshape(-1, 3).T
    return ruled.astype(np.int64), fewest, most
