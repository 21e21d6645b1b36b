"""Choose among changes to the building on the earlier orders, and judge the best on the later ones."""

import math
import statistics
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lanewise.project.project import Project
from lanewise.project.results.routing import Tour
from lanewise.project.results.savings import Change
from lanewise.warehouse.floor_plan.geometry import Floor
from lanewise.warehouse.floor_plan.site import site_of
from lanewise.warehouse.savings.changes import changed
from lanewise.warehouse.savings.stage import Finding, NoGainError, Stage, walking_for
from lanewise.warehouse.savings.volume import evenly
from lanewise.warehouse.slotting.history import cut_history, router_for
from solvers.control import Control
from solvers.picking.methods import solve
from solvers.picking.reach import connected, left_out

MOST_PROPOSALS = 7

_FEWEST_LATER_ORDERS, _FEWEST_TOURS = 10, 5
_MOST_STOPS = 1200
"""The tours on which a proposal is tried have about so many stops together."""
_LEAST_SHARE = 0.01
"""Nobody rebuilds for a smaller share of the walking."""
_STANDARD_ERRORS = 2
_UNMIXED_SHARE = 0.9
_SCALE_TOLERANCE = 0.05
_TOO_LITTLE_HISTORY = "Too little history to tell whether it would pay on new orders: load some more days."


class Proposal(NamedTuple):
    takes: str
    change: Change
    remark: str = ""


def best_of(proposals: Sequence[Proposal], stage: Stage, control: Control[float], otherwise: str) -> Finding:
    """Walk the same carts through each building. If the best clearly gains, route all orders in it anew."""
    earlier, later = _earlier_and_later(stage)
    unseen = {order for tour in later for order in tour.orders}
    if min(len(earlier), len(later)) < _FEWEST_TOURS:
        raise NoGainError(_TOO_LITTLE_HISTORY)
    building, seconds = stage.project.with_tables(orders=(), stock=()), stage.seconds / (len(proposals) + 2)

    def lengths(change: Change, tours: Sequence[Tour]) -> list[float]:
        return _lengths(building, change, _some_of(tours), control.within(seconds))

    best = min(proposals, key=lambda proposal: sum(lengths(proposal.change, earlier)))
    if not _clearly_shorter(lengths(best.change, later), lengths(stage.unchanged, later)):
        raise NoGainError(otherwise)
    plan = stage.route(router_for(stage.judged_with(best.change)), control)
    share_left = walking_for(unseen, plan) / walking_for(unseen, stage.plan)
    if share_left > 1 - _LEAST_SHARE:
        raise NoGainError(otherwise)
    remark = f"Judged on {len(unseen):,} orders that had no part in choosing the place."
    return Finding(best.takes, stage.gain(best.change, plan, otherwise, share_left), remark + best.remark)


def require_true_scale(floor: Floor) -> None:
    """A new way has the length that it is drawn with, which would be a false short cut on a mere sketch."""
    drawn = np.abs(np.diff(floor.walkways.ends()))[:, 0]
    if abs(drawn.sum() - floor.layout.length.sum()) > _SCALE_TOLERANCE * drawn.sum():
        raise NoGainError("The plan is not to scale, so a new way cannot be measured on it.")


def _earlier_and_later(stage: Stage) -> tuple[list[Tour], list[Tour]]:
    """Cut the tours as the history is cut. If carts mix its two parts, every third tour is held out."""
    tours, cut = list(stage.plan.tours), cut_history(stage.judged, _FEWEST_LATER_ORDERS)
    if cut is None:
        return tours, []
    earlier, later = (
        [tour for tour in tours if part.issuperset(tour.orders)] for part in (cut.earlier, cut.later)
    )
    if len(earlier) + len(later) >= _UNMIXED_SHARE * len(tours):
        return earlier, later
    return [tour for number, tour in enumerate(tours) if number % 3], tours[::3]


def _some_of(tours: Sequence[Tour]) -> list[Tour]:
    stops = sum(len(tour.stops) for tour in tours)
    return evenly(tours, max(_FEWEST_TOURS, len(tours) * _MOST_STOPS // max(stops, 1)))


def _lengths(
    building: Project, change: Change, tours: Sequence[Tour], control: Control[float]
) -> list[float]:
    """The shortest walk to each tour's goods after the change, which is endless if there is none."""
    site, new, lengths = site_of(changed(building, change)), dict(move.locations for move in change.moves), []
    for done, tour in enumerate(tours):
        problem = site.tour_problem((stop.sku, new.get(stop.location, stop.location)) for stop in tour.stops)
        if control.cancelled() or not connected(problem.layout, site.start, site.end) or left_out(problem):
            return [math.inf] * len(tours)
        own = control.within(control.remaining() / (len(tours) - done))
        lengths.append(solve(problem, "auto", own.watched_by(lambda _: None)).length)
    return lengths


def _clearly_shorter(after: Sequence[float], before: Sequence[float]) -> bool:
    """Whether the tours gain enough to be worth it, and more than chance would explain."""
    if not sum(after) < (1 - _LEAST_SHARE) * sum(before) < math.inf:
        return False
    gains = [old - new for old, new in zip(before, after, strict=True)]
    return statistics.fmean(gains) > _STANDARD_ERRORS * statistics.stdev(gains) / math.sqrt(len(gains))
