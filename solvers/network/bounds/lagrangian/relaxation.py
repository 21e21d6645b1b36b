"""The relaxation of a network on given blocks of time, with the multipliers that it has reached."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.network.bounds.by_volume import least_rates
from solvers.network.bounds.lagrangian.blocks import Blocks
from solvers.network.bounds.lagrangian.dual import best_scaled, settle_services, waiting_gain
from solvers.network.bounds.lagrangian.fleet import Fleet, Prices
from solvers.network.bounds.lagrangian.freight import ARC, Freight, Singles, freight_of, measure_of
from solvers.network.bounds.lagrangian.pricing import price
from solvers.network.bounds.lagrangian.services import services_of
from solvers.network.bounds.lagrangian.sweep import Iterate, sweep_services, sweep_waiting
from solvers.network.bounds.links import Links
from solvers.network.bounds.windows import ranges
from solvers.network.model.problem import NetworkProblem

_MARGIN = 0.06
"""Pricing lists the rides that would pay if room were cheaper by this share."""
_STEP = 0.7
"""The share of the way to the multipliers that their anchors go after each sweep."""
_WARM_PENALTY = 0.5
"""Multipliers that are handed on start nearer their goal, and so with this share of the penalties."""
_RUN = 16
"""Services are swept in random order, but in runs of this many, which share their memory."""


class Multipliers(NamedTuple):
    """What a relaxation hands on to one with finer blocks."""

    blocks: Blocks
    first_block: Ints
    first_row: Ints
    potential: Singles
    """The potentials are indexed by `[first_row[shipment] + stage, hub]`."""
    fleet: tuple[Floats, Floats]


class Value(NamedTuple):
    bound: float
    paid: float
    """What the bound would be if no multiplier overshot."""


class Relaxation:
    """Sweeps improve the multipliers on a short list of arcs, and `bound` judges them on all rides.

    The default for `most_rides` keeps that list under 200 MB while it is renewed.
    """

    def __init__(
        self,
        problem: NetworkProblem,
        links: Links,
        blocks: Blocks,
        start: Multipliers | None = None,
        most_rides: int = 2_500_000,
    ) -> None:
        measure = measure_of(problem)
        self.blocks, self._most_rides = blocks, most_rides
        self._services = services = services_of(problem, links, blocks)
        self._fleet = fleet = Fleet(problem, services, blocks, measure)
        self._freight = freight = freight_of(problem, links, blocks, measure)
        self._arcs = np.empty(0, ARC)
        self._first_arc = np.zeros(len(services.link) + 1, dtype=np.int64)
        self._active = np.empty(0, dtype=np.int64)
        self._random = np.random.default_rng(0)

        if start is None:
            anchor, multiplier = _by_volume(freight, least_rates(problem, links)), np.zeros(fleet.rows)
        else:
            anchor, multiplier = _refined(freight, blocks, start), fleet.adopt(start.blocks, *start.fleet)
        penalty, self._truck_penalty = self._penalties(freight.volume / problem.truckload, anchor)
        potential = anchor.copy()
        potential[freight.sinks] += penalty
        potential[freight.sources] -= penalty
        self._point = Iterate(
            potential=potential,
            potential_anchor=anchor,
            waiting=np.zeros_like(anchor),
            penalty=penalty,
            multiplier=multiplier.copy(),
            multiplier_anchor=multiplier,
            trucks=np.zeros(len(fleet.moves.cost)),
            room_price=np.zeros(len(services.link)),
        )
        if start is not None:
            self.scale_penalties(_WARM_PENALTY)

    @property
    def multipliers(self) -> Multipliers:
        freight, point = self._freight, self._point
        potential = point.potential_anchor.reshape(-1, freight.hubs)
        fleet = self._fleet.hand_on(point.multiplier_anchor)
        return Multipliers(
            self.blocks, freight.first_block, freight.first_node // freight.hubs, potential, fleet
        )

    def sweep(self) -> None:
        """Solve every listed service and every wait once, and move the multipliers."""
        point, moves = self._point, self._fleet.moves
        sweep_services(
            self._active, self._arcs, self._first_arc, self._freight.size, moves, point, self._truck_penalty
        )
        sweep_waiting(self._freight, point, _STEP)
        shift = _STEP * (point.multiplier - point.multiplier_anchor)
        point.multiplier[:] += shift
        point.multiplier_anchor[:] += shift

    def scale_penalties(self, factor: float) -> None:
        """With smaller penalties the multipliers move less, and overshoot less."""
        point = self._point
        point.penalty[:] *= factor
        self._truck_penalty *= factor
        point.potential[:] += (factor - 1) * (point.potential - point.potential_anchor)
        point.multiplier[:] += (factor - 1) * (point.multiplier - point.multiplier_anchor)

    def bound(self) -> Value:
        """Price all rides at the anchors, keep those that nearly pay as the arcs, and value the dual."""
        freight, potential = self._freight, self._point.potential_anchor
        prices = self._fleet.prices(self._point.multiplier_anchor)
        room_price, _ = self._settle(prices, np.zeros(len(self._services.link)), bisections=7)
        floor = (1 - _MARGIN) * room_price
        self._arcs = self._arcs[self._arcs["share"] > 0]
        self._arcs, self._first_arc, unlisted_gain = price(
            freight, self._services, self.blocks, potential, floor, self._arcs, self._most_rides
        )
        self._active = self._worth_sweeping()
        _, surplus = self._settle(prices, floor, bisections=16)
        paid = self._paid(potential) + prices.constant
        left = paid - waiting_gain(freight, potential)
        return Value(
            best_scaled(left, surplus + unlisted_gain, self._fleet.cheapest_trip, prices.scale), paid
        )

    def _penalties(self, truckloads: Floats, potential: Singles) -> tuple[Floats, float]:
        """The penalties on each shipment's rows and on the fleet's. They bear on speed only.

        They are in proportion to the cost of moving a truckload. The thinner the flow through a row,
        the higher its penalty must be to move the multiplier.
        """
        freight = self._freight
        cost = max(self._paid(potential), 0.0) / truckloads.sum() or self._fleet.cheapest_trip.mean() or 1.0
        stages = len(potential) / freight.hubs / len(truckloads)
        shipments = min(0.1 * stages, 3.0) * np.maximum(np.sqrt(truckloads), truckloads)
        trucks = np.clip(0.15 * freight.hubs * self.blocks.count / truckloads.sum(), 0.02, 2.0)
        return cost * shipments, float(cost * trucks)

    def _paid(self, potential: Singles) -> float:
        freight = self._freight
        return float(potential[freight.sinks].sum(dtype=float) - potential[freight.sources].sum(dtype=float))

    def _settle(self, prices: Prices, floor: Floats, bisections: int) -> tuple[Floats, Floats]:
        arcs = self._arcs, self._first_arc, self._freight.size, self._point.potential_anchor
        return settle_services(*arcs, self._fleet.moves, prices.reduced_cost, floor, bisections)

    def _worth_sweeping(self) -> Ints:
        """The services that have arcs, or trucks, or a trip that may soon pay even when empty."""
        moves, point = self._fleet.moves, self._point
        is_near = (point.trucks > 0) | self._fleet.nearly_pay(point.multiplier)
        near = np.flatnonzero(is_near[: moves.first_trip[-1]])
        is_active = np.diff(self._first_arc) > 0
        is_active[np.searchsorted(moves.first_trip, near, side="right") - 1] = True
        active = np.flatnonzero(is_active)
        runs = self._random.permutation(len(active) // _RUN + 1)
        order = (runs[:, None] * _RUN + np.arange(_RUN)).ravel()
        return np.asarray(active[order[order < len(active)]])


def _by_volume(freight: Freight, rates: Floats) -> Singles:
    """Potentials that rise along each shipment's cheapest way, by what its room on full trucks costs."""
    rates = np.minimum(rates, rates[np.isfinite(rates)].max())
    whole_way = rates[freight.origin, freight.destination][:, None]
    along = np.clip(rates[freight.origin] - rates.T[freight.destination], -whole_way, whole_way)
    by_hub = (along * freight.volume[:, None] / 2).astype(np.float32)
    return np.repeat(by_hub, np.diff(freight.first_node) // freight.hubs, axis=0).ravel()


def _refined(freight: Freight, blocks: Blocks, coarse: Multipliers) -> Singles:
    """Each stage takes the potentials of the coarse stage in which its middle lies."""
    stages = np.diff(freight.first_node) // freight.hubs
    shipment, block = np.repeat(np.arange(len(stages)), stages), ranges(freight.first_block, stages)
    middle = (blocks.start_of(block) + blocks.start_of(block + 1) - 1) // 2
    row = coarse.first_row[shipment] + coarse.blocks.of(middle) - coarse.first_block[shipment]
    row = np.clip(row, coarse.first_row[shipment], coarse.first_row[shipment + 1] - 1)
    return np.ravel(coarse.potential[row])
