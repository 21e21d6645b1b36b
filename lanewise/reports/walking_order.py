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
from lanewise.project.tables.warehouse import OrderLine
from lanewise.reports.report import Bars, Chapter, Field, Listing, Report, summary_listing
from lanewise.warehouse.floor_plan.geometry import floor_of, reachable_locations, tour_ends
from lanewise.warehouse.routing.router import BASELINE, Router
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
    """The length of the project's orders, each picked in this order."""
    as_listed: float
    by_code: float
    """`as_listed` and `by_code` are the lengths of the same picks as listed, and sorted by location."""


def walking_order(project: Project, cancelled: Callable[[], bool], tick: Tick = unwatched) -> WalkingOrder:
    """Find the best walking order. Locations that no tour through the others can reach come last."""
    for limit in ("cart_orders", "cart_weight", "cart_volume"):  # Such systems list one order at a time.
        project = set_setting(project, limit, "")
    listed = Router(project).route(BASELINE, Control(cancelled=cancelled))
    picks = [OrderLine(stop.order, stop.sku, stop.location) for tour in listed.tours for stop in tour.stops]
    by_code = sorted((row.location for row in project.locations), key=wording.natural_key)

    def walked(lines: Sequence[OrderLine]) -> float:
        pinned = project.with_tables(orders=lines, stock=(), skus=())
        return Router(pinned).route(BASELINE, Control(cancelled=cancelled)).length if lines else 0.0

    measured = []
    for step, sequence in enumerate([*_candidates(project, by_code, cancelled), by_code], 1):
        tick(step / (len(_CANDIDATES) + 2))
        measured.append((walked(_in_order(picks, sequence)), sequence))
    length, best = min(measured, key=lambda pair: round(pair[0], 6))
    order = WalkingOrder(best, length, walked(picks), measured[-1][0])
    tick(1.0)  # Lengths that were cut short by cancelling must not be handed out.
    return order


def walking_order_report(project: Project, order: WalkingOrder) -> Report:
    unit = project.warehouse_settings.length_unit
    baselines = {"as listed": order.as_listed, "by location code": order.by_code}
    facts = [f"Picked in this order, the project's orders come to {wording.distance(order.length, unit)}"]
    facts += (
        f"{wording.saving(order.length, length, name)} ({wording.distance(length, unit)})"
        for name, length in baselines.items()
    )
    rows = [(location, _STEP * place) for place, location in enumerate(order.locations, 1)]
    listing = Listing("Walking order", [Field("Location"), Field("Sequence", "number")], rows)
    lengths = {"This order": order.length} | {name.capitalize(): each for name, each in baselines.items()}
    bars = Bars(Field("Length", "number"), {name: round(length) for name, length in lengths.items()})
    chapter = Chapter("Walking order of all locations", facts, [bars, listing])
    return Report("Walking order", [listing, summary_listing(facts)], [chapter], ". ".join(facts) + ".")


def _in_order(lines: Sequence[OrderLine], locations: Sequence[str]) -> list[OrderLine]:
    rank = {location: place for place, location in enumerate(locations)}
    return sorted(lines, key=lambda line: rank[line.location])


def _candidates(project: Project, by_code: list[str], cancelled: Callable[[], bool]) -> Iterator[list[str]]:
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
