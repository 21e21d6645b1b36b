"""What each way of walking an aisle costs within a branch, less the prizes of the sources that it passes."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.picking.scattered.branch_and_bound.model import (
    AVOIDED,
    FREE,
    NEWER,
    OLDER,
    PASSED,
    Branch,
    SweptSources,
)
from solvers.picking.sweep.states import CHOICES, FROM_BOTH, FROM_NEWER, FROM_OLDER, ONCE, SKIP, TWICE

SHARE_TOLERANCE = 1e-9
"""A demand counts as met when no more than this is missing, which can only lower the bound."""


class Aisles(NamedTuple):
    """The points that still matter to a branch. Each has a *slot*, and an empty slot parts two aisles.

    Arrays with two rows have one for the side trips from each end.
    """

    gap: Ints
    """The empty slot before each step's points, and the one after the last."""
    point: Ints
    rule: Ints
    demand: Ints
    missing: Floats
    """For each demand, the share that the points which must be passed leave open."""
    way: Floats
    """The length of the side trip to each slot and back."""
    gain: Floats
    """What each slot adds to what is missing of its demand, given the slots before it."""
    turning_here: Floats
    """The price of the side trip that turns at each slot."""
    turning_by: Floats
    """The lowest price of a side trip that goes no further than a slot, and takes in what it must pass."""
    turn: Ints
    """The slot at which that side trip turns."""
    staying_out: Floats
    """0 if no point up to this slot must be passed, and otherwise infinite."""
    price: Floats
    """For each step, the lowest price of each choice."""
    parting: Ints
    """For each step, the last slot that belongs to the older end when the aisle is entered from both."""


@kernel
def aisles_within(model: SweptSources, branch: Branch) -> Aisles:
    """Gather the points that matter. No source gains more than its demand still lacks.

    That cap tightens the bound with every source that a branch settles, most of all for split lines.
    """
    steps, room = len(model.length), len(model.depth) + len(model.first_point)
    aisles = Aisles(
        np.zeros(steps + 1, np.int64),
        np.zeros(room, np.int64),
        np.zeros(room, np.int64),
        np.zeros(room, np.int64),
        np.ones(len(branch.prize)),
        np.zeros((2, room)),
        np.zeros((2, room)),
        np.full((2, room), np.inf),
        np.full((2, room), np.inf),
        np.zeros((2, room), np.int64),
        np.zeros((2, room)),
        np.full((steps, CHOICES), np.inf),
        np.zeros(steps, np.int64),
    )
    for point in range(len(model.depth)):
        if branch.rule[point] == PASSED:
            left = aisles.missing[model.demand[point]] - model.share[point]
            aisles.missing[model.demand[point]] = left if left > SHARE_TOLERANCE else 0.0
    gained = np.zeros(len(branch.prize))
    for step in range(steps):
        _fill_slots(model, branch, aisles, step)
        _measure_gains(model, aisles, step, gained)
    return aisles


@subroutine
def slots_from(aisles: Aisles, step: int, end: int) -> range:
    """The slots of a step's aisle, in the order in which a side trip from this end meets them."""
    before, after = aisles.gap[step], aisles.gap[step + 1]
    return range(before + 1, after, 1) if end == OLDER else range(after - 1, before, -1)


@subroutine
def _fill_slots(model: SweptSources, branch: Branch, aisles: Aisles, step: int) -> None:
    """Leave out sources of demands that are met, and all but the first of avoided points in a row."""
    slot = aisles.gap[step] + 1
    for point in range(model.first_point[step], model.first_point[step + 1]):
        rule = branch.rule[point]
        if rule == FREE and aisles.missing[model.demand[point]] == 0:
            continue
        if rule == AVOIDED and aisles.rule[slot - 1] == AVOIDED:
            continue
        aisles.point[slot], aisles.rule[slot], aisles.demand[slot] = point, rule, model.demand[point]
        aisles.way[OLDER, slot] = 2 * model.depth[point]
        aisles.way[NEWER, slot] = 2 * (model.length[step] - model.depth[point])
        slot += 1
    aisles.gap[step + 1] = slot


@subroutine
def _measure_gains(model: SweptSources, aisles: Aisles, step: int, gained: Floats) -> None:
    for end in range(2):
        staying_out = 0.0
        for slot in slots_from(aisles, step, end):
            demand = aisles.demand[slot]
            if aisles.rule[slot] == FREE:
                aisles.gain[end, slot] = min(
                    model.share[aisles.point[slot]], aisles.missing[demand] - gained[demand]
                )
                gained[demand] += aisles.gain[end, slot]
            elif aisles.rule[slot] == PASSED:
                staying_out = np.inf
            aisles.staying_out[end, slot] = staying_out
        for slot in slots_from(aisles, step, end):
            gained[aisles.demand[slot]] = 0.0


@subroutine
def price_choices(model: SweptSources, branch: Branch, aisles: Aisles, prize: Floats) -> None:
    """Fill in `aisles.price` for these prizes."""
    price, turning_by = aisles.price, aisles.turning_by
    for step in range(len(model.length)):
        before, after = aisles.gap[step], aisles.gap[step + 1]
        won, from_both = 0.0, np.inf
        if after > before + 1:
            _price_side_trips(aisles, step, NEWER, prize)
            won = _price_side_trips(aisles, step, OLDER, prize)
            for slot in range(before + 1, after - 1):
                both = turning_by[OLDER, slot] + turning_by[NEWER, slot + 1]
                if both < from_both:
                    from_both, aisles.parting[step] = both, slot
        price[step, SKIP] = aisles.staying_out[OLDER, after - 1]
        price[step, FROM_OLDER] = turning_by[OLDER, after - 1]
        price[step, FROM_NEWER] = turning_by[NEWER, before + 1]
        price[step, FROM_BOTH] = from_both
        price[step, ONCE] = model.length[step] - won
        price[step, TWICE] = 2 * model.length[step] - won
        for choice in range(CHOICES):
            if not branch.allowed[step, choice]:
                price[step, choice] = np.inf


@subroutine
def _price_side_trips(aisles: Aisles, step: int, end: int, prize: Floats) -> float:
    """Price the side trips from one end. Return the prizes of the whole aisle, or -inf if it is barred."""
    won, lowest, turn = 0.0, np.inf, 0
    for slot in slots_from(aisles, step, end):
        won += aisles.gain[end, slot] * prize[aisles.demand[slot]]
        if aisles.rule[slot] == AVOIDED:
            won = -np.inf
        here = aisles.way[end, slot] - won
        if here < lowest or aisles.rule[slot] == PASSED:
            lowest, turn = here, slot
        aisles.turning_here[end, slot], aisles.turning_by[end, slot] = here, lowest
        aisles.turn[end, slot] = turn
    return won
