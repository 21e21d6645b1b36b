"""Slotting advice: find the moves, and say honestly what they save.

Run on the earlier orders alone, the search shows what its moves save on later orders that it has not
seen. On the whole history it gives the moves to make, so that they know the latest best sellers too.
Every figure comes from routing the orders with the moves made.
"""

import math
import time
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from lanewise.project import wording
from lanewise.project.checks import refuse_errors
from lanewise.project.fingerprint import fingerprint
from lanewise.project.problems import InputError
from lanewise.project.project import Project, Results
from lanewise.project.results.routing import Routing
from lanewise.project.results.slotting import Advice, CurvePoint, Holdout, Round
from lanewise.warehouse.checks import warehouse_problems
from lanewise.warehouse.routing.router import Router
from lanewise.warehouse.slotting.history import FEWEST_LATER_ORDERS, Cut, cut_history, day_by_day, only
from lanewise.warehouse.slotting.moving import move_stock
from lanewise.warehouse.slotting.translation import SlottingRequest
from solvers.control import Control

TOO_LITTLE_HISTORY = (
    "Too little history to tell the saving on new orders: "
    f"load about {3 * FEWEST_LATER_ORDERS} orders or more."
)

_STOPPED = "Stopped before the saving on new orders was known."
_NO_GAIN = "The best moves that were found save nothing when the orders are routed again."
_SECONDS, _SECONDS_FOR_A_ROW = (55.0, 180.0), 0.0015
_SEARCH, _SHORT_SEARCH, _ROUTING, _LATER_ROUTING = 0.11, 0.045, 0.15, 0.065
"""The shares of the time for each search, for routing all the orders, and for routing the later ones."""
_CURVE = 0.5, 0.7, 0.85
"""The number of moves to these powers gives the smaller numbers that are tried too: 10, 26 and 50 of 100."""


class Progress(NamedTuple):
    step: str
    share_done: float


def usual_time_limit(project: Project) -> float:
    """The seconds that advice is given unless the planner says otherwise. A large warehouse gets more."""
    least, most = _SECONDS
    return min(max(least, _SECONDS_FOR_A_ROW * (len(project.locations) + len(project.orders))), most)


def checked_moves(moves: int | None) -> int | None:
    if moves is not None and not (moves >= 0 and moves % 1 == 0):
        raise InputError("The number of moves must be a whole number, and not negative.")
    return None if moves is None else int(moves)


def advise(project: Project, most_moves: int | None, control: Control[Progress]) -> Advice | None:
    """Advise up to so many moves, or any number. Returns None if cancelled before their saving is known.

    Raises `InputError` if the warehouse cannot be routed.
    """
    refuse_errors(project, warehouse_problems(project))
    return _Adviser(project, checked_moves(most_moves), control).advice()


class _Adviser:
    def __init__(self, project: Project, most_moves: int | None, control: Control[Progress]) -> None:
        self._project, self._most_moves, self._control = project, most_moves, control
        self._history, self._cut = day_by_day(replace(project, results=Results())), cut_history(project)
        remaining = control.remaining()
        self._seconds = usual_time_limit(project) if math.isinf(remaining) else remaining
        trial = _SEARCH + 2 * _LATER_ROUTING + len(_CURVE) * (_SHORT_SEARCH + _LATER_ROUTING)
        self._done, self._whole = 0.0, _SEARCH + 2 * _ROUTING + (trial if self._cut else 0.0)

    def advice(self) -> Advice | None:
        before = self._route(self._history, (), _ROUTING, "Routing the orders as they are")
        request = SlottingRequest(self._history, before)
        rounds = self._search(request, self._most_moves, None, _SEARCH, "Looking for moves")
        after, notes = before, []
        if rounds:
            after = self._route(self._history, rounds, _ROUTING, "Routing the orders after the moves")
        if self._control.cancelled():
            return None
        if rounds and (after.length >= before.length or _missing(after) > _missing(before)):
            rounds, after, notes = [], before, [_NO_GAIN]
        holdout = self._holdout(request, self._cut) if rounds and self._cut else None
        if rounds and not holdout:
            notes.append(_STOPPED if self._control.cancelled() else TOO_LITTLE_HISTORY)
        saving = before.length - after.length
        return Advice(
            tuple(replace(move, saving=move.saving * saving) for move in chain(*rounds)),
            saving,
            before.length,
            fingerprint(self._project, "warehouse"),
            holdout,
            dict(Counter(stop.location for tour in before.tours for stop in tour.stops)),
            (*notes, *_caveats(request, before)),
        )

    def _holdout(self, request: SlottingRequest, cut: Cut) -> Holdout | None:
        later, step = only(self._history, cut.later), "Trying moves on later orders"

        def walking(rounds: Sequence[Round]) -> CurvePoint:
            return CurvePoint(sum(map(len, rounds)), self._route(later, rounds, _LATER_ROUTING, step).length)

        today = walking(()).length
        last = walking(self._search(request, self._most_moves, cut.earlier, _SEARCH, step))
        if self._control.cancelled() or not today:
            return None
        curve = {last.moves: last}
        for most in sorted({2 * round(last.moves**power / 2) for power in _CURVE} - {0, last.moves}):
            point = walking(self._search(request, most, cut.earlier, _SHORT_SEARCH, step))
            if self._control.cancelled():
                break
            curve.setdefault(point.moves, point)
        points = tuple(sorted(point for point in curve.values() if 0 < point.moves <= last.moves))
        return Holdout(len(cut.earlier), len(cut.later), cut.first_day, today, points)

    def _search(
        self,
        request: SlottingRequest,
        most: int | None,
        orders: Collection[str] | None,
        share: float,
        step: str,
    ) -> list[Round]:
        from solvers.picking.slotting.auto import best_moves  # Slow to import.

        control = self._control_for(step, share)
        return (
            [] if control.cancelled() else request.rounds(best_moves(request.problem(most, orders), control))
        )

    def _route(self, history: Project, rounds: Sequence[Round], share: float, step: str) -> Routing:
        router = Router(move_stock(history, chain(*rounds)))
        control = self._control_for(step, share)
        return router.route("auto", control.watched_by(lambda at: control.observer(at.share_done)))

    def _control_for(self, step: str, share: float) -> Control[float]:
        """Each step gets its full time even if another overran, or a saving could be a gap in effort."""
        control, done, furthest = self._control, self._done, 0.0
        self._done += share

        def observe(part: float) -> None:
            nonlocal furthest
            furthest = max(furthest, part)
            control.observer(Progress(step, (done + share * furthest) / self._whole))

        observe(0.0)
        return Control(time.monotonic() + share * self._seconds, control.cancelled, control.seed, observe)


def _missing(routing: Routing) -> float:
    return round(math.fsum(short.quantity for short in routing.shortages), 6)


def _caveats(request: SlottingRequest, routing: Routing) -> Iterator[str]:
    bins = request.bins
    if routing.shortages:
        yield f"The figures leave out what is short on {wording.count(len(routing.shortages), 'order line')}."
    has_limits = any(math.isfinite(bins.capacity(location)) for location in request.locations)
    if has_limits and (vague := sum(not bins.is_measured(location) for location in request.locations)):
        yield (
            f"The goods in {wording.count(vague, 'bin')} lack a quantity or a volume, "
            "so they go only to bins that are at least as large."
        )
