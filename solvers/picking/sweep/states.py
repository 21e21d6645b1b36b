"""The states of the frontier, and what each way of walking an aisle does to them.

A state has five bits for each frontier junction: whether its degree is odd, and the number of the piece
of the walk that it belongs to (0: the walk has not touched it). Pieces are numbered in the order in which
they appear, so that equal states are equal integers.
"""

import numpy as np

from solvers.arrays import Ints
from solvers.compiled import kernel, subroutine

SKIP, FROM_OLDER, FROM_NEWER, FROM_BOTH, ONCE, TWICE = range(6)
"""The ways to walk an aisle. In the first four, bits 0 and 1 tell which ends the walk touches."""
CHOICES = 6

STAYS, LEAVES_EVEN, LEAVES_ODD = range(3)
"""What becomes of an aisle's end. Only the two depots of an open walk leave with an odd degree."""

UNTOUCHED, FINISHED, IMPOSSIBLE = 0, -1, -2

_BITS, _SLOT = 5, 31
_FRESH_OLDER, _FRESH_NEWER = 14, 15


@kernel
def successors(states: Ints, older: int, newer: int, older_fate: int, newer_fate: int) -> Ints:
    """The state after each choice (row) from each state (column), for an aisle between two slots."""
    after = np.empty((CHOICES, len(states)), np.int64)
    for choice in range(CHOICES):
        for index in range(len(states)):
            if states[index] == FINISHED:
                possible = choice == SKIP and older_fate != LEAVES_ODD and newer_fate != LEAVES_ODD
                after[choice, index] = FINISHED if possible else IMPOSSIBLE
            else:
                walked = _walked(states[index], choice, older, newer)
                after[choice, index] = _moved_on(walked, older, newer, older_fate, newer_fate)
    return after


@subroutine
def _walked(state: int, choice: int, older: int, newer: int) -> int:
    older, newer = _BITS * older, _BITS * newer
    if (choice >= ONCE or choice & FROM_OLDER) and state >> older & _SLOT == 0:
        state |= 2 * _FRESH_OLDER << older
    if (choice >= ONCE or choice & FROM_NEWER) and state >> newer & _SLOT == 0:
        state |= 2 * _FRESH_NEWER << newer
    if choice >= ONCE:
        kept, merged = (state >> older & _SLOT) // 2, (state >> newer & _SLOT) // 2
        shift = 0
        while state >> shift:
            if (state >> shift & _SLOT) // 2 == merged:
                state ^= 2 * (kept ^ merged) << shift
            shift += _BITS
    return state ^ (1 << older | 1 << newer) if choice == ONCE else state


@subroutine
def _moved_on(state: int, older: int, newer: int, older_fate: int, newer_fate: int) -> int:
    """Take the junctions that leave off the frontier, and number the pieces afresh."""
    after, slot, kept = 0, 0, 0
    numbers, pieces = 0, 0  # Four bits for each old piece: its new number.
    staying, leaving = 0, 0  # Bit sets of old pieces.
    while state or slot <= max(older, newer):
        piece, odd = (state & _SLOT) // 2, state & 1
        fate = older_fate if slot == older else newer_fate if slot == newer else STAYS
        if fate == STAYS:
            if piece and not staying >> piece & 1:
                pieces += 1
                numbers, staying = numbers | pieces << 4 * piece, staying | 1 << piece
            after |= (2 * (numbers >> 4 * piece & 15) + odd) << _BITS * kept
            kept += 1
        elif odd != (fate == LEAVES_ODD):
            return IMPOSSIBLE
        elif piece:
            leaving |= 1 << piece
        state, slot = state >> _BITS, slot + 1
    cut_off = leaving & ~staying
    if cut_off:  # A piece that can grow no further must be the whole walk.
        return FINISHED if staying == 0 and cut_off & (cut_off - 1) == 0 else IMPOSSIBLE
    return after


@kernel
def renumber(known: Ints, states: Ints) -> Ints:
    """Replace each possible state by its index in `known`, and return `known` with new states added.

    The hash table is written out because Numba's dictionary is several times slower to fill and to compile.
    """
    size = 16
    while size < 2 * len(known) + len(states) + 1:
        size *= 2
    table = np.zeros(size, np.int32)  # An index plus one, or 0 where free.
    grown, count = np.empty(len(known) + len(states), np.int64), 0
    for index in range(-len(known), len(states)):
        state = known[index] if index < 0 else states[index]
        if state != IMPOSSIBLE:
            at = state * 0x2545F4914F6CDD1D >> 36 & size - 1
            while table[at] and grown[table[at] - 1] != state:
                at = at + 1 & size - 1
            if table[at] == 0:
                grown[count], table[at], count = state, count + 1, count + 1
            if index >= 0:
                states[index] = table[at] - 1
    return grown[:count].copy()
