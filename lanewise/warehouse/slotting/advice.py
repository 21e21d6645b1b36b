"""Slotting advice: find the moves, and say honestly what they save.

Run on the earlier orders alone, the search shows what its moves save on later orders that it has not
seen. On the whole history it gives the moves to make, so that they know the latest best sellers too.
Every figure comes from routing the orders with the moves made: all of them as Route does, and the later
ones day by day.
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
from lanewise.warehouse.slotting.history import (
    FEWEST_LATER_ORDERS,
    Cut,
    cut_history,
    day_by_day,
    only,
    router_for,
)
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
    remaining = control.remaining()
    seconds = usual_time_limit(project) if math.isinf(remaining) else remaining
    advice = _Adviser(project, project, checked_moves(most_moves), seconds, control).advice()
    if advice and advice.plan and advice.plan.status == "optimal":
        return replace(advice, plan=None)  # Routing again gives its figure anyway.
    return advice


def advise_on_top(
    project: Project,
    judged: Project,
    before: Routing,
    most_moves: int | None,
    routing_seconds: float,
    control: Control[Progress],
) -> Advice | None:
    """Advise without a curve, on `judged`: the project with some of its orders, or all.

    Those were routed in `routing_seconds` to give `before`, and get as long after the moves.
    """
    return _Adviser(project, judged, most_moves, routing_seconds / _ROUTING, control, before).advice()


class _Adviser:
    def __init__(
        self,
        project: Project,
        judged: Project,
        most_moves: int | None,
        seconds: float,
        control: Control[Progress],
        before: Routing | None = None,
    ) -> None:
        self._project, self._most_moves, self._control = project, most_moves, control
        self._history, self._cut = replace(judged, results=Results()), cut_history(judged)
        self._seconds, self._before, self._curve = seconds, before, () if before else _CURVE
        trial = _SEARCH + 2 * _LATER_ROUTING + len(self._curve) * (_SHORT_SEARCH + _LATER_ROUTING)
        routings = 1 if before else 2
        self._done, self._whole = 0.0, _SEARCH + routings * _ROUTING + (trial if self._cut else 0.0)

    def advice(self) -> Advice | None:
        before = self._before or self._route(self._history, (), _ROUTING, "Routing the orders as they are")
        request = SlottingRequest(self._project, before)
        rounds = self._search(request, self._most_moves, None, _SEARCH, "Looking for moves")
        after, notes = before, []
        if rounds:
            after = self._route(self._history, rounds, _ROUTING, "Routing the orders after the moves")
        if self._control.cancelled():
            return None
        if rounds and (after.length >= before.length or after.units_short > before.units_short):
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
            after if rounds else None,
        )

    def _holdout(self, request: SlottingRequest, cut: Cut) -> Holdout | None:
        later, step = day_by_day(only(self._history, cut.later)), "Trying moves on later orders"

        def walking(rounds: Sequence[Round]) -> CurvePoint:
            return CurvePoint(sum(map(len, rounds)), self._route(later, rounds, _LATER_ROUTING, step).length)

        today = walking(()).length
        last = walking(self._search(request, self._most_moves, cut.earlier, _SEARCH, step))
        if self._control.cancelled() or not today:
            return None
        curve = {last.moves: last}
        for most in sorted({2 * round(last.moves**power / 2) for power in self._curve} - {0, last.moves}):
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
        router = router_for(move_stock(history, chain(*rounds)))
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
