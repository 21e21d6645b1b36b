"""Fixed orders in which to walk past all locations, for warehouse systems that sort picks by a number."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from lanewise.project.edits import set_setting
from lanewise.project.project import Project
from lanewise.warehouse.floor_plan.geometry import floor_of, reachable_locations, tour_ends
from lanewise.warehouse.routing.todays_picker import locations_in_order
from solvers.control import Control, UnsuitableMethodError
from solvers.picking.methods import solve
from solvers.picking.problem import Pick, Tour, TourProblem
from solvers.picking.reach import left_out

SEQUENCE_STEP = 10
"""The step between sequence numbers, which leaves room for new bins."""

_METHODS = ("auto", "s-shape", "return")
_SEARCH_SECONDS = 5.0


def candidate_orders(project: Project, control: Control[Any]) -> Iterator[Sequence[str]]:
    """Yield the locations in the order of a few tours through them all, and then by code and by sequence.

    Locations that no tour through the others can reach come last.
    """
    by_code, by_sequence = (locations_in_order(project.locations, each) for each in (False, True))
    unwatched: Control[Tour] = control.watched_by(lambda _: None)
    floor, ends = floor_of(project), tour_ends(project)
    assert ends is not None  # The checks have passed.
    point_of = {
        floor.locations[index].location: Pick(int(floor.aisle[index]), float(floor.offset[index]))
        for index in np.flatnonzero(reachable_locations(floor, *ends)).tolist()
    }
    problem = TourProblem(floor.layout, *ends, tuple(dict.fromkeys(point_of.values())))
    dropped = set(left_out(problem))
    points = tuple(point for index, point in enumerate(problem.picks) if index not in dropped)
    for method in _METHODS if points else ():
        with suppress(UnsuitableMethodError):
            tour = solve(replace(problem, picks=points), method, unwatched.within(_SEARCH_SECONDS))
            turn = {points[index]: place for place, index in enumerate(tour.sequence)}
            turn_of = dict.fromkeys(by_code, len(points))
            turn_of |= {code: turn[point] for code, point in point_of.items() if point in turn}
            yield sorted(by_code, key=turn_of.__getitem__)
    yield from dict.fromkeys([by_code, by_sequence])


def picked_by_sequence(project: Project, locations: Sequence[str]) -> Project:
    """The project with all its locations numbered in this order, and picked that way today."""
    numbers = {location: float(SEQUENCE_STEP * place) for place, location in enumerate(locations, 1)}
    numbered = [row._replace(sequence=numbers[row.location]) for row in project.locations]
    return set_setting(project.with_tables(locations=numbered), "today_order", "sequence")
