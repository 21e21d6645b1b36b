"""The exact tour lengths of sixteen carts at once, on any narrow layout without one-way aisles.

Ratliff and Rosenthal's dynamic program does the same steps whatever the picks are; only the costs of
walking each aisle differ. So the layout's sweep is flattened into a list of additions and comparisons, and
that list runs on vectors with one cart in each lane.

A kernel calls `put_on` for each tote of each lane, then `measure_lanes`, and reads `length_in`.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.control import Control
from solvers.picking.problem import Pick, TourProblem
from solvers.picking.sweep.plan import Plan, sweep_for
from solvers.picking.sweep.states import CHOICES, FROM_BOTH, FROM_NEWER, FROM_OLDER, ONCE, SKIP, TWICE
from solvers.vectors import LANES, Rows, greater, lesser, load, minus, new_rows, plus, spread, store, where

EVERY_LANE = (1 << LANES) - 1
ROUNDING = 2e-5
"""The share by which a length may be off, since it is summed in single precision."""

_MOST_STATES = 20_000
"""With more states over all aisles, inserting lines into tours is the quicker way to weigh a cart."""
_NEVER, _NOTHING, _RESULT, _FIRST_STATE = range(CHOICES, CHOICES + 4)
"""The rows that follow the costs of an aisle's choices."""


class SweptLengths(NamedTuple):
    """Steps are the aisles in sweep order, and points are numbered along them. A thread needs its own."""

    aisle_length: NDArray[np.float32]
    first_point: Ints
    """The first point of each step, and then the number of points."""
    offset: NDArray[np.float32]
    """How far each point lies from the older end of its aisle."""
    first_transition: Ints
    transitions: NDArray[np.uint16]
    """Four rows each: the first becomes the lesser of the second and the sum of the other two."""
    depots: Ints
    """The points that every tour passes."""
    first_stop: Ints
    """Where the points of each tote start in `stops`, and where those of the last one end."""
    stops: NDArray[np.uint32]
    lanes_at: NDArray[np.uint16]
    """For each point, a bit for each lane whose cart stops there."""
    rows: Rows

    def for_another_thread(self) -> "SweptLengths":
        return self._replace(lanes_at=np.zeros_like(self.lanes_at), rows=new_rows(len(self.rows)))

    @property
    def work(self) -> int:
        """The vector operations that one call of `measure_lanes` takes, roughly."""
        return len(self.transitions) + len(self.offset)

    def of(self, carts: Sequence[Sequence[int]]) -> Floats:
        """The length of each cart, given by its totes."""
        totes = np.array([tote for cart in carts for tote in cart], np.int64)
        return _measure_carts(self, np.cumsum([0, *map(len, carts)]), totes)


