"""One plan under annealing, with the upkeep of its trucks, their prices and its fines."""

import math

import numpy as np

from solvers.arrays import Flags, Ints
from solvers.network.departure_search import annealing, extraction
from solvers.network.departure_search.fleet.circulation import balance
from solvers.network.departure_search.fleet.empty_running import new_circulation
from solvers.network.departure_search.indexing import index_problem
from solvers.network.departure_search.moves.neighbours import similar_shipments
from solvers.network.departure_search.plan.risk import Variation
from solvers.network.departure_search.plan.state import NEVER
from solvers.network.departure_search.plan.tuning import Tuning
from solvers.network.departure_search.rationing import Rationing
from solvers.network.departure_search.rotations.extraction import rotations_in, trucks_in
from solvers.network.departure_search.rotations.state import new_rotations
from solvers.network.model.causes import Shortfall
from solvers.network.model.evaluation import TOLERANCE, trip_cost
from solvers.network.model.messages import Proposal
from solvers.network.model.problem import NetworkProblem

_NOTHING = np.zeros(0, dtype=np.int64)
_QUENCH_FROM = 0.97
"""From this share of a run on, hardly any step is taken that costs more."""
_LEG_COST = 1e-5
"""This share of a trip's price is charged for each leg, so that fewer legs and splits win among equals."""
_RISE, _FALL = 1.4, 0.93
"""The factors for the fine on overflow, while some hub overflows and while none does."""
_RATIONING_FROM = 0.3
"""While whole trucks count for less than this, a surcharge on them would have to be absurd to be felt."""
_TRIPS_OF_TRUCK = 4
"""One more truck is taken to be wanted for so many trips that have none."""


