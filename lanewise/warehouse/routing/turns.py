"""Give finished tours their pickers and start times, within releases and shifts."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from lanewise.project import wording
from lanewise.project.results.routing import Routing, Shortage, Tour
from lanewise.project.tables.warehouse_settings import WarehouseSettings
from lanewise.warehouse.routing.carts import Cart
from lanewise.warehouse.routing.translation import TourRequest
from lanewise.warehouse.working_hours import WorkingHours
from solvers.control import Control, UnsuitableMethodError
from solvers.picking import problem as model
from solvers.picking.day.dispatch import Job, Turn, dispatch
from solvers.picking.day.shifts import TIME_TOLERANCE, earliest_start, longest_shift
from solvers.picking.methods import solve_scattered

FITS_NO_SHIFT = "fits no shift"
"""The reason of a shortage says this if the units are there, but not the time."""


def within_shifts(routing: Routing, hours: WorkingHours, settings: WarehouseSettings) -> Routing:
    """Turn the tours that fit no shift into shortages. If the rest were planned, settle their times."""
    longest = longest_shift(hours.shifts)
    tours, shortages = [], list(routing.shortages)
    for tour in routing.tours:
        if (seconds := tour.duration(settings)) <= longest + TIME_TOLERANCE:
            tours.append(tour)
        else:
            shortages += _left_undone(tour, seconds, longest)
    if any(tour.picker for tour in tours):
        turns = turns_of(tours, hours, settings)
        tours = [
            replace(tour, picker=turns[n].picker + 1, start=turns[n].start) for n, tour in enumerate(tours)
        ]
        tours.sort(key=lambda tour: (tour.start, tour.picker))
    return replace(routing, tours=tuple(tours), shortages=tuple(shortages))


def turns_of(tours: Sequence[Tour], hours: WorkingHours, settings: WarehouseSettings) -> dict[int, Turn]:
    """The turn of each tour that fits a shift, by its index.

    Planned tours keep their picker and sequence, and start as early as they can. The rest follow.
    """
    free, turns = [0.0] * hours.pickers, {}
    planned = [(tour.start or 0.0, tour.picker - 1, n) for n, tour in enumerate(tours) if tour.picker]
    for _, picker, number in sorted(planned):
        ready, seconds = hours.ready(*tours[number].orders), tours[number].duration(settings)
        if (
            picker < len(free)
            and (start := earliest_start(hours.shifts, picker, max(free[picker], ready), seconds)) < math.inf
        ):
            turns[number], free[picker] = Turn(picker, start), start + seconds
    rest = [number for number in range(len(tours)) if number not in turns]
    jobs = [_job(tours[number], hours, settings) for number in rest]
    return turns | {rest[job]: turn for job, turn in dispatch(jobs, hours.shifts, free).items()}


def _job(tour: Tour, hours: WorkingHours, settings: WarehouseSettings) -> Job:
    seconds, rank = tour.duration(settings), hours.rank_of(*tour.orders)
    return Job((rank, hours.due_by(*tour.orders), -seconds), hours.ready(*tour.orders), seconds)


def _left_undone(tour: Tour, seconds: float, longest: float) -> Iterator[Shortage]:
    reason = (
        f"its tour takes {wording.duration(seconds)} and {FITS_NO_SHIFT}, as the longest lasts "
        f"{wording.duration(longest)}; lengthen a shift, or split the load"
    )
    quantities: dict[tuple[str, str], float] = defaultdict(float)
    for stop in tour.stops:
        quantities[stop.order, stop.sku] += stop.quantity
    return (Shortage(order, sku, quantity, reason) for (order, sku), quantity in quantities.items())


def planned_tour(
    cart: Cart, request: TourRequest, found: model.Tour, seconds: float, settings: WarehouseSettings
) -> tuple[model.Tour, Tour]:
    """Give a cart's tour its planned turn. If the planned walk is quicker, take that, lest others be late."""
    assert cart.planned
    tour = cart.tour(request, found, seconds)
    if tour.duration(settings) > cart.planned.seconds + TIME_TOLERANCE:
        with suppress(UnsuitableMethodError):
            listed = solve_scattered(request.problem, "as-listed", Control())
            other = cart.tour(request, replace(listed, lower_bound=found.lower_bound), seconds)
            if other.duration(settings) < tour.duration(settings):
                found, tour = listed, other
    return found, replace(tour, picker=cart.planned.picker + 1, start=cart.planned.start)
