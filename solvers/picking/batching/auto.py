"""Batch any number of totes: in groups of neighbours, so that time and memory grow in step with them."""

import math
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from solvers.control import Control
from solvers.picking.batching.exchange_search import exchange_search
from solvers.picking.batching.problem import Batching, BatchProblem, BatchProgress, Load, first_come
from solvers.picking.batching.proof import Proof
from solvers.picking.batching.runs import Search, Watched, ever_longer_runs
from solvers.picking.batching.search import batch_search
from solvers.picking.reach import detour

MOST_TOTES = 4000
MOST_POINTS = 2500
"""The most points in one group, whose distances are all kept in memory."""

_TOTES_FOR_ONE_RUN = 3000
"""A plan of half as many totes may make four times the effort, and so on."""
_MOST_EFFORT = 1024
_MANY_TOTES, _EFFORT_FOR_MANY = 1500, 16
_SHARE_FOR_SEARCHING = 0.98
"""The rest of the time is kept for the last step of a proof."""


def best_carts(problem: BatchProblem, control: Control[BatchProgress], share: float = 1.0) -> list[Load]:
    """The carts with the least walking that can be found. Nothing is proven about them.

    `share` is the part of a whole run that this problem is, which keeps a run of many small ones short.
    """
    return _solve(problem, control, share, wants_bound=False).carts


def bounded_carts(problem: BatchProblem, control: Control[BatchProgress], share: float = 1.0) -> Batching:
    """The same as `best_carts`, with a lower bound that is worked out beside them."""
    return _solve(problem, control, share, wants_bound=True)


def _solve(
    problem: BatchProblem, control: Control[BatchProgress], share: float, wants_bound: bool
) -> Batching:
    is_walkable = [problem.is_one_walk([tote]) for tote in range(len(problem.totes))]
    apart = first_come(problem, (tote for tote, walkable in enumerate(is_walkable) if not walkable))
    if not (totes := [tote for tote in _by_farthest_line(problem) if is_walkable[tote]]):
        return Batching(apart, 0.0)
    has_ended, cancelled = threading.Event(), control.cancelled
    control = replace(control, cancelled=lambda: has_ended.is_set() or cancelled())
    with ThreadPoolExecutor(2, "batch") as helper:
        try:
            proof = Proof(problem, totes, share, control) if wants_bound else None
            searching = control.within(_SHARE_FOR_SEARCHING * control.remaining())
            groups = _GroupByGroup(problem, totes, share, helper, searching)
            groups.search(proof)
            if proof is None:
                return Batching(apart + groups.carts, 0.0)
            carts, bound = proof.conclude(groups.carts, groups.length)
            return Batching(apart + carts, bound)
        finally:
            has_ended.set()


class _GroupByGroup:
    """The groups take their stock in turn. Where none has a choice, a large plan takes two at a time."""

    def __init__(
        self,
        problem: BatchProblem,
        totes: Sequence[int],
        share: float,
        helper: Executor,
        control: Control[BatchProgress],
    ) -> None:
        self._problem, self._totes, self._share = problem, totes, share
        self._helper, self._control = helper, control
        self._spare, self._done = np.array(problem.spare, np.float64), 0
        self.carts: list[Load] = []
        self.length = 0.0

    def search(self, proof: Proof | None) -> None:
        problem, totes = self._problem, self._totes
        has_choice = any(len(line.sources) > 1 for tote in totes for line in problem.totes[tote].lines)
        at_once = 2 if len(totes) > _MANY_TOTES and not has_choice else 1
        groups = list(_groups(problem, totes, at_once))
        for first in range(0, len(groups), at_once):
            self._search(groups[first : first + at_once], proof if len(groups) == 1 else None)

    def _search(self, groups: Sequence[Sequence[int]], proof: Proof | None) -> None:
        control, searches = self._control_for(sum(map(len, groups))), list(map(self._start, groups))
        best: Sequence[Search] = [search for search in searches if search]
        for better in ever_longer_runs(best, self._most_effort(), self._helper, control) if best else ():
            best = better
            if proof:
                proof.begin(best[0].finish(), self._helper)
        improved = iter(best)
        for group, search in zip(groups, searches, strict=True):
            self._keep(group, search and next(improved))

    def _most_effort(self) -> float:
        """Large plans may go on while they gain. The many small waves of one may not, as they add up."""
        effort = min((_TOTES_FOR_ONE_RUN * self._share / len(self._totes)) ** 2, _MOST_EFFORT)
        return max(effort, _EFFORT_FOR_MANY) if len(self._totes) > _MANY_TOTES / 2 else effort

    def _start(self, group: Sequence[int]) -> Search | None:
        if len(group) == 1 or self._control.should_stop():
            return None
        share = self._share * len(group) / len(self._totes)
        by_exchanges = exchange_search(self._problem, group)
        return by_exchanges or batch_search(self._problem, group, self._spare, share, self._control)

    def _control_for(self, size: int) -> Watched:
        """The control for the next so many totes, with their share of the time."""
        control, done, count = self._control, self._done, len(self._totes)

        def observe(progress: tuple[float, float]) -> None:
            share, length = progress
            total = self.length + length if done + size == count else None
            control.observer(BatchProgress((done + share * size) / count, total))

        return control.within(control.remaining() * size / (count - done)).watched_by(observe)

    def _keep(self, group: Sequence[int], search: Search | None) -> None:
        """Keep the carts of a group, and take what they pick out of the spare stock."""
        carts = search.finish() if search else first_come(self._problem, group)
        for tote, sources in (entry for cart in carts for entry in cart.items()):
            for line, source in zip(self._problem.totes[tote].lines, sources, strict=True):
                if source != line.sources[0]:
                    self._spare[line.sources[0]] += line.quantity
                    self._spare[source] -= line.quantity
        self.carts += carts
        self._done, self.length = self._done + len(group), self.length + (search.length if search else 0.0)


def _by_farthest_line(problem: BatchProblem) -> list[int]:
    """The totes, by the aisle and offset of the line that takes each farthest from the depots."""
    places = problem.places
    aisles = np.array([pick.aisle for pick in places.picks], np.int64)
    offsets = np.array([pick.offset for pick in places.picks], np.float64)
    away = detour(places.layout, places.start, places.end, aisles, offsets).tolist()
    farthest = [max((line.sources[0] for line in tote.lines), key=away.__getitem__) for tote in problem.totes]
    return sorted(range(len(farthest)), key=lambda tote: places.picks[farthest[tote]].point)


def _groups(problem: BatchProblem, totes: Sequence[int], at_once: int) -> Iterator[list[int]]:
    """Split the totes into groups of about equal size, if possible a multiple of `at_once`.

    Each is a whole number of full carts, as far as totes decide that.
    """
    per_cart, picks = problem.capacity.totes, problem.places.picks

    def points_of(tote: int) -> set[tuple[int, float]]:
        return {picks[source].point for line in problem.totes[tote].lines for source in line.sources}

    first, wanted = 0, at_once * math.ceil(len(totes) / MOST_TOTES / at_once)
    while left := len(totes) - first:
        most = math.ceil(left / max(wanted, math.ceil(left / MOST_TOTES)))
        size, points = 1, points_of(totes[first])
        while size < most:
            points |= points_of(totes[first + size])
            if len(points) > MOST_POINTS:
                break
            size += 1
        if per_cart < size < left:
            size -= size % per_cart
        yield list(totes[first : first + size])
        first, wanted = first + size, wanted - 1
