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
    """Between points; infinite where no way leads. Points 0 and 1 are the start and the end depot."""
    first_line: Ints
    """Of each tote, and then the number of lines."""
    tote: Ints
    stage: Ints
    quantity: Floats
    first_option: Ints
    """Where each line's sources start in `options`, and where the last line's end."""
    options: Ints
    point: Ints
    """Of each source."""


class OpenCarts(NamedTuple):
    tours: Ints
    """A row for each cart: its lines in picking order, from depot to depot."""
    size: Ints
    """Of each row, the depots included."""
    source: Ints
    """Of each line; -1 while it is on no cart."""
    at: Ints
    """The point of that source."""
    spare: Floats


@subroutine
def tour_length(goods: Goods, bench: OpenCarts, cart: int) -> float:
    """An empty cart stays where it is."""
    tours, at, length = bench.tours, bench.at, 0.0
    for place in range(1, bench.size[cart]):
        length += goods.distance[at[tours[cart, place - 1]], at[tours[cart, place]]]
    return length if bench.size[cart] > 2 else 0.0


@subroutine
def draw_from(goods: Goods, bench: OpenCarts, line: int, source: int) -> None:
    """Put a line's units back, and take them from `source` unless that is -1."""
    if bench.source[line] >= 0:
        bench.spare[bench.source[line]] += goods.quantity[line]
    bench.source[line] = source
    if source >= 0:
        bench.spare[source] -= goods.quantity[line]
        bench.at[line] = goods.point[source]


@subroutine
def add_line(goods: Goods, bench: OpenCarts, cart: int, line: int, choices: int) -> float:
    """Add a line at the cheapest place that its class allows, from the best of its first `choices` sources.

    Returns the added length. If that is infinite, the line was left off.
    """
    distance, stage, tours, at, size = goods.distance, goods.stage, bench.tours, bench.at, bench.size[cart]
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
        if bench.spare[source] >= goods.quantity[line] - LOAD_TOLERANCE:
            point, before = goods.point[source], at[tours[cart, first - 1]]
            for place in range(first, last + 1):
                after = at[tours[cart, place]]
                added = distance[before, point] + distance[point, after] - distance[before, after]
                if added < least - _GAIN:
                    least, best_place, best_source = added, place, source
                before = after
    if best_place:
        for place in range(size, best_place, -1):
            tours[cart, place] = tours[cart, place - 1]
        tours[cart, best_place], bench.size[cart] = line, size + 1
        draw_from(goods, bench, line, best_source)
    return least + distance[0, 1] if size == 2 else least


@subroutine
def drop_lines(goods: Goods, bench: OpenCarts, cart: int, first: int, end: int) -> None:
    """Take the lines numbered from `first` up to `end` off a cart."""
    tours, kept = bench.tours, 0
    for place in range(bench.size[cart]):
        line = tours[cart, place]
        if first <= line < end:
            draw_from(goods, bench, line, -1)
        else:
            tours[cart, kept] = line
            kept += 1
    bench.size[cart] = kept


@subroutine
def tidy_tour(goods: Goods, bench: OpenCarts, cart: int) -> float:
    """Reverse stretches of a tour, and give each line its best place and source again. Returns its length."""
    _reverse_stretches(goods, bench, cart)
    for place in range(1, bench.size[cart] - 1):
        line = bench.tours[cart, place]
        drop_lines(goods, bench, cart, line, line + 1)
        if add_line(goods, bench, cart, line, len(goods.options)) == np.inf:
            return np.inf  # Rounding has left its source a speck short.
    return tour_length(goods, bench, cart)


@subroutine
def _reverse_stretches(goods: Goods, bench: OpenCarts, cart: int) -> None:
    """2-opt, for distances that may differ by direction. A stretch holds no more than one pick class."""
    distance, tours, at, end = goods.distance, bench.tours, bench.at, bench.size[cart] - 1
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
