"""Everything about a sweep that does not depend on the picks, worked out once for a layout.

Aisles that meet the frontier in the same way share one table of transitions. A grid needs only a few.
"""

import threading
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from solvers.arrays import Ints
from solvers.control import Control
from solvers.picking.problem import Layout, Tour, TourProblem
from solvers.picking.sweep.order import STATES_BY_WIDTH, SweepOrder, narrowest_order
from solvers.picking.sweep.states import CHOICES, FINISHED, UNTOUCHED, renumber, successors

MAX_STATES = 150_000_000
"""The most states over all aisles. Beyond this a planner would rather not wait for the proof."""
MAX_TABLE_ROWS = 2_000_000
"""The most rows over all tables. Each takes about 30 bytes for as long as the layout lives."""

_SECONDS_PER_STATE, _SECONDS_PER_ROW = 1e-8, 4e-7
_ROWS_BETWEEN_CHECKS = 20_000
_LISTS_PER_LAYOUT = 4
_POLL_SECONDS = 0.05


class Plan(NamedTuple):
    """Layer `k` holds the states before step `k`. State 0 of every layer is the finished walk."""

    arc: Ints
    """The aisle of each step, as in `SweepOrder`."""
    layer_start: Ints
    """Where each layer starts in a row of all states, and where the last one ends."""
    first_transition: Ints
    """For each step, where the transitions of each choice start, and where the last ones end."""
    source: NDArray[np.uint32]
    """The state before each transition, rising within a choice.

    A table may list more states than the step's layer has.
    """
    target: NDArray[np.uint32]


class _Shape(NamedTuple):
    """How an aisle meets the frontier. A frontier's kind is twice its width, plus 1 between two depots."""

    kind_before: int
    kind_after: int
    older: int
    newer: int
    older_fate: int
    newer_fate: int


@dataclass
class Sweep:
    """A narrow order for one layout and pair of depots. Its plan is made when first asked for."""

    order: SweepOrder
    shapes: list[_Shape]
    shape_of_step: list[int]
    _plan: Plan | None = field(default=None, init=False)
    _too_large: bool = field(default=False, init=False)
    _tabulating: threading.Lock = field(default_factory=threading.Lock, init=False)

    @cached_property
    def typical_seconds(self) -> float:
        """The time for one of a few lists.

        Methods are ranked by it, so that no tour depends on earlier ones.
        """
        return self._seconds(1 / _LISTS_PER_LAYOUT)

    def estimated_seconds(self) -> float:
        """Roughly how long the next pick list takes; infinite if it is over the limits."""
        if self._plan is not None:
            return _SECONDS_PER_STATE * int(self._plan.layer_start[-1])
        return np.inf if self._too_large else self._seconds(1)

    def _seconds(self, share_of_tables: float) -> float:
        states = self.order.estimated_states
        rows = int(STATES_BY_WIDTH[[shape.kind_before // 2 for shape in self.shapes]].sum())
        if states > MAX_STATES or rows > MAX_TABLE_ROWS:
            return np.inf
        return _SECONDS_PER_STATE * states + _SECONDS_PER_ROW * rows * share_of_tables

    def plan(self, control: Control[Tour]) -> Plan | None:
        """Return the plan, or None if told to stop or if there turn out to be too many states."""
        while not self._tabulating.acquire(timeout=_POLL_SECONDS):
            if control.should_stop():
                return None
        try:
            if self._plan is None and not self._too_large:
                self._plan = self._tabulate(control)
        finally:
            self._tabulating.release()
        return self._plan

    def _tabulate(self, control: Control[Tour]) -> Plan | None:
        known = dict.fromkeys((shape.kind_after for shape in self.shapes), np.array([FINISHED]))
        known[0] = np.array([FINISHED, UNTOUCHED])
        parts: list[list[Ints]] = [[] for _ in self.shapes]
        covered, layers, rows = [0] * len(self.shapes), [len(known[0])], 0
        for number in self.shape_of_step:
            before, after, older, newer, older_fate, newer_fate = self.shapes[number]
            while covered[number] < layers[-1]:
                states = known[before][covered[number] : layers[-1]][: 5 * _ROWS_BETWEEN_CHECKS]
                parts[number].append(successors(states, older, newer, older_fate, newer_fate))
                known[after] = renumber(known[after], parts[number][-1].reshape(-1))
                covered[number], rows = covered[number] + len(states), rows + len(states)
                self._too_large = rows > MAX_TABLE_ROWS
                if self._too_large or (rows > _ROWS_BETWEEN_CHECKS and control.should_stop()):
                    return None
            layers.append(len(known[after]))
        self._too_large = sum(layers) > MAX_STATES
        return None if self._too_large else self._packed(parts, layers)

    def _packed(self, parts: list[list[Ints]], layers: list[int]) -> Plan:
        """Keep only the possible transitions, in one pair of arrays."""
        sources, targets, counts = [], [], []
        for columns in parts:
            table = np.concatenate(columns, axis=1)
            possible = table >= 0
            sources.append(possible.nonzero()[1].astype(np.uint32))
            targets.append(table[possible].astype(np.uint32))
            counts.append(possible.sum(axis=1))
        starts = np.concatenate(([0], *counts)).cumsum()
        first = starts[CHOICES * np.array(self.shape_of_step)[:, None] + np.arange(CHOICES + 1)]
        layer_start = np.cumsum([0, *layers])
        return Plan(self.order.arc, layer_start, first, np.concatenate(sources), np.concatenate(targets))


_SWEEPS: WeakKeyDictionary[Layout, dict[tuple[int, int], Sweep | None]] = WeakKeyDictionary()
_SWEEPS_LOCK = threading.Lock()


def sweep_for(problem: TourProblem) -> Sweep | None:
    """Return the layout's sweep, or None if the layout is wide or has one-way aisles."""
    with _SWEEPS_LOCK:
        known, depots = _SWEEPS.setdefault(problem.layout, {}), (problem.start, problem.end)
        if depots not in known:
            known[depots] = _new_sweep(problem.layout, *depots)
        return known[depots]


def _new_sweep(layout: Layout, start: int, end: int) -> Sweep | None:
    order = None if layout.is_directed else narrowest_order(layout, start)
    if order is None:
        return None
    odd = order.leaves * ((order.junctions == start) ^ (order.junctions == end))
    after = 2 * order.width + odd.sum(axis=1).cumsum() % 2
    columns = np.column_stack((np.concatenate(([0], after[:-1])), after, order.slots, order.leaves + odd))
    numbers: dict[tuple[int, ...], int] = {}
    shape_of_step = [numbers.setdefault(tuple(shape), len(numbers)) for shape in columns.tolist()]
    return Sweep(order, [_Shape(*shape) for shape in numbers], shape_of_step)
