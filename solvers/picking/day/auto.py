"""Plan any number of totes over any number of days, on two cores.

While days leave nothing over for the next, each core takes one. Otherwise both search the same period, from
different seeds, and the better plan is kept.
"""

import math
import time
from collections.abc import Collection, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import Any

from solvers.control import Control
from solvers.picking.batching.problem import BatchProgress
from solvers.picking.day.backlog import Backlog, Cut
from solvers.picking.day.cooling import cool
from solvers.picking.day.distances import MOST_POINTS, Distances
from solvers.picking.day.problem import DayPlan, DayProblem, PlannedCart
from solvers.picking.day.search import DaySearch, Period

_SHARE_FOR_SEARCHING = 0.95
_GRACE_SECONDS = 0.4
_SEEN_BEFORE = 0.2
"""A tote that is planned again gets this share of the time of a new one."""


def best_day(problem: DayProblem, control: Control[BatchProgress]) -> DayPlan:
    """Search for the fewest late orders by rank, then the least delay, and then the least work."""
    searching = control.within(_SHARE_FOR_SEARCHING * control.remaining())
    return Planner(problem, Distances(problem.batch.places), searching, limit=_with_grace(control)).plan()


def _with_grace(control: Control[Any]) -> Control[Any]:
    """A control that stops a moment after this one, so that the periods that are left get first plans."""
    stopped_at = math.inf

    def is_over() -> bool:
        nonlocal stopped_at
        if control.should_stop():
            stopped_at = min(stopped_at, time.monotonic())
        return time.monotonic() - stopped_at > _GRACE_SECONDS

    return Control(cancelled=is_over)


def _leaves_nothing_to_gain(search: DaySearch, cut: Cut) -> bool:
    """With neither carts nor sources to choose, all plans take the same work once their carts are routed."""
    has_choice = any(len(line.sources) > 1 for tote in cut.period.totes for line in tote.lines)
    return cut.is_whole and not (search.shares_carts or has_choice or search.late_totes())


class Planner:
    """A planner makes one plan.

    Given the orders that are `excused`, it only asks whether all others can be on time. It then leaves each
    period as soon as they are, and gives up after the first in which they are not.
    """

    def __init__(
        self,
        problem: DayProblem,
        distances: Distances,
        control: Control[BatchProgress],
        excused: Collection[int] | None = None,
        limit: Control[Any] | None = None,
    ) -> None:
        """`control` hurries the searches. Periods get their first plans until a later `limit`."""
        self._limit = limit or control
        self._problem, self._distances, self._control, self._excused = problem, distances, control, excused
        self._backlog = Backlog(problem, distances.are_few)
        self._carts: list[PlannedCart] = []
        self._seen: set[int] = set()
        self._alone = [tote for tote, each in enumerate(problem.batch.totes) if len(each.lines) > MOST_POINTS]
        self._backlog.remove(self._alone)
        self._leaves_nothing_over = True

    def plan(self) -> DayPlan:
        backlog = self._backlog
        with ThreadPoolExecutor(1, "day") as pool:
            while backlog.totes and not self._limit.should_stop() and self._plan_next(pool):
                pass
        alone = list(map(backlog.alone, self._alone))
        return DayPlan(self._carts, backlog.plain_carts() + alone, self._problem.shifts)

    def _plan_next(self, pool: ThreadPoolExecutor) -> bool:
        """Plan one period or two, and return whether to go on."""
        first = second = self._backlog.next_cut()
        if (
            self._leaves_nothing_over
            and first.is_whole
            and len(first.period.numbers) < len(self._backlog.totes)
        ):
            halved = self._backlog.spare / 2
            first, second = (
                cut._replace(period=cut.period._replace(spare=halved))
                for cut in (first, self._backlog.next_cut(after=first))
            )
        totes = {*first.period.numbers, *second.period.numbers}
        control = self._control.within(
            self._control.remaining() * self._weigh(totes) / self._weigh(self._backlog.totes)
        )
        shares = (
            len(self._seen) / len(self._problem.terms),
            len(totes - self._seen) / len(self._problem.terms),
        )
        self._seen |= totes
        helping = pool.submit(self._begin, second.period) if second is not first else None
        searches = [self._begin(first.period), helping.result() if helping else None]
        if unfit := {tote for search in searches if search for tote in search.fits_no_shift}:
            self._alone += sorted(unfit)
            self._backlog.remove(unfit)
            self._seen -= totes
            return True
        own, other = searches[0], searches[1] if helping else searches[0] and searches[0].twin()
        if own is None or other is None:
            return False
        unwatched = replace(control, seed=control.seed + 1, observer=lambda _: None)
        helped = pool.submit(self._run, other, second, unwatched, shares)
        self._run(own, first, control, shares)
        helped.result()
        if second is first:
            return self._settle(first, min(own, other, key=lambda search: search.score))
        if not self._settle(first, own):
            return False
        return not self._can_follow(other.carts()) or self._settle(second, other)

    def _weigh(self, totes: Collection[int]) -> float:
        return sum(_SEEN_BEFORE if tote in self._seen else 1 for tote in totes)

    def _begin(self, period: Period) -> DaySearch | None:
        measured = self._distances.goods(period.totes, self._limit)
        return measured and DaySearch(self._problem, period, *measured)

    def _run(self, search: DaySearch, cut: Cut, control: Control[Any], shares: tuple[float, float]) -> None:
        """`shares` are those of all totes that were searched before, and that are now."""
        totes = len(cut.period.numbers)
        if _leaves_nothing_to_gain(search, cut):
            control.observer(BatchProgress(sum(shares), None))
            return
        for cooled in cool(search, totes, control):
            length = search.length if totes == len(self._problem.terms) else None
            control.observer(BatchProgress(shares[0] + cooled * shares[1], length))
            if self._excused is not None and not self._has_needless_delay(search):
                return

    def _has_needless_delay(self, search: DaySearch) -> bool:
        return any(
            self._problem.terms[tote].order not in (self._excused or ()) for tote in search.late_totes()
        )

    def _settle(self, cut: Cut, search: DaySearch) -> bool:
        carts = search.carts()
        fixed = self._backlog.settle(cut, carts)
        self._carts += fixed
        self._leaves_nothing_over = len(fixed) == len(carts)
        return self._excused is None or not self._has_needless_delay(search)

    def _can_follow(self, carts: Sequence[PlannedCart]) -> bool:
        """Whether carts that were planned on a guess still hold, now that the period before is settled."""
        free = self._backlog.free
        self._leaves_nothing_over &= all(cart.start >= free[cart.picker] for cart in carts)
        return self._leaves_nothing_over
