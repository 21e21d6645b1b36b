"""How each policy clears one block.

A rule gets the block's sub-aisles that hold picks, seen from the front and in visiting order, and whether
the picker arrives at the back of the block. It leaves the picker at the front.
"""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

import numpy as np

from solvers.picking.paths import measure
from solvers.picking.policies.picker import Passage, Picker

Rule = Callable[[Picker, list[Passage], bool], None]


def _s_shape(picker: Picker, passages: list[Passage], at_back: bool) -> None:
    for passage in passages:
        if passage is passages[-1] and not at_back:
            picker.go_in_and_back(passage)
        else:
            picker.walk_through(passage.turned() if at_back else passage)
            at_back = not at_back


def _return(picker: Picker, passages: list[Passage], at_back: bool) -> None:
    if at_back:
        picker.walk_through(passages[0].turned())
    for passage in passages[1:] if at_back else passages:
        picker.go_in_and_back(passage)


def _from_both_ends(
    from_front: Callable[[Passage], int], picker: Picker, passages: list[Passage], at_back: bool
) -> None:
    """Walk out along the back and home along the front.

    `from_front` counts the picks left for the way home.
    """
    *others, last = passages
    if not at_back:
        if not others:
            picker.go_in_and_back(last)
            return
        picker.walk_through(others.pop(0))
    for passage in others:
        picker.go_in_and_back(passage.turned(), len(passage.picks) - from_front(passage))
    picker.walk_through(last.turned())
    for passage in reversed(others):
        picker.go_in_and_back(passage, from_front(passage))


def _before_midpoint(passage: Passage) -> int:
    return int((passage.depth[passage.picks] <= passage.length / 2).sum())


def _before_largest_gap(passage: Passage) -> int:
    return int(np.diff([0.0, *passage.depth[passage.picks], passage.length]).argmax())


def _combined(picker: Picker, passages: list[Passage], at_back: bool) -> None:
    """The shortest way to visit each sub-aisle once, in order: a dynamic program over front and back."""
    sides = [(passage, passage.turned()) for passage in passages]
    doors = [np.array([passage.entrance, passage.exit]) for passage in passages]
    arriving = np.array([np.inf, 0.0] if at_back else [0.0, np.inf])
    entered_at = []
    for (front, back), (here, onward) in zip(sides, pairwise([*doors, doors[-1]]), strict=True):
        inside = np.full((2, 2), front.length)  # By the side of going in, and of coming out.
        np.fill_diagonal(inside, [2 * side.depth[side.picks[-1]] for side in (front, back)])
        between = np.empty((2, 2))
        measure(picker.graph.arcs, here, onward, between)
        leaving = arriving[:, None] + inside
        entered_at.append(leaving.argmin(axis=0))
        arriving = leaving.min(axis=0) + between.diagonal()

    left_at = [0]
    for choice in reversed(entered_at):
        left_at.append(choice[left_at[-1]])
    for views, (way_in, way_out) in zip(sides, pairwise(reversed(left_at)), strict=True):
        if way_in == way_out:
            picker.go_in_and_back(views[way_in])
        else:
            picker.walk_through(views[way_in])


RULES: dict[str, Rule] = {
    "s-shape": _s_shape,
    "return": _return,
    "midpoint": partial(_from_both_ends, _before_midpoint),
    "largest-gap": partial(_from_both_ends, _before_largest_gap),
    "combined": _combined,
}