def swept_lengths(places: TourProblem, totes: Sequence[Sequence[Pick]]) -> SweptLengths | None:
    """Prepare to measure carts of these totes, whose picks must be within reach. Pick classes are ignored.

    Returns None if the layout is too wide or has one-way aisles.
    """
    sweep, layout = sweep_for(places), places.layout
    if sweep is None or sweep.order.estimated_states > _MOST_STATES or not (plan := sweep.plan(Control())):
        return None
    lengths, arcs = layout.length[plan.arc // 2], plan.arc.tolist()
    step_of = {arc // 2: step for step, arc in enumerate(arcs)}

    def spot(pick: Pick) -> tuple[int, float]:
        step = step_of[pick.aisle]
        return step, lengths[step] - pick.offset if arcs[step] % 2 else pick.offset

    ends = (np.argwhere(sweep.order.junctions == depot)[0] for depot in (places.start, places.end))
    depots = [(int(step), side * lengths[step]) for step, side in ends]
    stops = [sorted(set(map(spot, picks))) for picks in totes]
    spots = sorted(set(depots).union(*stops))
    point = {each: number for number, each in enumerate(spots)}
    steps, offsets = np.array(spots).T
    first_point = np.searchsorted(steps, np.arange(len(arcs) + 1))
    transitions = _flattened(plan, np.diff(first_point) > 0)
    return SweptLengths(
        aisle_length=lengths.astype(np.float32),
        first_point=first_point,
        offset=offsets.astype(np.float32),
        first_transition=np.cumsum([0, *map(len, transitions)]),
        transitions=np.concatenate(transitions).astype(np.uint16, order="C"),
        depots=np.array([point[each] for each in depots], np.int64),
        first_stop=np.cumsum([0, *map(len, stops)]),
        stops=np.array([point[each] for tote in stops for each in tote], np.uint32),
        lanes_at=np.zeros(len(spots), np.uint16),
        rows=new_rows(_FIRST_STATE + 2 * int(np.diff(plan.layer_start).max())),
    )


def no_sweep() -> SweptLengths:
    """A blank of the right types, for a kernel that may also measure in another way."""
    offsets, numbers, lanes = np.zeros(0, np.float32), np.zeros(0, np.int64), np.zeros(0, np.uint16)
    transitions, stops = lanes.reshape(0, 4), np.zeros(0, np.uint32)
    return SweptLengths(
        offsets, numbers, offsets, numbers, transitions, numbers, numbers, stops, lanes, new_rows(1)
    )


def _flattened(plan: Plan, has_points: NDArray[np.bool_]) -> list[Ints]:
    """For each step, the transitions that lie on a way to a finished walk. Layers use rows in turn."""
    steps, reached = [], np.array([1])
    for first, is_picked in zip(plan.first_transition, has_points, strict=True):
        source, target = (states[first[0] : first[-1]].astype(np.int64) for states in plan[-2:])
        choice = np.repeat(np.arange(CHOICES), np.diff(first))
        kept = np.isin(source, reached) & (is_picked | (choice == SKIP) | (choice >= ONCE))
        steps.append(np.column_stack((target, target, source, choice))[kept])
        reached = target[kept]
    useful = np.array([0])
    for step in reversed(range(len(steps))):
        rows = steps[step] = steps[step][np.isin(steps[step][:, 0], useful)]
        useful = rows[:, 2].copy()
        rows[:, :3] = _FIRST_STATE + 2 * rows[:, :3] + (step + np.array([1, 1, 0])) % 2
        rows[np.unique(rows[:, 0], return_index=True)[1], 1] = _NEVER
    steps[0][:, 2] = _NOTHING
    steps[-1][:, 0] = _RESULT
    steps[-1][1:, 1] = _RESULT
    return steps


@subroutine
def put_on(swept: SweptLengths, tote: int, lanes: int) -> None:
    """Put a tote on the carts of the lanes whose bits are set."""
    stops, lanes_at = swept.stops, swept.lanes_at
    for stop in range(np.uint64(swept.first_stop[tote]), np.uint64(swept.first_stop[tote + 1])):
        lanes_at[stops[stop]] |= lanes


@subroutine
def measure_lanes(swept: SweptLengths) -> None:
    """Measure the cart in each lane, and empty the lanes for the next ones."""
    rows, transitions, first = swept.rows, swept.transitions, swept.first_transition
    for point in swept.depots:
        swept.lanes_at[point] = EVERY_LANE
    store(rows, _NEVER, spread(np.inf))
    for step in range(len(swept.aisle_length)):
        _cost_choices(swept, step)
        for at in range(np.uint64(first[step]), np.uint64(first[step + 1])):
            walked = plus(load(rows, transitions[at, 2]), load(rows, transitions[at, 3]))
            store(rows, transitions[at, 0], lesser(load(rows, transitions[at, 1]), walked))


@subroutine
def length_in(swept: SweptLengths, lane: int) -> float:
    return float(swept.rows[_RESULT, lane])


@subroutine
def _cost_choices(swept: SweptLengths, step: int) -> None:
    """Work out what each way of walking an aisle costs, from its first pick, last pick and largest gap."""
    rows, offset, lanes_at = swept.rows, swept.offset, swept.lanes_at
    whole = first = spread(swept.aisle_length[step])
    last = gap = spread(0.0)
    entered = 0
    for point in range(np.uint64(swept.first_point[step]), np.uint64(swept.first_point[step + 1])):
        here, lanes = spread(offset[point]), lanes_at[point]
        gap = greater(gap, minus(here, last))
        first, last = lesser(first, where(lanes, here, whole)), where(lanes, here, last)
        entered, lanes_at[point] = entered | lanes, 0
    from_newer, from_both = minus(whole, first), minus(whole, gap)
    store(rows, SKIP, where(entered, spread(np.inf), spread(0.0)))
    store(rows, FROM_OLDER, plus(last, last))
    store(rows, FROM_NEWER, plus(from_newer, from_newer))
    store(rows, FROM_BOTH, plus(from_both, from_both))
    store(rows, ONCE, whole)
    store(rows, TWICE, plus(whole, whole))


@kernel
def _measure_carts(swept: SweptLengths, first_tote: Ints, totes: Ints) -> Floats:
    lengths = np.zeros(len(first_tote) - 1)
    for first in range(0, len(lengths), LANES):
        carts = range(first, min(first + LANES, len(lengths)))
        for cart in carts:
            for place in range(first_tote[cart], first_tote[cart + 1]):
                put_on(swept, totes[place], 1 << cart - first)
        measure_lanes(swept)
        for cart in carts:
            if first_tote[cart] < first_tote[cart + 1]:
                lengths[cart] = length_in(swept, cart - first)
    return lengths
