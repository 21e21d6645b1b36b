"""Choose the bounds that suit a problem, and work on them beside the search."""

from collections.abc import Sequence
from concurrent.futures import Executor, Future
from typing import Any

import numpy as np

from solvers.control import Control
from solvers.picking.batching.column_bound import ColumnBound
from solvers.picking.batching.least_lengths import least_lengths
from solvers.picking.batching.problem import Batching, BatchProblem, Load
from solvers.picking.batching.radial_bound import radial_bound
from solvers.picking.batching.swept_lengths import ROUNDING

_MOST_TOTES = 500
"""With more totes than this, column generation seldom gets beyond the radial bound."""
_MOST_TOTES_ROUTED = 40
"""The same, where carts are not swept but routed one by one."""
_WORK = 1.2e10
"""The steps that column generation may take in a whole run. A step is about a nanosecond."""
_SHARE_IF_INEXACT = 0.2


class Proof:
    """The bound for some totes, each of which can be walked. `share` is the part of a run that they are."""

    def __init__(
        self, problem: BatchProblem, totes: Sequence[int], share: float, control: Control[Any]
    ) -> None:
        self._problem, self._totes = problem, totes
        self._number = {tote: number for number, tote in enumerate(totes)}
        self._columns: ColumnBound | None = None
        self._raising: Future[None] | None = None
        self._radial, self._is_exact = 0.0, False
        if control.should_stop() or not (lengths := least_lengths(problem, totes, control)):
            return
        shares, alone = problem.shares(totes), lengths.of([[tote] for tote in range(len(totes))])
        self._radial, self._is_exact = radial_bound(alone, shares), lengths.is_exact
        if (
            len(totes) <= (_MOST_TOTES if lengths.is_swept else _MOST_TOTES_ROUTED)
            and np.isfinite(alone).all()
        ):
            work = _WORK * share * min(1.0, share * _MOST_TOTES / len(totes))
            work *= 1 if lengths.is_exact else _SHARE_IF_INEXACT
            self._columns = ColumnBound(lengths, shares, alone, work, control.should_stop)

    def begin(self, carts: Sequence[Load], helper: Executor) -> None:
        """Start to raise the bound from good carts, unless that has begun."""
        if self._columns and not self._raising:
            numbered = [tuple(sorted(self._number[tote] for tote in cart)) for cart in carts]
            self._raising = helper.submit(self._columns.raise_from, numbered)

    def conclude(self, carts: list[Load], length: float) -> Batching:
        """Wait for the bound. Where a proof finds shorter carts than these, they are returned instead."""
        if not (self._columns and self._raising):
            return Batching(carts, self._radial * (1 - ROUNDING))
        self._raising.result()
        best = self._columns.close_gap(length)
        if best and self._is_exact and self._columns.value < length * (1 - ROUNDING):
            totes = [[self._totes[number] for number in cart] for cart in best]
            carts = [{tote: self._problem.totes[tote].homes for tote in cart} for cart in totes]
        return Batching(carts, max(self._radial, self._columns.value) * (1 - ROUNDING))
