"""The second stage: send the freight of any scenario on one schedule."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.control import never
from solvers.network.bounds.windows import ranges
from solvers.network.departure_search.plan.state import EXPRESS
from solvers.network.model.evaluation import TOLERANCE, evaluate, trip_cost
from solvers.network.model.problem import Flow, NetworkProblem, Plan
from solvers.network.scenarios.on_departures.annealing import load
from solvers.network.scenarios.on_departures.indexing import empty_stowage
from solvers.network.scenarios.on_departures.routes import routes_on
from solvers.network.scenarios.problem import Outcome

_STEPS, _FEWEST_STEPS, _MOST_STEPS = 20, 2000, 40_000
"""The annealing takes so many steps for each shipment, within these bounds."""
_HEAT = 0.3
"""The first temperature, as a share of what an average shipment pays more on its dearest route."""
_OVERFLOW, _LEFT_BEHIND, _PART = 1e2, 1e5, 1e-5
"""The fines for a unit of volume and the cost of a further part, as multiples of the dearest rate."""


class Loading(NamedTuple):
    outcome: Outcome
    excess: float
    """The volume beyond the limits of the hubs, summed over the intervals."""
    routes: Ints
    volumes: Floats
    """The volume on each of `routes`."""
    left_behind: Ints
    """The shipments that are not carried in full."""


class Loader:
    """The routes are found once. Each scenario then starts from those that the schedule was planned with."""

    def __init__(
        self, problem: NetworkProblem, schedule: Plan, should_stop: Callable[[], bool] = never
    ) -> None:
        """Stopping raises `NoPlanInTimeError`."""
        self._problem, self.schedule = problem, schedule
        self._routes = routes = routes_on(problem, schedule.trips, schedule.flows, should_stop)
        self._stowage, self._order = empty_stowage(problem, schedule.trips, routes)
        self._truck_cost = schedule.cost.fleet + sum(trip_cost(problem, trip) for trip in schedule.trips)

        shipments, ranked = self._stowage.shipments, self._stowage.routes["rate"]
        routed = shipments[shipments["first_route"] < shipments["end_route"]]
        self._dearest = float(ranked.max(initial=0.0)) or 1.0
        self._usual_regret = (ranked[routed["end_route"] - 1] - ranked[routed["first_route"]]).sum()
        self._usual_regret /= max(len(routed), 1)
        by_express = np.flatnonzero(np.bincount(routes.route, routes.by_truck, len(ranked))[self._order] == 0)
        self.express_rates = np.full(len(shipments), math.inf)
        """What a unit of each shipment pays by express alone. It is infinite if there is no such way."""
        np.minimum.at(self.express_rates, routes.shipment[self._order[by_express]], ranked[by_express])

    def load(self, volumes: Sequence[float] | Floats) -> Loading:
        stowage, sizes = self._stowage, np.array(volumes, dtype=float)
        shipments, routes, spaces, tally = stowage.shipments, stowage.routes, stowage.spaces, stowage.tally
        shipments["volume"] = sizes
        shipments["left_behind"] = shipments["paid"] = shipments["step"] = 0
        routes["volume"] = spaces["volume"] = spaces["weight"] = tally["value"] = tally["step"] = 0
        order = np.lexsort((-sizes, np.isfinite(self.express_rates)))
        order = order[sizes[order] > 0]
        if len(order):
            usual = sizes[order].mean()
            tally["overflow_fine"] = _OVERFLOW * self._dearest
            tally["left_behind_fine"] = _LEFT_BEHIND * self._dearest
            tally["part_cost"] = _PART * self._dearest * usual
            steps = min(max(_STEPS * len(order), _FEWEST_STEPS), _MOST_STEPS) if self._has_choice else 0
            load(stowage, order, steps, float(_HEAT * self._usual_regret * usual))
        used = np.flatnonzero(routes["volume"])
        cost = self._truck_cost + float(routes["rate"][used] @ routes["volume"][used])
        excess = self._excess()
        outcome = Outcome(cost, float(excess.max(axis=1).sum()), float(shipments["left_behind"].sum()))
        left_behind = np.flatnonzero(shipments["left_behind"])
        return Loading(outcome, float(excess.sum()), self._order[used], routes["volume"][used], left_behind)

    @property
    def _has_choice(self) -> bool:
        """With no trucks and no limit on storage, each shipment's cheapest route is final."""
        return bool(self.schedule.trips) or self._problem.limits_storage

    def _excess(self) -> Floats:
        """What each hub with a limit holds beyond it in each interval."""
        stores = self._stowage.spaces[len(self._routes.moves) :]
        excess = (stores["volume"] - stores["room"]).reshape(-1, self._problem.intervals)
        return np.where(excess > TOLERANCE * self._problem.truckload / 2, excess, 0.0)

    def flows(self, loading: Loading) -> list[Flow]:
        """Parts of one shipment that travel together are one flow."""
        routes = self._routes
        first, end = (np.searchsorted(routes.route, loading.routes, side) for side in ("left", "right"))
        legs = ranges(first, end - first)
        moves = routes.moves[routes.move[legs]]
        keys = [
            routes.shipment[routes.route[legs]],
            moves.lane,
            routes.depart[legs] + 1,
            moves.start == EXPRESS,
        ]
        distinct, place = np.unique(np.array(keys), axis=1, return_inverse=True)
        volumes = np.bincount(place.ravel(), np.repeat(loading.volumes, end - first)).tolist()
        return [
            Flow(shipment, lane, depart, "express" if is_express else "truck", float(f"{volume:.12g}"))
            for (shipment, lane, depart, is_express), volume in zip(distinct.T.tolist(), volumes, strict=True)
        ]


def no_trucks(problem: NetworkProblem) -> Plan:
    """The schedule with no trips, on which all freight goes by express."""
    return evaluate(replace(problem.without_trucks(), shipments=()), (), ())
