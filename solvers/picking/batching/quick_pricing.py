"""Look near given carts for ones that walk less than the prices of their totes add up to."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.picking.batching.least_lengths import LeastLengths, measure_with_each
from solvers.picking.batching.pricing import Found, Prices, fits_beside, note
from solvers.references import by_reference

_GAIN = 1e-6


class _Scratch(NamedTuple):
    rest: Ints
    """The cart without one of its totes."""
    carried: Floats
    extras: Ints
    measured: Floats


@kernel
def improve_carts(least: LeastLengths, shares: Floats, prices: Prices, starts: Found, found: Found) -> None:
    """From each of the `starts`, keep adding or swapping the tote that gains most. Note each gainful cart."""
    lengths, (totes, measures) = by_reference(least), shares.shape
    cart = np.empty(found.totes.shape[1] + 1, np.int64)
    scratch = _Scratch(np.empty_like(cart), np.empty(measures), np.empty(totes, np.int64), np.empty(totes))
    for start in range(starts.size[0]):
        size, length = 0, starts.length[start]
        for tote in starts.totes[start]:
            cart[size], size = tote, size + (tote >= 0)
        while True:
            place, tote, length = _best_change(lengths, shares, prices.of_tote, cart[:size], length, scratch)
            if place < 0:
                break
            cart[place], size = tote, max(size, place + 1)
            if _sum_over(prices.of_tote, cart[:size]) + prices.of_cart > length * (1 + _GAIN):
                note(found, cart[:size], length)


@subroutine
def _best_change(
    lengths: LeastLengths, shares: Floats, price: Floats, cart: Ints, length: float, scratch: _Scratch
) -> tuple[int, int, float]:
    """The place in the cart, or after it, to put another tote; that tote; and the new length.

    The place is -1 if no change gains.
    """
    rest, carried, extras, measured = scratch
    best, change = _sum_over(price, cart) - length * (1 - _GAIN), (-1, -1, length)
    for place in range(len(cart) + 1):
        kept = _all_but(shares, cart, place, rest, carried)
        earned, measured[0] = _sum_over(price, rest[:kept]), 0.0
        if kept:
            measure_with_each(lengths, rest[1:kept], rest[:1], measured)
        count = 0
        for tote in range(len(price)):
            may_gain = earned + price[tote] - measured[0] > best
            if may_gain and fits_beside(shares, carried, tote) and not _is_among(cart, tote):
                extras[count], count = tote, count + 1
        measure_with_each(lengths, rest[:kept], extras[:count], measured)
        for extra in range(count):
            gain = earned + price[extras[extra]] - measured[extra]
            if gain > best:
                best, change = gain, (place, extras[extra], measured[extra])
    return change


@subroutine
def _sum_over(price: Floats, cart: Ints) -> float:
    total = 0.0
    for tote in cart:
        total += price[tote]
    return total


@subroutine
def _is_among(cart: Ints, tote: int) -> bool:
    is_among = False
    for other in cart:
        is_among |= other == tote
    return is_among


@subroutine
def _all_but(shares: Floats, cart: Ints, place: int, rest: Ints, carried: Floats) -> int:
    """Copy a cart to `rest` without the tote at `place`, weigh that, and return its size."""
    kept = 0
    for measure in range(len(carried)):
        carried[measure] = 0.0
    for other, tote in enumerate(cart):
        if other != place:
            rest[kept], kept = tote, kept + 1
            for measure in range(len(carried)):
                carried[measure] += shares[tote, measure]
    return kept
