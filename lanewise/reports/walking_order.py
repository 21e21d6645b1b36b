"""One walking order of all locations, for warehouse systems that can only sort picks by a number.

The shortest tour of the whole warehouse is not always the best order for short lists, so a few candidates
are tried on the project's own orders, and the one that walks least wins.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from lanewise.files.spreadsheets.sheet import Tick, unwatched
from lanewise.project import wording
from lanewise.project.edits import set_setting
from lanewise.project.project import Project
from lanewise.reports.report import Bars, Chapter, Field, Listing, Report, summary_listing
from lanewise.warehouse.floor_plan.geometry import floor_of, reachable_locations, tour_ends
from lanewise.warehouse.routing.picking_order import locations_in_order
from lanewise.warehouse.routing.today import name_of_today, route_as_today
from solvers.control import Control, UnsuitableMethodError
from solvers.picking.methods import solve
from solvers.picking.problem import Pick, Tour, TourProblem
from solvers.picking.reach import left_out

_CANDIDATES = ("auto", "s-shape", "return")
_SEARCH_SECONDS = 5.0
_STEP = 10
"""The step between sequence numbers, which leaves room for new bins."""


@dataclass(frozen=True)
class WalkingOrder:
    locations: Sequence[str]
    length: float
    """The length of the project's orders, picked in this order from today's bins and on today's carts."""
    today: float
    """Their length as they are picked today."""


def walking_order(project: Project, cancelled: Callable[[], bool], tick: Tick = unwatched) -> WalkingOrder:
    """Find the best walking order. Locations that no tour through the others can reach come last."""

    def walked(way: Project) -> float:
        return route_as_today(way, Control(cancelled=cancelled)).length

    today = walked(project)
    by_code, by_sequence = (locations_in_order(project.locations, each) for each in (False, True))
    known = dict.fromkeys([by_code, by_sequence])
    measured = []
    for step, sequence in enumerate([*_candidates(project, by_code, cancelled), *known], 1):
        tick(step / (len(_CANDIDATES) + len(known) + 1))
        measured.append((walked(picked_by_sequence(project, sequence)), sequence))
    length, best = min(measured, key=lambda pair: round(pair[0], 6))
    tick(1.0)  # Lengths that were cut short by cancelling must not be handed out.
    return WalkingOrder(best, length, today)


def picked_by_sequence(project: Project, locations: Sequence[str]) -> Project:
    """The project with all its locations numbered in this order, and picked that way today."""
    numbers = {location: float(_STEP * place) for place, location in enumerate(locations, 1)}
    numbered = [row._replace(sequence=numbers[row.location]) for row in project.locations]
    return set_setting(project.with_tables(locations=numbered), "today_order", "sequence")


def walking_order_report(project: Project, order: WalkingOrder) -> Report:
    unit, saving = (
        project.warehouse_settings.length_unit,
        wording.saving(order.length, order.today, name_of_today(project)),
    )
    facts = [
        f"Picked in this order, the project's orders come to {wording.distance(order.length, unit)}",
        f"{saving} ({wording.distance(order.today, unit)})",
    ]
    rows = [(location, _STEP * place) for place, location in enumerate(order.locations, 1)]
    listing = Listing("Walking order", [Field("Location"), Field("Sequence", "number")], rows)
    bars = Bars(Field("Length", "number"), {"This order": round(order.length), "Today": round(order.today)})
    chapter = Chapter("Walking order of all locations", facts, [bars, listing])
    return Report("Walking order", [listing, summary_listing(facts)], [chapter], ". ".join(facts) + ".")


def _candidates(
    project: Project, by_code: Sequence[str], cancelled: Callable[[], bool]
) -> Iterator[list[str]]:
    floor, ends = floor_of(project), tour_ends(project)
    assert ends is not None  # The checks have passed.
    point_of = {
        floor.locations[index].location: Pick(int(floor.aisle[index]), float(floor.offset[index]))
        for index in np.flatnonzero(reachable_locations(floor, *ends)).tolist()
    }
    problem = TourProblem(floor.layout, *ends, tuple(dict.fromkeys(point_of.values())))
    dropped = set(left_out(problem))
    points = tuple(point for index, point in enumerate(problem.picks) if index not in dropped)
    for method in _CANDIDATES if points else ():
        with suppress(UnsuitableMethodError):
            control: Control[Tour] = Control(cancelled=cancelled)
            tour = solve(replace(problem, picks=points), method, control.within(_SEARCH_SECONDS))
            turn = {points[index]: place for place, index in enumerate(tour.sequence)}
            turn_of = dict.fromkeys(by_code, len(points))
            turn_of |= {code: turn[point] for code, point in point_of.items() if point in turn}
            yield sorted(by_code, key=turn_of.__getitem__)
