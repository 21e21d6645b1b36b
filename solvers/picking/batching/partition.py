"""Choose the shortest set of listed carts that holds every tote once, by branch and bound."""

import numpy as np
from numpy.typing import NDArray

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel, subroutine

MOST_TOTES = 63
"""A cart is one bit for each tote."""

_MOST_WORK = 200_000_000
"""This many steps take a fraction of a second, so the search need not look out for Stop."""


@kernel
def best_partition(
    carts: Ints, excess: Floats, fewest: int, per_cart: float, totes: int, limit: float
) -> tuple[Ints, bool]:
    """Find the carts with the least sum of `excess`, if that is below `limit`.

    No excess is negative, and they rise from cart to cart. Each cart beyond the `fewest` adds `per_cart`.
    Returns the chosen carts, which are none if no sum is that low, and whether the search came to its end.
    """
    usable, count = np.empty((totes + 1, len(carts)), np.int32), np.zeros(totes + 1, np.int64)
    tried, wanted = np.zeros(totes + 1, np.int64), np.zeros(totes + 1, np.int64)
    left, spent = np.zeros(totes + 1, np.int64), np.zeros(totes + 1)
    path, best, offers = np.zeros(totes, np.int64), np.zeros(0, np.int64), np.zeros(totes, np.int64)
    for cart in range(len(carts)):
        usable[0, cart] = cart
    count[0], left[0], wanted[0] = len(carts), (1 << totes) - 1, 1
    depth, work = 0, 0
    while depth >= 0 and work < _MOST_WORK:
        if tried[depth] == count[depth]:
            depth -= 1
            continue
        cart = path[depth] = usable[depth, tried[depth]]
        tried[depth] += 1
        child, total = depth + 1, spent[depth] + excess[cart] + per_cart * (depth >= fewest)
        if not carts[cart] & wanted[depth] or total >= limit:
            continue
        left[child], spent[child], tried[child], count[child] = left[depth] ^ carts[cart], total, 0, 0
        if left[child] == 0:
            best, limit = path[:child].copy(), total
            continue
        for other in usable[depth, : count[depth]]:
            if total + excess[other] >= limit:
                break
            if not carts[other] & carts[cart]:
                usable[child, count[child]] = other
                count[child] += 1
        wanted[child] = _scarcest(carts, usable[child, : count[child]], left[child], offers)
        work += count[depth] + totes * count[child]
        depth += wanted[child] != 0
    return best, depth < 0


@subroutine
def _scarcest(carts: Ints, usable: NDArray[np.int32], left: int, offers: Ints) -> int:
    """The bit of the tote that the fewest usable carts hold, or 0 if none holds one of those `left`."""
    for tote in range(len(offers)):
        offers[tote] = 0
    for cart in usable:
        bits = carts[cart]
        for tote in range(len(offers)):
            offers[tote] += bits >> tote & 1
    fewest, scarcest = len(usable) + 1, 0
    for tote in range(len(offers)):
        if left >> tote & 1 and offers[tote] < fewest:
            fewest, scarcest = offers[tote], 1 << tote
    return scarcest if fewest else 0
