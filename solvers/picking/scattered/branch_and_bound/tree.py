"""The tree of branches, searched lowest bound first so that the bound of the whole keeps rising."""

import heapq
import math
from collections.abc import Callable
from itertools import count

import numpy as np

from solvers.arrays import Ints
from solvers.picking.scattered.branch_and_bound.aisles import Aisles, aisles_within
from solvers.picking.scattered.branch_and_bound.fixing import narrow
from solvers.picking.scattered.branch_and_bound.model import (
    AVOIDED,
    FREE,
    PASSED,
    Branch,
    SweptSources,
    every_walk,
)
from solvers.picking.scattered.branch_and_bound.relaxation import Relaxed, relax
from solvers.picking.sweep.states import ONCE

MAX_BYTES = 200_000_000
"""The search ends when the open branches take this much memory."""
_STEPS_AT_ROOT, _STEPS_AT_BRANCH = 300, 40
_BRANCHES_PER_ROUND = 16
_FINEST_UNIT = 1e-3
_TOLERANCE = 1e-6


class BranchAndBound:
    """The search. It ignores pick classes, so with them it gives only a bound."""

    first_checkpoint = 64
    """After this many rounds, the bound's progress begins to tell whether a proof is in reach."""

    def __init__(self, model: SweptSources) -> None:
        self._model, self._unit = model, _unit_of_length(model)
        self._serial, self._searched = count(), 0
        self._open = [(0.0, next(self._serial), every_walk(model))]
        self._most_open = MAX_BYTES // sum(part.nbytes for part in every_walk(model))
        self._to_beat = math.inf
        self._found: Ints | None = None

    @property
    def bound(self) -> float:
        lowest = self._open[0][0] if self._open else math.inf
        if lowest >= self._cutoff:
            return self._to_beat
        return self._unit * math.ceil(lowest * (1 - _TOLERANCE) / self._unit) if self._unit else lowest

    @property
    def rounds(self) -> int:
        return self._searched // _BRANCHES_PER_ROUND

    @property
    def is_finished(self) -> bool:
        return self.bound >= self._to_beat or len(self._open) > self._most_open

    def advance(self, to_beat: float, should_stop: Callable[[], bool]) -> None:
        """Search a round of branches for a walk shorter than `to_beat`, unless told to stop."""
        self._to_beat, last = min(self._to_beat, to_beat), self.rounds
        while self.rounds == last and not self.is_finished:
            bound, _, branch = heapq.heappop(self._open)
            self._search(branch, bound)
            self._searched += 1
            if should_stop():
                return

    def take_found(self) -> Ints | None:
        """The sources on a walk that has beaten the best tour since the last call, if there is one."""
        found, self._found = self._found, None
        return found

    @property
    def _cutoff(self) -> float:
        """A branch with this bound holds no shorter walk than the best."""
        slack = _TOLERANCE * self._to_beat
        return self._to_beat - max(slack, self._unit - slack) if math.isfinite(slack) else math.inf

    def _search(self, branch: Branch, bound: float) -> None:
        model, aisles = self._model, aisles_within(self._model, branch)
        steps = _STEPS_AT_BRANCH if self._searched else _STEPS_AT_ROOT
        relaxed = relax(model, branch, aisles, self._cutoff, steps)
        if relaxed.length < self._cutoff:
            sources = model.source[relaxed.points]
            self._to_beat, self._found = relaxed.length, sources[sources < len(model.source) - 2]
        if relaxed.bound >= self._cutoff:
            return
        was_open = (branch.rule == FREE) & (aisles.missing[model.demand] > 0)
        if not was_open.any():  # A demand cannot be met, since otherwise the relaxation had been exact.
            return
        narrow(model, branch, aisles, self._cutoff - relaxed.bound)
        for child in _split(model, branch, aisles, relaxed):
            heapq.heappush(self._open, (max(bound, relaxed.bound), next(self._serial), child))


def _split(model: SweptSources, branch: Branch, aisles: Aisles, relaxed: Relaxed) -> list[Branch]:
    """Split on the point or aisle that the mean walk is least sure of, weighed by its prize or length."""
    missing = aisles.missing[model.demand]
    is_open = (branch.rule == FREE) & (missing > 0)
    if not is_open.any():
        return [branch]
    worth = branch.prize[model.demand] * np.minimum(model.share, missing)
    points = np.where(is_open, relaxed.passing * (1 - relaxed.passing) * worth, -np.inf)
    is_undecided = branch.allowed[:, :ONCE].any(axis=1) & branch.allowed[:, ONCE:].any(axis=1)
    steps = np.where(is_undecided, relaxed.crossing * (1 - relaxed.crossing) * model.length, -np.inf)
    other, point, step = branch.copy(), points.argmax(), steps.argmax()
    if points[point] >= steps[step]:
        branch.rule[point], other.rule[point] = PASSED, AVOIDED
    else:
        branch.allowed[step, :ONCE] = other.allowed[step, ONCE:] = False
    return [branch, other]


def _unit_of_length(model: SweptSources) -> float:
    """A length of which every walk's is a multiple, or 0 if there is none to speak of."""
    units = np.append(model.length, 2 * model.depth) / _FINEST_UNIT
    if np.abs(units - units.round()).max() > 1e-6 or units.max() > 2**52:
        return 0.0
    return _FINEST_UNIT * int(np.gcd.reduce(units.round().astype(np.int64)))
