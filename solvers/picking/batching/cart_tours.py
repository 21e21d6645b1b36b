"""A few carts taken aside to be worked on, and the edits to their tours."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import subroutine
from solvers.picking.batching.problem import LOAD_TOLERANCE
from solvers.picking.graph import ANY_TIME

_GAIN = 1e-7


class Goods(NamedTuple):
    """The totes of one search. Lines are numbered tote by tote, and the two depots follow as if lines."""

    distance: Floats
    """The distance between each two points, infinite where no way leads.

    Points 0 and 1 are the start and the end depot.
    """
    first_line: Ints
    """The first line of each tote, and then the number of lines."""
    tote: Ints
    stage: Ints
    quantity: Floats
    first_option: Ints
    """Where each line's sources start in `options`, and where the last line's end."""
    options: Ints
    point: Ints
    """The point at which each source lies."""
    is_symmetric: bool = False
    """Whether each distance is known to be the same both ways, which halves the looking up."""


class OpenCarts(NamedTuple):
    tours: Ints
    """A row for each cart: its lines in picking order, from depot to depot."""
    size: Ints
    """The size of each row of `tours`, the depots included."""
    source: Ints
    """The source of each line, or -1 while it is on no cart."""
    at: Ints
    """The point of each line's source."""
    spare: Floats


@subroutine
def tour_length(goods: Goods, carts: OpenCarts, cart: int) -> float:
    """Return the length of a cart's tour, which is 0 for an empty cart."""
    tours, at, length = carts.tours, carts.at, 0.0
    for place in range(1, carts.size[cart]):
        length += goods.distance[at[tours[cart, place - 1]], at[tours[cart, place]]]
    return length if carts.size[cart] > 2 else 0.0


@subroutine
def draw_from(goods: Goods, carts: OpenCarts, line: int, source: int) -> None:
    """Put a line's units back, and take them from `source` unless that is -1."""
    if carts.source[line] >= 0:
        carts.spare[carts.source[line]] += goods.quantity[line]
    carts.source[line] = source
    if source >= 0:
        carts.spare[source] -= goods.quantity[line]
        carts.at[line] = goods.point[source]


@subroutine
def add_line(goods: Goods, carts: OpenCarts, cart: int, line: int, choices: int) -> float:
    """Add a line at the cheapest place that its class allows, from the best of its first `choices` sources.

    Returns the added length. If that is infinite, the line was left off.
    """
    stage, tours, size = goods.stage, carts.tours, carts.size[cart]
    first, last = 1, size - 1
    if stage[line] != ANY_TIME:
        for place in range(size - 2, 0, -1):
            if stage[tours[cart, place]] > stage[line]:
                last = place
            elif ANY_TIME < stage[tours[cart, place]] < stage[line]:
                first = place + 1
                break
    least, best_place, best_source = np.inf, 0, 0
    options = goods.first_option[line]
    for option in range(options, min(options + choices, goods.first_option[line + 1])):
        source = goods.options[option]
        if least > _GAIN and carts.spare[source] >= goods.quantity[line] - LOAD_TOLERANCE:
            added, place = _cheapest_place(goods, carts, cart, goods.point[source], first, last)
            if added < least - _GAIN:
                least, best_place, best_source = added, place, source
    if best_place:
        for place in range(size, best_place, -1):
            tours[cart, place] = tours[cart, place - 1]
        tours[cart, best_place], carts.size[cart] = line, size + 1
        draw_from(goods, carts, line, best_source)
    return least + goods.distance[0, 1] if size == 2 else least


@subroutine
def _cheapest_place(
    goods: Goods, carts: OpenCarts, cart: int, point: int, first: int, last: int
) -> tuple[float, int]:
    """The least that a point adds before any place from `first` to `last`, and that place.

    Indices are unsigned, which spares the check for negative ones in the search's innermost loop.
    """
    distance, tour, at, here = goods.distance, carts.tours[cart], carts.at, np.uint64(point)
    least, best_place, before = np.inf, 0, np.uint64(at[tour[first - 1]])
    there = distance[here, before] if goods.is_symmetric else distance[before, here]
    for place in range(first, last + 1):
        after = np.uint64(at[np.uint64(tour[np.uint64(place)])])
        onward = distance[here, after]
        added = there + onward - distance[before, after]
        if added < least - _GAIN:
            least, best_place = added, place
            if added <= _GAIN:
                break
        before, there = after, onward if goods.is_symmetric else distance[after, here]
    return least, best_place


@subroutine
def drop_lines(goods: Goods, carts: OpenCarts, cart: int, first: int, end: int) -> None:
    """Take the lines numbered from `first` up to `end` off a cart."""
    tours, kept = carts.tours, 0
    for place in range(carts.size[cart]):
        line = tours[cart, place]
        if first <= line < end:
            draw_from(goods, carts, line, -1)
        else:
            tours[cart, kept] = line
            kept += 1
    carts.size[cart] = kept


@subroutine
def tidy_tour(goods: Goods, carts: OpenCarts, cart: int) -> float:
    """Reverse stretches of a tour, give each line its best place and source, and return its length."""
    _reverse_stretches(goods, carts, cart)
    for place in range(1, carts.size[cart] - 1):
        line = carts.tours[cart, place]
        drop_lines(goods, carts, cart, line, line + 1)
        if add_line(goods, carts, cart, line, len(goods.options)) == np.inf:
            return np.inf  # Rounding has left its source slightly short.
    return tour_length(goods, carts, cart)


@subroutine
def _reverse_stretches(goods: Goods, carts: OpenCarts, cart: int) -> None:
    """Apply 2-opt, for distances that may differ by direction. A stretch holds at most one pick class."""
    distance, tours, at, end = goods.distance, carts.tours, carts.at, carts.size[cart] - 1
    for first in range(1, end - 1):
        before, head = at[tours[cart, first - 1]], at[tours[cart, first]]
        stage, turning = goods.stage[tours[cart, first]], 0.0
        for last in range(first + 1, end):
            own = goods.stage[tours[cart, last]]
            if own != stage and min(own, stage) != ANY_TIME:
                break
            stage = max(stage, own)
            inner, tail, after = at[tours[cart, last - 1]], at[tours[cart, last]], at[tours[cart, last + 1]]
            turning += distance[tail, inner] - distance[inner, tail]
            joins = distance[before, tail] + distance[head, after]
            if turning + joins < distance[before, head] + distance[tail, after] - _GAIN:
                for step in range((last - first + 1) // 2):
                    one, other = first + step, last - step
                    tours[cart, one], tours[cart, other] = tours[cart, other], tours[cart, one]
                break
