"""From a history of orders to the tours that are to be expected, so that the search does not fit chance."""

from collections import Counter
from collections.abc import Iterable
from itertools import chain, pairwise

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.picking.reach import allows_any_order
from solvers.picking.slotting.problem import SlottingProblem

Forecast = dict[tuple[int, ...], float]
"""Sets of items that one tour takes, each with how often that is expected in as long as the history took."""

_FEWEST_ORDERS = 80
"""A shorter history says too little about what is chance in it."""
_MOST_COPIES, _MOST_STOPS, _MOST_PAIRS_OF_STOPS = 16, 200_000, 5_000_000
_MOST_DISCOUNT = 0.75
_SHUFFLED = 0.2
"""This share of the lines changes orders, since items that met once need not meet again."""
_ON_CARTS, _MOST_ON_A_CART = 0.3, 4
"""This share of the orders travels on half-full carts of strangers, and the rest alone.

Good batching lies between the two: it matches most orders with others that go their way, but not all.
"""


def as_it_was(tours: Iterable[Iterable[int]]) -> Forecast:
    """The forecast that these very tours are walked again."""
    return dict(Counter(tuple(sorted(set(tour))) for tour in tours))


def forecast_of(problem: SlottingProblem, rng: np.random.Generator) -> Forecast:
    """Blur several copies of the history, unless one-way aisles might then keep an order's lines apart."""
    places, orders = problem.places, problem.orders
    if len(orders) < _FEWEST_ORDERS or not allows_any_order(places.layout, places.start, places.end):
        return as_it_was(orders)
    sizes, lines = np.array(list(map(len, orders))), np.fromiter(chain.from_iterable(orders), np.int64)
    copies = max(1, min(_MOST_COPIES, _MOST_STOPS // len(lines), _MOST_PAIRS_OF_STOPS // (sizes**2).sum()))
    items = _discounted(lines, copies, np.flatnonzero(problem.is_stocked), rng)
    shuffled = np.flatnonzero(rng.random(len(items)) < _SHUFFLED)
    items[shuffled] = rng.permutation(items[shuffled])
    listed, ends = items.tolist(), np.tile(sizes, copies).cumsum().tolist()
    drawn = [listed[start:end] for start, end in pairwise([0, *ends])]
    rng.shuffle(drawn)
    size = min(max(1, round(problem.orders_per_cart / 2)), _MOST_ON_A_CART)
    on_carts = int(_ON_CARTS * len(drawn)) // size * size
    carts = (chain.from_iterable(drawn[first : first + size]) for first in range(0, on_carts, size))
    return {tour: times / copies for tour, times in as_it_was(chain(carts, drawn[on_carts:])).items()}


def _discounted(lines: Ints, copies: int, stocked: Ints, rng: np.random.Generator) -> Ints:
    """Repeat the lines, with a part of a line taken from each item and given to those that have fewest.

    This is absolute discounting. The more items were ordered just once, the more of the next orders will be
    for items that were not ordered at all. Those never come out ahead of any that were.
    """
    counts, items = np.bincount(lines, minlength=stocked.max() + 1), np.tile(lines, copies)
    once, twice = int((counts == 1).sum()), int((counts == 2).sum())
    discount = int(copies * min(once / max(once + 2 * twice, 1), _MOST_DISCOUNT))
    by_item = np.lexsort((rng.random(len(items)), items))
    turn = np.arange(len(items)) - np.searchsorted(items[by_item], items[by_item])
    given_up, stocked = rng.permutation(by_item[turn < discount]), rng.permutation(stocked)
    gifts = _topping_up((copies * counts[stocked] - discount).clip(min=0), len(given_up))
    items[given_up] = stocked[np.searchsorted(gifts.cumsum(), np.arange(len(given_up)) + 0.5)]
    return items


def _topping_up(amounts: Ints, total: int) -> Floats:
    """Share out a total so that the smallest amounts rise to one level."""
    level = ((np.sort(amounts).cumsum() + total) / np.arange(1, len(amounts) + 1)).min()
    return np.asarray(level - amounts).clip(min=0)
