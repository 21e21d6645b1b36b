"""Raise the Lagrangian bound within a time, on blocks that grow finer as long as time and memory allow."""

import math
import time
from typing import NamedTuple

from solvers.network.bounds.lagrangian.blocks import Blocks, cut_period
from solvers.network.bounds.lagrangian.freight import travellers
from solvers.network.bounds.lagrangian.relaxation import Multipliers, Relaxation, Value
from solvers.network.bounds.links import Links
from solvers.network.bounds.progress import Progress
from solvers.network.bounds.windows import Windows
from solvers.network.model.problem import NetworkProblem

_FIRST_BLOCKS = 12
_MOST_NODES = 7_000_000
_MOST_SERVICES_AND_TRIPS = 1_300_000
"""These two keep the process under 700 MB."""
_RIDES_A_SECOND = 50_000_000
"""The first blocks are coarser if a round would look at more rides than this for each second allowed."""

_SWEEPS = 10
"""A round has so many sweeps, which take about as long as the pricing that ends it."""
_FIRST_ROUNDS = 6
"""After so many rounds, it is decided whether to refine the blocks."""
_LAST_ROUNDS = 60
_CONVERGED = 1e-3
"""The ascent ends when no more than about this share of the bound is left to gain."""
_HARDENING = 1.5
_SOFTENING = 0.1
"""The share of the penalties that is left at the end."""


class _Level(NamedTuple):
    blocks: Blocks
    nodes: int
    stages: float
    """The mean number of blocks in a window."""
    fits_in_memory: bool

    def seconds_to_pass(self, coarser: "_Level", round_seconds: float) -> float:
        """About how long these blocks take to pass the bound of coarser ones, whose rounds take so long."""
        return max(16, 1.5 * self.stages) * round_seconds * self.nodes / coarser.nodes


def ascend(problem: NetworkProblem, links: Links, progress: Progress, seconds: float) -> None:
    """Prove ever higher bounds, for about this many seconds at most."""
    deadline = time.monotonic() + seconds
    levels = _levels(problem, links, seconds)
    start: Multipliers | None = None
    for level, finer in zip(levels, [*levels[1:], None], strict=False):
        run = _Run(Relaxation(problem, links, level.blocks, start), progress, deadline)
        while len(run.values) < _FIRST_ROUNDS and run.can_go_on():
            run.play_round()
        time_needed = finer.seconds_to_pass(level, run.round_seconds) if finer else math.inf
        if time.monotonic() + time_needed >= deadline or not run.can_go_on():
            run.finish()
            return
        start = run.relaxation.multipliers
        del run  # Two relaxations would not fit in memory.


class _Run:
    """The rounds on one relaxation. A round is some sweeps and then a bound."""

    def __init__(self, relaxation: Relaxation, progress: Progress, deadline: float) -> None:
        self.relaxation, self._progress, self._deadline = relaxation, progress, deadline
        self.values: list[Value] = []
        self.round_seconds = 0.0

    def can_go_on(self) -> bool:
        return time.monotonic() + self.round_seconds / 2 < self._deadline and not self._progress.is_closed()

    def play_round(self) -> None:
        """The first rounds are short, since the multipliers soon outrun their list of arcs."""
        began = time.monotonic()
        for _ in range(min(2 * len(self.values), _SWEEPS)):
            self.relaxation.sweep()
        self.values.append(self.relaxation.bound())
        self._progress.prove(self.values[-1].bound, blocks=self.relaxation.blocks.count)
        self.round_seconds = time.monotonic() - began

    def finish(self) -> None:
        """Play the last rounds, as many as there is time for, with ever softer penalties.

        The penalties grow instead while the multipliers would gain more, in a third of the rounds that are
        left, than they now lose by overshooting.
        """
        softness = 1.0
        for rounds_left in range(_LAST_ROUNDS, 0, -1):
            if not self.can_go_on() or self._has_converged():
                return
            in_time = (self._deadline - time.monotonic()) / max(self.round_seconds, 1e-9)
            rounds = max(min(rounds_left, in_time), _FIRST_ROUNDS)
            before, latest = self.values[-2:]
            is_held_back = (latest.paid - before.paid) * rounds / 3 > latest.paid - latest.bound
            factor = _HARDENING if is_held_back else (_SOFTENING / softness) ** (1 / rounds)
            softness *= factor
            self.relaxation.scale_penalties(factor)
            self.play_round()

    def _has_converged(self) -> bool:
        bound = self.values[-1].bound
        return all(abs(each.paid - bound) <= _CONVERGED * bound for each in self.values[-_FIRST_ROUNDS:])


def _levels(problem: NetworkProblem, links: Links, seconds: float) -> list[_Level]:
    """The blocks to work on, from coarse to fine. There are none if even one block is too much."""
    windows = travellers(problem, links)
    if not (len(windows.shipment) and links.is_open.any()):
        return []
    most_nodes = _RIDES_A_SECOND * seconds * len(problem.hubs) / len(links.lane)
    for count in range(min(_FIRST_BLOCKS, problem.intervals), 0, -1):
        level = _level(problem, links, windows, count)
        if level.fits_in_memory and level.nodes <= most_nodes:
            break
    levels: list[_Level] = []
    while level.fits_in_memory and (not levels or level.blocks.count > levels[-1].blocks.count):
        levels.append(level)
        level = _level(problem, links, windows, 2 * level.blocks.count)
    return levels


def _level(problem: NetworkProblem, links: Links, windows: Windows, count: int) -> _Level:
    blocks = cut_period(windows, problem.intervals, count)
    stages = blocks.of(windows.due) - blocks.of(windows.release) + 1
    nodes = int(stages.sum()) * len(problem.hubs)
    by_truck = min(2 * blocks.count, blocks.period) * len(problem.lanes)
    by_express = blocks.count * (len(links.lane) - len(problem.lanes))
    ends = 1 if blocks.count == blocks.period else 2
    trips = by_truck * sum(1 if kind.one_way else ends for kind in problem.truck_types)
    fits = nodes <= _MOST_NODES and by_truck + by_express + trips <= _MOST_SERVICES_AND_TRIPS
    return _Level(blocks, nodes, float(stages.mean()), fits)
