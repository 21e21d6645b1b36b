"""The self-adjusting price at which a search may overload its carts."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvers.compiled import subroutine

TALLY = np.dtype(
    [
        ("length", np.float64),
        ("best", np.float64),  # The least length so far with no cart overloaded.
        ("price", np.float64),  # Of one whole cartload too much.
        ("carts", np.int64),
        ("overloaded", np.int64),
    ]
)
"""The running totals of a search."""

_FULL = 1 + 1e-12
"""A cart is full at a share of 1. Sums of shares may be off by a little."""
_LEAST_PRICE, _FIRST_PRICE, _MOST_PRICE = 0.1, 10.0, 1e4
"""These are multiples of the mean tour."""
_TIME_WITHOUT_OVERLOAD = 0.2


def new_tally(length: float, carts: int) -> NDArray[Any]:
    """The totals of a plan that overloads no cart, as an array of one record."""
    return np.array([(length, length, _FIRST_PRICE * length / carts, carts, 0)], TALLY)


@subroutine
def overload_of(share: float) -> float:
    return max(share - _FULL, 0.0)


@subroutine
def adjust_price(tallies: NDArray[Any], rate: float) -> None:
    """Move the price a little, so that no cart is overloaded for a steady share of the time."""
    tally = tallies[0]
    price = tally.price * (1 + rate * (_TIME_WITHOUT_OVERLOAD - (tally.overloaded == 0)))
    mean_tour = max(tally.best / tally.carts, 1e-9)
    tally.price = min(max(price, _LEAST_PRICE * mean_tour), _MOST_PRICE * mean_tour)
