"""Check what views rely on in a stored result beyond its types. A solver ensures it; a file may not."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping

from lanewise.files.document import with_stored_tables
from lanewise.project.limits import MOST_TRUCKLOADS, SMALLEST_DIVISOR
from lanewise.project.project import Project, Results
from lanewise.project.results.routing import Comparison, Routing, Tour
from lanewise.project.results.savings import LEVERS, Savings
from lanewise.project.results.schedule import Flow, HubStock, Schedule, Trip
from lanewise.project.results.slotting import Advice
from lanewise.project.results.solving import LARGEST_SEED, LONGEST_TIME_LIMIT
from lanewise.project.results.studies import Study
from lanewise.project.tables.moments import WEEK
from lanewise.project.tables.network import LATEST_TIME, LONGEST_TIME
from lanewise.warehouse.routing.promises import tours_fit

_MOST_RUNS = 10 * MOST_TRUCKLOADS
"""The most runs of single trucks. A load may change trucks, and a truck may run empty."""


def require_sound(results: Results) -> None:
    """Raise `ValueError` with the cause if a result makes no sense."""
    _vet(results.warehouse)
    _vet(results.network)
    _vet(results.today)
    if results.slotting:
        _vet_advice(results.slotting)
    if results.savings:
        _vet_savings(results.savings)
    for study in results.studies:
        _vet_study(study)
    for options in results.options.values():
        _require(1 <= options.time_limit <= LONGEST_TIME_LIMIT, "a time limit is out of range")
        _require(0 <= options.seed <= LARGEST_SEED, "a seed is out of range")


def fits(result: Comparison | Schedule, project: Project) -> bool:
    """Whether the tables have all that the result names, and allow what it picks."""
    if isinstance(result, Comparison):
        return tours_fit([tour for _, routing in _routings(result) for tour in routing.tours], project)
    return _schedule_fits(result, project)


def _require(holds: object, cause: str) -> None:
    if not holds:
        raise ValueError(cause)


def _vet(result: Comparison | Schedule | None) -> None:
    if isinstance(result, Schedule):
        _vet_schedule(result)
    elif result:
        for method, routing in _routings(result):
            _require(method == routing.method, "a routing is filed under another method")
            for tour in routing.tours:
                _vet_tour(tour)


def _routings(comparison: Comparison) -> list[tuple[str, Routing]]:
    return [*comparison.routings.items(), *comparison.unbatched.items()]


def _vet_tour(tour: Tour) -> None:
    _require(tour.stops, "a tour has no stops")
    _require(min(tour.length, *(stop.reached_at for stop in tour.stops)) >= 0, "a distance is negative")
    _require((tour.picker is None) == (tour.start is None), "a tour has a picker or a start alone")
    _require(tour.picker is None or tour.picker >= 1, "pickers are numbered from 1")
    if graph := tour.reduction:
        vertices = range(len(graph.vertices))
        _require(vertices and all(end in vertices for edge in graph.edges for end in edge), "a graph is torn")


def _vet_advice(advice: Advice) -> None:
    _require(all(1 <= count < 2**31 for count in advice.picks.values()), "a number of picks is out of range")
    _require(not advice.holdout or advice.holdout.length >= SMALLEST_DIVISOR, "the later orders walk nowhere")
    for tour in advice.plan.tours if advice.plan else ():
        _vet_tour(tour)


def _vet_savings(savings: Savings) -> None:
    names = [lever.name for lever in savings.levers]
    _require(names == list(LEVERS)[: len(names)], "the levers are not those of this release")
    _require(1 <= savings.history.judged <= savings.history.orders, "no orders were judged")
    _require(savings.today.seconds >= SMALLEST_DIVISOR, "today's orders take no time")
    for gain in (lever.gain for lever in savings.levers if lever.gain):
        _require(gain.change.cart_orders >= 1, "a cart has no places")
        _require(0 <= gain.expected.seconds <= savings.today.seconds, "a lever saves an impossible time")
        for tour in gain.plan.tours:
            _vet_tour(tour)
        if gain.change.advice:
            _vet_advice(gain.change.advice)


def _vet_schedule(schedule: Schedule) -> None:
    intervals, trips = schedule.intervals, schedule.trips
    _require(1 <= intervals <= LONGEST_TIME, f"a period has {intervals} intervals")
    _require(schedule.truck_capacity >= SMALLEST_DIVISOR, "the trucks carry nothing")
    _require(not schedule.failure or schedule.failure.strip(), "a failure has no cause")
    _require(1 <= schedule.clock.minutes <= WEEK, "an interval has an impossible length")
    for kind in schedule.truck_types:
        _require(kind.max_weight is None or kind.max_weight >= SMALLEST_DIVISOR, "the trucks carry nothing")
    for trip in trips:
        _require(schedule.capacity_of(trip) >= SMALLEST_DIVISOR, "the trucks carry nothing")
        _require(trip.trucks >= 1, "a trip has no trucks")
        _require(1 <= trip.depart <= intervals, "a trip leaves outside the period")
        _require(1 <= trip.arrive - trip.depart <= LONGEST_TIME, "a trip takes an impossible time")
    runs = sum(trip.trucks * (1 + trip.arrive // intervals) for trip in trips)
    _require(runs <= _MOST_RUNS, "it has too many trucks")
    _vet_rotations(schedule)
    _vet_freight(schedule.flows, schedule.stock, intervals)
    if schedule.uncertainty:
        chances = [week.probability for week in schedule.uncertainty.weeks]
        _require(math.isclose(sum(chances), 1) and min(chances) >= 0, "the probabilities do not add up to 1")
        for week in schedule.uncertainty.weeks:
            _vet_freight(week.flows, week.stock, intervals)


def _vet_rotations(schedule: Schedule) -> None:
    hours = schedule.drivers_hours
    _require(not hours or (hours.driving_time >= 0 and hours.rest_time >= 1), "drivers' hours are impossible")
    undriven = Counter[tuple[str, str, str, int]]()
    for trip in schedule.trips:
        if not schedule.type_of(trip).is_hired:
            undriven[trip.type, trip.origin, trip.destination, trip.depart] += trip.trucks
    for rotation in schedule.rotations:
        departures = [leg.depart for leg in rotation.legs]
        _require(departures and departures == sorted(departures), "a truck's trips are out of order")
        _require(1 <= departures[0] <= departures[-1] <= 2 * schedule.intervals, "a truck is away too long")
        for leg in rotation.legs:
            undriven[rotation.type, leg.origin, leg.destination, schedule.interval_of(leg.depart)] -= 1
    _require(not (schedule.rotations and any(undriven.values())), "the trucks do not drive the trips")


def _vet_freight(flows: Iterable[Flow], stock: Mapping[str, HubStock], intervals: int) -> None:
    for flow in flows:
        _require(min(flow.volume, flow.weight) >= 0, "a volume is negative")
        _require(1 <= flow.depart < flow.arrive <= LATEST_TIME, "freight takes an impossible time")
    for hub, held in stock.items():
        _require(len(held.levels) == intervals, f'the stock of "{hub}" does not cover the period')


def _vet_study(study: Study) -> None:
    _require(study.runs, "a study has no runs")
    basis = with_stored_tables(Project(), study.basis)
    for run in study.runs:
        project = with_stored_tables(basis, run.changes)
        if result := run.result:
            _vet(result)
            is_its_kind = isinstance(result, Comparison) == (study.part == "warehouse")
            _require(is_its_kind and fits(result, project), f'the run "{run.label}" does not fit its tables')


def _schedule_fits(schedule: Schedule, project: Project) -> bool:
    weeks = schedule.uncertainty.weeks if schedule.uncertainty else ()
    flows = [*schedule.flows, *(flow for week in weeks for flow in week.flows)]
    moves: list[Trip | Flow] = [*schedule.trips, *flows]
    lanes = {(lane.origin, lane.destination) for lane in project.lanes}
    return (
        schedule.clock == project.clock
        and {*schedule.fleet, *schedule.stock} <= {hub.hub for hub in project.hubs}
        and all((move.origin, move.destination) in lanes for move in moves)
        and {flow.shipment for flow in flows} <= {shipment.shipment for shipment in project.shipments}
    )
