"""Work on the bound on a second thread while the search goes on, and give up each method when it stalls."""

import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from solvers.control import Control, is_proven
from solvers.picking.problem import Tour
from solvers.picking.scattered.branch_and_bound.model import swept_sources
from solvers.picking.scattered.branch_and_bound.tree import BranchAndBound
from solvers.picking.scattered.incumbent import Incumbent
from solvers.picking.scattered.shared_length_bound import SharedLengthBound

_HEAD_START = 1.0
"""The seconds for which branch and bound works alone. It finishes most proofs by then."""
_LEAST_GAIN = 0.08
"""A method has stalled when twice the rounds have closed less than this share of its gap."""


class _Attempt:
    """One method, with the time that it has had and its bound at the last checkpoint."""

    def __init__(self, method: BranchAndBound | SharedLengthBound, seconds: float = 0.0) -> None:
        self.method, self.seconds, self.is_over = method, seconds, False
        self._checkpoint, self._bound = method.first_checkpoint, 0.0

    def advance(self, to_beat: float, should_stop: Callable[[], bool]) -> None:
        method, began = self.method, time.perf_counter()
        method.advance(to_beat, should_stop)
        self.seconds += time.perf_counter() - began
        self.is_over = method.is_finished
        if method.rounds >= self._checkpoint:
            self.is_over |= method.bound - self._bound < _LEAST_GAIN * (to_beat - self._bound)
            self._checkpoint, self._bound = 2 * self._checkpoint, method.bound


class Prover:
    """It shares out lengths, and on a narrow layout gives as much time to branch and bound.

    Only the caller's thread touches the incumbent, so the observer is called there.
    """

    def __init__(self, best: Incumbent, control: Control[Tour]) -> None:
        self._best, self._control = best, control
        model = swept_sources(best.problem, control)
        self._tree = BranchAndBound(model) if model else None
        self._attempts = [_Attempt(SharedLengthBound(best), _HEAD_START)]
        if self._tree:
            self._attempts.append(_Attempt(self._tree))

    @contextmanager
    def at_work(self) -> Iterator[None]:
        """Work on a second thread for as long as the block takes."""
        is_over = threading.Event()
        with ThreadPoolExecutor(1, "bound") as pool:
            work = pool.submit(self._work, self._best.length, is_over.is_set)
            try:
                yield
            finally:
                is_over.set()
            work.result()
        self._hand_in()

    def finish(self) -> None:
        """Work on this thread until the tour is proven, every method has stalled, or the time is up."""
        while not self._best.is_proven and (attempt := self._next_attempt(self._best.length)):
            attempt.advance(self._best.length, self._control.should_stop)
            self._hand_in()

    def _work(self, to_beat: float, should_stop: Callable[[], bool]) -> None:
        while not should_stop() and (attempt := self._next_attempt(to_beat)):
            attempt.advance(to_beat, should_stop)

    @property
    def _bound(self) -> float:
        return max(attempt.method.bound for attempt in self._attempts)

    def _next_attempt(self, to_beat: float) -> _Attempt | None:
        if is_proven(to_beat, self._bound) or self._control.should_stop():
            return None
        going = [attempt for attempt in self._attempts if not attempt.is_over]
        return min(going, key=lambda attempt: attempt.seconds, default=None)

    def _hand_in(self) -> None:
        best = self._best
        if self._tree and (found := self._tree.take_found()) is not None:
            sources = best.problem.fewest_of(found)
            best.offer(sources[list(best.fixed_tour(sources, self._control).sequence)])
        if self._bound > 0:
            best.raise_bound(self._bound)