class DepartureSearch:
    def __init__(
        self,
        problem: NetworkProblem,
        tuning: Tuning,
        random: np.random.Generator,
        variation: Variation | None = None,
    ) -> None:
        """With a `variation`, the search and its costs count the expected cost of recourse as well."""
        self._problem, self._random = problem, random
        self._indexed = index_problem(problem, tuning)
        self._state = state = self._indexed.state
        if variation is not None:
            state.shipments.variability = (
                variation.deviations[self._indexed.shipments] / state.shipments.volume
            )
            state.shipments.recourse = variation.recourse[self._indexed.shipments]
        self._settings = settings = state.settings[0]
        self._circulation, self._empty_moves = new_circulation(self._indexed)
        self._rotations = new_rotations(problem, self._indexed)
        self._has_rotations = False
        given = self._indexed.given_trips
        self._given_hires = [trip for trip in given if problem.truck_types[trip.truck_type].one_way]
        self._neighbours = similar_shipments(state)
        kinds = [problem.truck_types[number] for number in self._indexed.types]
        self._fixed_costs = np.array([kind.fixed_cost for kind in kinds], dtype=float)
        self._rationing = Rationing(self._indexed, self._circulation, kinds)
        self._has_too_many_trucks = False
        self.shipments = len(state.shipments)

        state.truck_values[:] = self._circulation.nodes.potential
        settings.trip_price = self._indexed.trip_price
        settings.left_behind_fine = self._indexed.left_behind_fine
        settings.overflow_fine = self._least_overflow_fine = settings.trip_price / problem.truckload / 4
        settings.leg_cost = _LEG_COST * settings.trip_price
        annealing.demand_trips(state, self._circulation, self._indexed.rules)

    def keep_to(self, is_open: Flags) -> None:
        """From now on send freight only where `is_open[destination, lane]`. Empty trucks use any lane."""
        origins = self._state.lanes.origin
        for choices, is_lane_open in zip(self._state.choices, is_open, strict=True):
            choices.time[~is_lane_open[choices.lane]] = NEVER
            choices[:] = choices[np.lexsort((choices.time >= NEVER, origins[choices.lane]))]

    def set_progress(self, progress: float) -> None:
        """Cool the search, and count whole trucks more, as is due at this share of a run."""
        tuning, settings = self._state.tuning, self._settings
        rise = min(1.0, progress / tuning.whole_by)
        settings.whole = tuning.first_whole + (1 - tuning.first_whole) * rise
        cooling = (tuning.last_temperature / tuning.first_temperature) ** progress
        settings.temperature = settings.trip_price * tuning.first_temperature * cooling
        if progress >= _QUENCH_FROM:
            settings.whole, settings.temperature = 1.0, settings.leg_cost
        if self._problem.come_home:
            if progress >= tuning.rotations_from:
                self._build_rotations()
            settings.is_exact = progress >= tuning.rotations_from
            return
        # Trip by trip, the true circulation seldom shows the way to a smaller fleet.
        is_exact = progress >= tuning.exact_from and not self._has_too_many_trucks
        if is_exact and not settings.is_exact:
            self._balance()
        settings.is_exact = is_exact

    @property
    def has_trucks(self) -> bool:
        """If not, asking for the cost, the shortfall or the plan first builds rotations, which takes time."""
        return self._has_rotations or not self._problem.come_home

    def send_all(self, thoroughly: bool = False) -> None:
        """Give every shipment a new route, roughly the largest first."""
        sizes = self._state.shipments.volume * self._random.uniform(0.5, 1, self.shipments)
        self._settings.is_thorough = thoroughly
        if self._problem.come_home:
            self._settings.is_exact = False
        self._anneal(np.argsort(-sizes), 0)
        self._settings.is_thorough = False

    def advance(self, steps: int) -> None:
        self._anneal(_NOTHING, steps if self.shipments else 0)

    def _anneal(self, queue: Ints, steps: int) -> None:
        seed = int(self._random.integers(2**31))
        annealing.anneal(
            self._state, self._circulation, self._rotations, self._neighbours, queue, steps, seed
        )
        self._has_rotations = self._problem.come_home and bool(self._settings.is_exact)

    def _build_rotations(self) -> None:
        """Unless the departures have their rotations, find trucks for them in order of time."""
        if self._has_rotations:
            return
        rotations, settings = self._rotations, self._settings
        departures = self._state.departures[: self._state.tally[0].departures]
        in_use = slice(rotations.counts[0].trucks)
        rotations.trucks.trips[in_use], rotations.trucks.price[in_use] = 0, 0.0
        rotations.counts.trucks, rotations.owned[: len(departures)] = 0, 0
        settings.is_exact, was_exact = True, settings.is_exact
        self._anneal(np.argsort(departures.time, kind="stable"), 0)
        settings.is_exact = was_exact

    def revise(self) -> None:
        """Find the best trucks for the departures, and learn from them what trucks and limits are worth."""
        state, settings = self._state, self._settings
        self._balance()
        potentials = self._circulation.nodes.potential
        state.truck_values[:] += state.tuning.learning_rate * (potentials - state.truck_values)
        settings.keeps_types = settings.is_exact and not self._problem.come_home
        annealing.reprice(state, self._circulation)
        self._balance()
        departures = state.departures[: state.tally[0].departures]
        if departures.trucks.any():
            usual = np.average(state.lanes.full_price[departures.lane], weights=departures.trucks)
            settings.trip_price = usual or settings.trip_price
        fine = settings.overflow_fine * (_RISE if self._overflowing_hubs() else _FALL)
        dearest = settings.left_behind_fine / self._problem.truckload / 100
        settings.overflow_fine = min(max(fine, self._least_overflow_fine), dearest)
        if self._rationing.limited and settings.whole >= _RATIONING_FROM:
            self._rationing.adjust(self._fleets_wanted())
            self._balance()
            self._has_too_many_trucks = self._rationing.is_exceeded(self._circulating().fleets)

    def _fleets_wanted(self) -> Ints:
        """Rotations keep within the limits, and leave trips without a truck instead."""
        if not self._has_rotations:
            return self._circulating().fleets
        trucks = self._trucks()
        return trucks.fleets + math.ceil(trucks.lacking / _TRIPS_OF_TRUCK)

    def _balance(self) -> None:
        with_surplus = np.flatnonzero(self._circulation.nodes.surplus > 0)
        balance(self._circulation, self._random.permutation(with_surplus))

    def _circulating(self) -> extraction.Trucks:
        return extraction.trucks_of(self._indexed, self._circulation, self._empty_moves)

    def _trucks(self) -> extraction.Trucks:
        if not self._problem.come_home:
            return self._circulating()
        self._build_rotations()
        return trucks_in(self._indexed, self._rotations)

    def _overflowing_hubs(self) -> tuple[int, ...]:
        excess = self._state.stock.max(axis=1) - self._state.hubs.capacity
        return tuple(np.flatnonzero(excess > TOLERANCE * self._problem.truckload / 2).tolist())

    def shortfall(self) -> Shortfall | None:
        """What keeps the present state from being a plan, if anything. Call `revise` first."""
        state, trucks = self._state, self._trucks()
        shortfall = Shortfall(
            left_behind=tuple(self._indexed.shipments[state.shipments.is_left_behind > 0].tolist()),
            overflowing=self._overflowing_hubs(),
            lacks_trucks=bool(trucks.lacking or self._rationing.is_exceeded(trucks.fleets)),
        )
        return shortfall if any(shortfall) else None

    def cost(self) -> float:
        """The true cost of the present state. Call `revise` first."""
        given = math.fsum(trip_cost(self._problem, trip) for trip in self._given_hires)
        return given + extraction.cost_of(self._indexed, self._trucks(), self._fixed_costs)

    def proposal(self) -> Proposal:
        trips = extraction.trips_of(self._indexed, self._trucks(), self._given_hires)
        rotations = rotations_in(self._indexed, self._rotations) if self._problem.come_home else ()
        return Proposal(trips, extraction.flows_of(self._indexed), self.cost(), rotations)
