"""Search briefly, then prove by branch-and-cut for as long as the gap closes fast enough."""

import bisect
import contextlib
import math
import time

from solvers.control import Control, is_proven
from solvers.picking.branch_and_cut.circuit import circuit_of, node_count
from solvers.picking.branch_and_cut.relaxation import StoppedError
from solvers.picking.branch_and_cut.searcher import Searcher
from solvers.picking.branch_and_cut.tree import Tree
from solvers.picking.incumbent import Incumbent
from solvers.picking.problem import Tour
from solvers.picking.stops import Stops

MAX_NODES = 1200
"""Beyond this a proof is out of reach, and the search makes better use of the time."""

_FIRST_KICKS_PER_STOP = 2
_ROUNDS_AFTER_PROOF = 20
"""A tiny gap counts as a proof. These rounds try to close that too."""
_TRIAL_SHARE = 0.25
"""The share of the time limit that passes before the pace is judged."""
_WITHIN_REACH = 1e-3
"""A gap below this share of the length may close at a stroke, when a shorter tour turns up."""


def estimated_seconds(stops: Stops) -> float:
    """Estimate the time for a typical list of this size. A hard one takes several times as long."""
    nodes = node_count(stops)
    return 0.02 + 1e-5 * nodes**2 if nodes <= MAX_NODES else math.inf


def cut_tour(stops: Stops, control: Control[Tour]) -> Tour:
    """Improve on the order of `stops`. The tour is proven unless the time is too short."""
    best, pace = Incumbent(stops, control), Pace(time.monotonic(), control.deadline)
    if len(stops) <= 3 or best.tour.length == 0:
        best.raise_bound(best.tour.length)
        return best.tour
    distances = None if control.should_stop() else stops.distances(control)
    if distances is None:
        return best.tour
    searcher = Searcher(stops, distances, best, control)
    searcher.search(_FIRST_KICKS_PER_STOP)
    spare_rounds = _ROUNDS_AFTER_PROOF
    with contextlib.suppress(StoppedError):
        for bound in Tree(circuit_of(stops, distances, best.order), searcher).bounds():
            best.raise_bound(bound)
            spare_rounds -= is_proven(best.tour.length, bound)
            if not spare_rounds or pace.is_hopeless(time.monotonic(), 1 - bound / best.tour.length):
                break
    if not is_proven(best.tour.length, best.tour.lower_bound) and not control.should_stop():
        searcher.search()
    return best.tour


class Pace:
    """How fast the gap closes. A proof only gets slower, so carrying on at that pace is the best case."""

    def __init__(self, began: float, deadline: float) -> None:
        self._began, self._deadline = began, deadline
        self._gaps: list[tuple[float, float]] = []

    def is_hopeless(self, now: float, gap: float) -> bool:
        """Whether the pace of the second half of the time so far would leave a gap at the deadline."""
        self._gaps.append((now, gap))
        half_time = bisect.bisect(self._gaps, ((self._began + now) / 2, math.inf)) - 1
        if half_time < 0 or now - self._began < _TRIAL_SHARE * (self._deadline - self._began):
            return False
        then, earlier_gap = self._gaps[half_time]
        return gap > _WITHIN_REACH and (earlier_gap - gap) * (self._deadline - now) < gap * (now - then)
