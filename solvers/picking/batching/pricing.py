"""Find every cart that walks less than the prices of its totes add up to, by branch and bound.

The totes that could join a cart are ordered by the length that each would give it, and a tote may be
followed only by those before it. Whatever follows, the cart is then at least that long, and a knapsack over
those totes limits what they can earn.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.picking.batching.least_lengths import LeastLengths, measure_with_each
from solvers.picking.batching.problem import LOAD_TOLERANCE, most_totes
from solvers.references import by_reference

_MOST_UNITS = 128


class Prices(NamedTuple):
    of_tote: Floats
    of_cart: float
    """What every cart earns beside its totes, because there must be so many."""


class Found(NamedTuple):
    """A list of carts. Once it is full, `size` goes on and the carts are lost."""

    totes: Ints
    """A row for each cart, filled up with -1."""
    length: Floats
    size: Ints

    def carts(self) -> dict[tuple[int, ...], float]:
        rows = zip(self.totes[: self.size[0]].tolist(), self.length.tolist(), strict=False)
        return {tuple(sorted(tote for tote in row if tote >= 0)): length for row, length in rows}


class Tree(NamedTuple):
    """The path to a node of the branching, with a row for each depth. Depth `d` has `d` totes on the cart."""

    shares: Floats
    units: Ints
    """The share of each tote in the scarcest measure, rounded down to whole units of the knapsack."""
    cart: Ints
    earned: Floats
    carried: Floats
    room: Ints
    candidates: Ints
    length: Floats
    """The length of the cart with each candidate."""
    choices: Ints
    """The number of candidates."""
    tried: Ints
    knapsack: Floats
    """The most that the candidates that were tried can earn in so many units."""
    depth: Ints
    """One number, which is -1 once the tree is exhausted."""
    scale: Floats
    """One number, by which all prices are multiplied."""


def new_found(shares: Floats, most: int) -> Found:
    return Found(np.empty((most, most_totes(shares)), np.int64), np.empty(most), np.zeros(1, np.int64))


def new_tree(shares: Floats, prices: Prices, totes: Ints, alone: Floats, scale: float) -> Tree:
    """The root of the branching over these `totes`. `alone` is the length of each tote by itself."""
    scarcest = shares[:, shares.sum(axis=0).argmax()]
    sizes = np.arange(1, _MOST_UNITS + 1)
    rounded = np.floor(np.outer(sizes, scarcest) * (1 + 1e-6)).astype(np.int64)
    best = int((rounded.sum(axis=1) / sizes).round(6).argmax())
    depths, width = most_totes(shares) + 1, len(shares)
    tree = Tree(
        shares,
        rounded[best],
        cart=np.zeros(depths, np.int64),
        earned=np.full(depths, prices.of_cart),
        carried=np.zeros((depths, shares.shape[1])),
        room=np.full(depths, sizes[best]),
        candidates=np.zeros((depths, width), np.int64),
        length=np.zeros((depths, width)),
        choices=np.full(depths, len(totes)),
        tried=np.zeros(depths, np.int64),
        knapsack=np.zeros((depths, sizes[best] + 1)),
        depth=np.zeros(1, np.int64),
        scale=np.array([scale]),
    )
    totes = totes[alone[totes].argsort(kind="stable")]
    tree.candidates[0, : len(totes)], tree.length[0, : len(totes)] = totes, alone[totes]
    return tree


@kernel
def branch(least: LeastLengths, path: Tree, price: Floats, slack: float, found: Found, until: int) -> None:
    """Go on until the tree is exhausted or the work has reached `until`.

    At the tree's scale, every cart is found that is less than `slack` longer than it earns. With no slack,
    a full list lowers the scale instead, so that no cart is lost that earns more than its length.
    """
    _branch(by_reference(least), by_reference(path), price, slack, found, until)


@subroutine
def _branch(lengths: LeastLengths, tree: Tree, price: Floats, slack: float, found: Found, until: int) -> None:
    depth = tree.depth[0]
    while depth >= 0 and lengths.work[0] < until:
        place = tree.tried[depth]
        if place == tree.choices[depth]:
            depth -= 1
            continue
        tote, length = tree.candidates[depth, place], tree.length[depth, place]
        tree.cart[depth], earned = tote, tree.earned[depth] + price[tote]
        if length < tree.scale[0] * earned + slack:
            note(found, tree.cart[: depth + 1], length)
            if slack == 0 and found.size[0] > len(found.length):
                tree.scale[0] = min(tree.scale[0], length / earned)
        has_child = _open_child(lengths, tree, price, depth, slack)
        _pack(tree, depth, tree.units[tote], price[tote])
        tree.tried[depth] += 1
        lengths.work[0] += 20 + tree.room[depth]
        depth += has_child
    tree.depth[0] = depth


@subroutine
def _open_child(lengths: LeastLengths, tree: Tree, price: Floats, depth: int, slack: float) -> bool:
    """List and measure the candidates that may follow the current one. Return whether there are any."""
    place, tote, child = tree.tried[depth], tree.cart[depth], depth + 1
    earned, room = tree.earned[depth] + price[tote], tree.room[depth] - tree.units[tote]
    length, scale, knapsack = tree.length[depth, place] - slack, tree.scale[0], tree.knapsack[depth]
    if scale * (earned + knapsack[room]) <= length:
        return False
    for measure in range(tree.shares.shape[1]):
        tree.carried[child, measure] = tree.carried[depth, measure] + tree.shares[tote, measure]
    count, candidates = 0, tree.candidates[child]
    for other in tree.candidates[depth, :place]:
        left = room - tree.units[other]
        is_promising = left >= 0 and scale * (earned + price[other] + knapsack[left]) > length
        if is_promising and fits_beside(tree.shares, tree.carried[child], other):
            candidates[count] = other
            count += 1
    measure_with_each(lengths, tree.cart[:child], candidates[:count], tree.length[child])
    _sort(tree.length[child], candidates[:count])
    tree.earned[child], tree.room[child], tree.choices[child], tree.tried[child] = earned, room, count, 0
    for units in range(room + 1):
        tree.knapsack[child, units] = 0.0
    return count > 0


@subroutine
def _pack(tree: Tree, depth: int, units: int, price: float) -> None:
    knapsack = tree.knapsack[depth]
    for room in range(tree.room[depth], units - 1, -1):
        knapsack[np.uint64(room)] = max(knapsack[np.uint64(room)], knapsack[np.uint64(room - units)] + price)


@subroutine
def _sort(lengths: Floats, totes: Ints) -> None:
    """Sort by insertion, since the totes come nearly in order."""
    for end in range(1, len(totes)):
        length, tote, place = lengths[end], totes[end], end
        while place and lengths[place - 1] > length:
            lengths[place], totes[place] = lengths[place - 1], totes[place - 1]
            place -= 1
        lengths[place], totes[place] = length, tote


@subroutine
def fits_beside(shares: Floats, carried: Floats, tote: int) -> bool:
    fits = True
    for measure in range(len(carried)):
        fits &= carried[measure] + shares[tote, measure] <= 1 + LOAD_TOLERANCE
    return fits


@subroutine
def note(found: Found, cart: Ints, length: float) -> None:
    row = found.size[0]
    if row < len(found.length):
        for place in range(found.totes.shape[1]):
            found.totes[row, place] = cart[place] if place < len(cart) else -1
        found.length[row] = length
    found.size[0] += 1
