"""What the slotting solver is asked, and what it answers. Item `i` is all that lies in slot `i` today."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solvers.arrays import Flags, Floats, Ints
from solvers.picking.problem import TourProblem

FIXED = -1
"""The kind of a slot that nothing enters or leaves."""


@dataclass(frozen=True, eq=False)
class SlottingProblem:
    places: TourProblem
    """One pick for each slot. All are within reach."""
    kind: Ints
    """An item keeps to the slots of one kind."""
    capacity: Floats
    volume: Floats
    """An item enters no slot with a smaller capacity, though it may stay in its own."""
    is_stocked: Flags
    """The item of an empty slot is only a gap, and moving it is no move."""
    orders: Sequence[Sequence[int]]
    """The history: for each order, the distinct items that it takes."""
    orders_per_cart: float = 1.0
    most_moves: int | None = None

    def fits(self, item: int, slot: int) -> bool:
        return item == slot or bool(self.volume[item] <= self.capacity[slot])


class Round(NamedTuple):
    """Moves that depend on each other and on no others: a chain that begins at an empty slot, or a cycle."""

    moves: tuple[tuple[int, int], ...]
    """Pairs of slots, from and to. Each move but the first goes to the slot that the one before has left."""
    gain: float
    """The share of the forecast's cost that it saves, once the rounds before it have been made."""
