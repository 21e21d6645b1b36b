"""Raise the bound by cuts, and where they no longer help, split the tours into two branches."""

import heapq
import math
from collections.abc import Iterator

import numpy as np

from solvers.picking.branch_and_cut.circuit import Circuit
from solvers.picking.branch_and_cut.clusters import support_of
from solvers.picking.branch_and_cut.relaxation import Fixed, Relaxation, Solution
from solvers.picking.branch_and_cut.searcher import Searcher
from solvers.picking.branch_and_cut.separation import violated_cuts
from solvers.picking.incumbent import ROUNDING

_ROOT_PATIENCE, _BRANCH_PATIENCE = 8, 2
_MIN_PROGRESS = 0.1
"""Cutting goes on while that many rounds close this share of the gap."""
_ROUNDS_BETWEEN_SEARCHES = 6
_TRIED_EDGES = 6


class Tree:
    """The branch-and-cut tree.

    It looks only for tours shorter than the incumbent, in the branch with the lowest bound first.
    """

    def __init__(self, circuit: Circuit, searcher: Searcher) -> None:
        self._circuit, self._searcher, self._incumbent = circuit, searcher, searcher.best
        self._relaxation = Relaxation(circuit, searcher.control.should_stop)
        self._random = np.random.default_rng(searcher.control.seed % 2**64)
        self._open: list[tuple[float, Fixed]] = [(0.0, ())]
        self._rounds, self._next_search = 0, _ROUNDS_BETWEEN_SEARCHES

    def bounds(self) -> Iterator[float]:
        """Yield a bound after each round of cuts. The last one is the length of the incumbent."""
        while self._open and self._open[0][0] <= self._cutoff:
            bound, fixed = heapq.heappop(self._open)
            for raised in self._explore(bound, fixed):
                yield self._rounded_up(min(raised, self._open[0][0]) if self._open else raised)
        yield self._incumbent.tour.length

    @property
    def _cutoff(self) -> float:
        """No tour is longer than this and yet shorter than the incumbent."""
        length = self._incumbent.tour.length
        return length - max(0.999 * self._circuit.step, ROUNDING * length)

    def _rounded_up(self, bound: float) -> float:
        length, step = self._incumbent.tour.length, self._circuit.step
        return length - step * math.floor((length - bound) / step + 0.001) if step else bound

    def _explore(self, bound: float, fixed: Fixed) -> Iterator[float]:
        """Yield the branch's bound as it rises, until the branch is done with or has been split."""
        relaxation, values = self._relaxation, []
        relaxation.fix(fixed)
        while (solution := relaxation.solve()) is not None:
            bound = max(bound, solution.bound)
            is_whole = solution.share.min() > 1 - 1e-6
            is_tour = is_whole and self._take_tour(solution)
            if bound <= self._cutoff:
                self._search_now_and_then(solution)
            if bound > self._cutoff:
                return
            yield bound
            values.append(solution.value)
            if relaxation.add_improving_edges(solution):
                can_split = False
            elif is_tour:
                return
            else:
                can_split = not is_whole
            if can_split and self._has_stalled(values, _BRANCH_PATIENCE if fixed else _ROOT_PATIENCE):
                self._split(bound, fixed, solution)
                return
            if not fixed:
                relaxation.rule_out_edges(solution, self._cutoff)
            support = support_of(len(self._circuit), self._circuit.ends[solution.edges], solution.share)
            relaxation.add_cuts(violated_cuts(support, self._random))

    def _take_tour(self, solution: Solution) -> bool:
        order = self._circuit.order_along(self._circuit.ends[solution.edges])
        if order is not None:
            self._incumbent.offer(order)
        return order is not None

    def _search_now_and_then(self, solution: Solution) -> None:
        self._rounds += 1
        if self._rounds == self._next_search:
            self._next_search += _ROUNDS_BETWEEN_SEARCHES + self._rounds // 8
            self._searcher.search_along(self._circuit.shares_of_steps(solution.edges, solution.share))

    def _has_stalled(self, values: list[float], patience: int) -> bool:
        if len(values) <= patience:
            return False
        before = values[-1 - patience]
        return values[-1] - before <= _MIN_PROGRESS * abs(self._cutoff - before)

    def _split(self, bound: float, fixed: Fixed, solution: Solution) -> None:
        """Branch on the edge that raises both branches most, of a few that are about half used."""
        fractionality = np.minimum(solution.share, 1 - solution.share)
        score = fractionality**2 * (1 + self._random.random(len(fractionality)))
        edges = solution.edges[(-score).argsort()[: min(_TRIED_EDGES, (fractionality >= 1e-6).sum())]]
        gap = self._cutoff - bound
        gains = (self._relaxation.strong_branching_values(edges) - solution.value).clip(1e-3 * gap, gap)
        edge = int(edges[gains.prod(axis=1).argmax()])
        for share in range(2):
            heapq.heappush(self._open, (bound, (*fixed, (edge, share))))
