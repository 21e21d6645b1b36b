"""Cool two chains at once, again and again and ever more slowly, for as long as that gains."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from functools import partial
from typing import Protocol, Self

import numpy as np

from solvers.control import PROOF_GAP, Control
from solvers.picking.batching.problem import Load

_GROWTH = 4
"""Each run makes this many times the effort of the one before."""
_MOST_IDLE_RUNS = 2
_HEAD_START = 0.2
"""The clock hurries a run on only after this share of its time, so ample time gives the same carts."""

Watched = Control[tuple[float, float]]
"""The observer is told the share that is done and the length of the best carts."""


class Search(Protocol):
    steps: int
    """The number of steps in which it plans to cool. Each takes a few hundredths of a second at most."""

    @property
    def length(self) -> float:
        """The length of the best carts so far."""

    def fork(self, effort: float) -> Self:
        """A search of its own that starts from the best carts, and plans a multiple of the usual effort."""

    def step(self, share_done: float, seed: int) -> None:
        """Search a little, at the temperature that belongs to this point of the cooling."""

    def finish(self) -> list[Load]:
        """The best carts."""


def ever_longer_runs(
    groups: Sequence[Search], most_effort: float, helper: Executor, control: Watched
) -> Iterator[Sequence[Search]]:
    """Yield the best search of each group after each run. Two groups get a chain each, and one gets both.

    A run that would leave too little time for another takes all.
    """
    runs = 1 + max(0, int(math.log(most_effort, _GROWTH)))
    began, seconds, last_seconds, idle = time.monotonic(), control.remaining(), 0.0, 0

    def best_of(chains: Sequence[Search]) -> Sequence[Search]:
        return chains if len(groups) > 1 else [min(chains, key=lambda chain: chain.length)]

    def observe(run: int, chains: Sequence[Search], share: float) -> None:
        by_clock = (time.monotonic() - began) / max(seconds, 1e-9)
        control.observer((min(max((run + share) / runs, by_clock), 1.0), _length(best_of(chains))))

    for run in range(runs):
        is_last = run > 0 and control.remaining() < _GROWTH**2 * last_seconds
        effort = _GROWTH ** (run - 1) * (control.remaining() / last_seconds if is_last else _GROWTH)
        chains, started = [best.fork(effort) for best in (groups[0], groups[-1])], time.monotonic()
        _cool_together(chains, helper, control.watched_by(partial(observe, run, chains)), run, is_last)
        before, last_seconds = _length(groups), time.monotonic() - started
        groups = best_of(chains)
        yield groups
        idle = 0 if _length(groups) < before * (1 - PROOF_GAP) else idle + 1
        if is_last or idle == _MOST_IDLE_RUNS or control.should_stop():
            return


def _length(searches: Sequence[Search]) -> float:
    return sum(search.length for search in searches)


def _cool_together(
    searches: Sequence[Search], helper: Executor, control: Control[float], run: int, by_clock: bool
) -> None:
    """Cool the first search on this thread, and the others on the helper's."""
    has_failed = False

    def cool(number: int, observe: Callable[[float], object]) -> None:
        search, seeds = searches[number], np.random.default_rng([abs(control.seed), run, number])
        for share in _shares_done(search.steps, control, by_clock):
            if has_failed:
                return
            search.step(share, int(seeds.integers(1 << 31)))
            observe(share)

    others = [helper.submit(cool, number, lambda _share: None) for number in range(1, len(searches))]
    try:
        cool(0, control.observer)
        for other in others:
            other.result()
    except BaseException:
        has_failed = True
        raise


def _shares_done(steps: int, control: Control[float], by_clock: bool) -> Iterator[float]:
    """The share of the cooling that is done before each step. Short of time, it rises faster."""
    began, seconds, step = time.monotonic(), max(control.remaining(), 1e-9), 0
    while (by_clock or step < steps) and not control.should_stop():
        elapsed = (time.monotonic() - began) / seconds
        share = elapsed if by_clock else max(step / steps, (elapsed - _HEAD_START) / (1 - _HEAD_START))
        yield min(share, 1.0)
        step += 1
