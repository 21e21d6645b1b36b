"""Cut the period into blocks of intervals, which are short where the shipments' windows are tight."""

from dataclasses import dataclass

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.network.bounds.windows import Windows

_MOST_CANDIDATES = 400
"""In a longer period, only about this many times are tried as the start of a block."""


@dataclass(frozen=True, eq=False)
class Blocks:
    """Times count from 0. Past the end of the period, the blocks repeat and their numbers run on."""

    edges: Ints
    """The start of each block, and then the length of the period."""

    @property
    def count(self) -> int:
        return len(self.edges) - 1

    @property
    def period(self) -> int:
        return int(self.edges[-1])

    def of(self, time: Ints) -> Ints:
        periods, rest = np.divmod(time, self.period)
        return np.asarray(periods * self.count + np.searchsorted(self.edges, rest, side="right") - 1)

    def start_of(self, block: Ints) -> Ints:
        periods, rest = np.divmod(block, self.count)
        return np.asarray(periods * self.period + self.edges[rest])

    def locate(self, time: Ints) -> tuple[Ints, Floats]:
        """The block of each time, and the share of that block which has passed by then."""
        block = self.of(time)
        start = self.start_of(block)
        return block, (time - start) / (self.start_of(block + 1) - start)


def cut_period(windows: Windows, period: int, count: int) -> Blocks:
    """Cut at most `count` blocks that blur the windows least, by dynamic programming.

    A block blurs each window that it touches by the square of the ratio of their lengths. So blocks tend to
    begin when freight is released and to end when it is due.
    """
    if count >= period:
        return Blocks(np.arange(period + 1))
    weight = 1.0 / (windows.due - windows.release + 1) ** 2
    opening = np.bincount(windows.release, weight, period)
    closing = np.bincount((windows.due + 1) % period, weight, period)
    carried_over = (weight * ((windows.due + 1) // period)).sum()
    opened = np.cumsum(opening)
    under_way = carried_over + opened - np.cumsum(closing)

    busiest = np.argsort(-opening - closing)[: _MOST_CANDIDATES // 2]
    evenly = np.linspace(0, period, _MOST_CANDIDATES // 2).astype(np.int64)
    times = np.union1d(busiest, evenly)
    start, end = times[:-1, None], times[1:]
    touching = under_way[start] + opened[end - 1] - opened[start]
    blur = np.where(end > start, (end - start) ** 2 * (touching + 1e-4 * weight.sum()), np.inf)
    return Blocks(times[_cheapest_chain(blur, min(count, len(end)))])


def _cheapest_chain(cost: Floats, steps: int) -> list[int]:
    """The points of a chain from the first to the last, where `cost[a, b]` leads from a to b + 1."""
    least = np.concatenate([[0.0], np.full(len(cost), np.inf)])
    before = []
    for _ in range(steps):
        totals = least[:-1, None] + cost
        before.append(totals.argmin(axis=0))
        least = np.concatenate([[np.inf], totals.min(axis=0)])
    chain = [len(cost)]
    for choice in reversed(before):
        chain.append(int(choice[chain[-1] - 1]))
    return chain[::-1]
