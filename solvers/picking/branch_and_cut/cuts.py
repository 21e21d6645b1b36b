"""Inequalities that every tour keeps: subtour cuts, and the domino-parity cuts of Letchford (2000).

A *domino* is two disjoint sets of nodes, its halves. A tour has at least three edges that leave the domino
or join its halves. Take an odd number of dominoes and any set, the *handle*. Count those edges for each
domino, and once more each edge that leaves the handle or joins an odd number of halves, but not both.
The total is even, so it is at least three for each domino, plus one. Blossoms and combs are of this kind.
A handle without dominoes is a subtour cut: two edges must leave it.

A cut has two integers for each node. Bit `k` of the first or the second says that the node is in that
half of domino `k`, counted from 1. Bit 0 of the first marks the handle. Cuts are stacked in one array.
"""

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel, subroutine

HANDLE = 1
MAX_DOMINOES = 61


def minimums(cuts: Ints) -> Floats:
    """The right-hand side of each cut."""
    dominoes = np.bitwise_count(np.bitwise_or.reduce(cuts[:, :, 1], axis=1))
    return np.where(dominoes, 3.0 * dominoes + 1, 2.0)


@kernel
def coefficients(cuts: Ints, ends: Ints) -> Floats:
    """How often each cut (row) counts each edge (column)."""
    counts = np.empty((len(cuts), len(ends)), np.float64)
    for cut in range(len(cuts)):
        for edge in range(len(ends)):
            counts[cut, edge] = _count(cuts, cut, ends[edge, 0], ends[edge, 1])
    return counts


@kernel
def charge(cuts: Ints, duals: Floats, ends: Ints, reduced: Floats) -> None:
    """Take from each edge's `reduced` cost what the cuts pay for it."""
    for cut in range(len(cuts)):
        if duals[cut] > 0:
            for edge in range(len(ends)):
                reduced[edge] -= duals[cut] * _count(cuts, cut, ends[edge, 0], ends[edge, 1])


@subroutine
def _count(cuts: Ints, cut: int, one: int, other: int) -> int:
    first, second = cuts[cut, one, 0] ^ cuts[cut, other, 0], cuts[cut, one, 1] ^ cuts[cut, other, 1]
    joined = bit_count(first & second)
    return bit_count((first ^ second) >> 1) + joined + int((joined ^ first) & HANDLE)


@subroutine
def bit_count(bits: int) -> int:
    count = 0
    while bits:
        bits, count = bits & bits - 1, count + 1
    return count
