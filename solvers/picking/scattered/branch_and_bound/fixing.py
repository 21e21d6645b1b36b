"""Narrow a branch: rule out every choice, and settle every point, where the alternative cannot win."""

import numpy as np

from solvers.arrays import Floats
from solvers.compiled import kernel, subroutine
from solvers.picking.scattered.branch_and_bound.aisles import Aisles, price_choices, slots_from
from solvers.picking.scattered.branch_and_bound.model import (
    AVOIDED,
    FIRST_STATE,
    FREE,
    NEWER,
    OLDER,
    PASSED,
    Branch,
    SweptSources,
)
from solvers.picking.scattered.branch_and_bound.relaxation import price_to_go
from solvers.picking.sweep.states import CHOICES, FROM_BOTH, FROM_NEWER, FROM_OLDER, ONCE, SKIP, TWICE


@kernel
def narrow(model: SweptSources, branch: Branch, aisles: Aisles, margin: float) -> None:
    """Keep only the walks that cost less than `margin` more than the cheapest, at the branch's prizes."""
    to_go, so_far = np.zeros(len(model.successor)), np.full(len(model.successor), np.inf)
    around, passing = np.zeros(CHOICES), np.zeros(len(aisles.point))
    price_choices(model, branch, aisles, branch.prize)
    limit = price_to_go(model, aisles.price, to_go) + margin
    so_far[FIRST_STATE] = 0.0
    for step in range(len(model.length)):
        for choice in range(CHOICES):
            around[choice], price = np.inf, aisles.price[step, choice]
            for state in range(model.first_state[step], model.first_state[step + 1]):
                after = model.successor[state, choice]
                so_far[after] = min(so_far[after], so_far[state] + price)
                around[choice] = min(around[choice], so_far[state] + to_go[after])
            if around[choice] + price >= limit:
                branch.allowed[step, choice], around[choice] = False, np.inf
        _price_passing(aisles, step, around, passing)
        for slot in slots_from(aisles, step, OLDER):
            if aisles.rule[slot] == FREE:
                if passing[slot] >= limit:
                    branch.rule[aisles.point[slot]] = AVOIDED
                elif _price_of_missing(aisles, step, around, slot) >= limit:
                    branch.rule[aisles.point[slot]] = PASSED


@subroutine
def _price_passing(aisles: Aisles, step: int, around: Floats, passing: Floats) -> None:
    """Fill in the lowest price of a walk that passes each slot. `around` is that of all other aisles."""
    for slot in slots_from(aisles, step, OLDER):
        passing[slot] = min(
            around[ONCE] + aisles.price[step, ONCE], around[TWICE] + aisles.price[step, TWICE]
        )
    for end, other, entry, onward in ((OLDER, NEWER, FROM_OLDER, 1), (NEWER, OLDER, FROM_NEWER, -1)):
        lowest = np.inf
        for slot in slots_from(aisles, step, other):
            alone = around[entry] + aisles.staying_out[other, slot + onward]
            with_other = around[FROM_BOTH] + aisles.turning_by[other, slot + onward]
            lowest = min(lowest, aisles.turning_here[end, slot] + min(alone, with_other))
            passing[slot] = min(passing[slot], lowest)


@subroutine
def _price_of_missing(aisles: Aisles, step: int, around: Floats, slot: int) -> float:
    """The lowest price of a walk that does not pass this slot."""
    older, newer = aisles.turning_by[OLDER, slot - 1], aisles.turning_by[NEWER, slot + 1]
    return float(
        min(
            around[SKIP] + aisles.price[step, SKIP],
            around[FROM_OLDER] + older + aisles.staying_out[NEWER, slot + 1],
            around[FROM_NEWER] + newer + aisles.staying_out[OLDER, slot - 1],
            around[FROM_BOTH] + older + newer,
        )
    )
