"""Lengths that no tour of a cart can beat, for the bounds. They are exact wherever that is affordable.

A narrow layout is swept, with its one-way signs, pick classes and scattered lines left out. Otherwise a few
lines of the cart that lie far apart are routed by Held and Karp's dynamic program, each from any of its
sources. Leaving out a rule or a line never makes a tour longer, so both are valid.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.control import Control
from solvers.picking.batching.cart_tours import Goods
from solvers.picking.batching.goods import goods_of, no_goods
from solvers.picking.batching.problem import BatchProblem, most_totes
from solvers.picking.batching.swept_lengths import (
    EVERY_LANE,
    SweptLengths,
    length_in,
    measure_lanes,
    no_sweep,
    put_on,
    swept_lengths,
)
from solvers.picking.graph import ANY_TIME
from solvers.references import by_reference
from solvers.vectors import LANES

_MOST_WORK = 1e9
"""The steps that the dynamic program may take for all conceivable carts together."""
_WORK_FOR_A_CART = 2e4, 1e6
"""The least and the most that it may take for one, which is enough for a dozen lines."""
_MOST_TOTES, _MOST_POINTS = 400, 2500
"""For more totes or points than this, distances are not measured."""


class LeastLengths(NamedTuple):
    is_swept: bool
    is_exact: bool
    """Whether every cart has a tour as short as it is said to be."""
    swept: SweptLengths
    goods: Goods
    chosen: Ints
    """The lines that the dynamic program routes, which may be as many as this has room for."""
    shortest: Floats
    """For each set of chosen lines, the shortest walk through it to each of their sources."""
    work: Ints
    """One number: the steps taken so far."""

    def of(self, carts: Sequence[Sequence[int]]) -> Floats:
        """The least length of each cart, given by its totes."""
        if self.is_swept:
            return self.swept.of(carts)
        return np.array([_measure_cart(self, np.array(cart, np.int64)) for cart in carts])


def least_lengths(problem: BatchProblem, totes: Sequence[int], control: Control[Any]) -> LeastLengths | None:
    """Prepare to measure carts of these totes, numbered from 0. Return None if there is no good way."""
    is_complete = all(line.has_every_source for tote in totes for line in problem.totes[tote].lines)
    own = [problem.totes[tote] for tote in totes]
    own = [tote._replace(lines=tuple(line for line in tote.lines if line.has_every_source)) for tote in own]
    problem, everything = replace(problem, totes=own), range(len(own))
    lines = [line for tote in own for line in tote.lines]
    fixed = sum(len(line.sources) == 1 for line in lines)
    if not lines:
        return None
    is_directed = problem.places.layout.is_directed
    sweep_is_exact = is_complete and problem.is_plain(everything) and not is_directed
    routed, on_a_cart = _affordable_lines(problem)
    points = {problem.places.picks[source].point for line in lines for source in line.sources}
    can_route = len(own) <= _MOST_TOTES and len(points) <= _MOST_POINTS
    prefers_sweep = sweep_is_exact or not can_route or (2 * fixed > len(lines) and routed < on_a_cart)
    work = np.zeros(1, np.int64)
    if prefers_sweep and (swept := _relaxed_sweep(problem)):
        return LeastLengths(True, sweep_is_exact, swept, no_goods(), work[:0], np.zeros((0, 0)), work)
    if not can_route or (measured := goods_of(problem, everything, control)) is None:
        return None
    is_exact = is_complete and fixed == len(lines) and routed == on_a_cart
    shortest = np.zeros((1 << routed, routed * max(len(line.sources) for line in lines)))
    return LeastLengths(False, is_exact, no_sweep(), measured[0], np.zeros(routed, np.int64), shortest, work)


def _relaxed_sweep(problem: BatchProblem) -> SweptLengths | None:
    places, layout = problem.places, problem.places.layout
    if layout.is_directed:
        places = replace(places, layout=replace(layout, one_way=np.zeros_like(layout.one_way)))
    fixed = [
        [places.picks[line.sources[0]] for line in tote.lines if len(line.sources) == 1]
        for tote in problem.totes
    ]
    return swept_lengths(places, fixed)


def _affordable_lines(problem: BatchProblem) -> tuple[int, int]:
    """How many lines of a cart the dynamic program can afford to route, and the most that a cart has."""
    count, per_cart = len(problem.totes), most_totes(problem.shares(range(len(problem.totes))))
    on_a_cart = sum(sorted(len(tote.lines) for tote in problem.totes)[-per_cart:])
    sources = float(np.mean([len(line.sources) for tote in problem.totes for line in tote.lines]))
    carts = np.cumprod((count - np.arange(min(per_cart, 8))) / np.arange(1, min(per_cart, 8) + 1)).sum()
    budget, routed = np.clip(_MOST_WORK / carts, *_WORK_FOR_A_CART), 1
    while routed < on_a_cart and 2 ** (routed - 1) * ((routed + 1) * sources) ** 2 <= budget:
        routed += 1
    return routed, on_a_cart


@subroutine
def measure_with_each(lengths: LeastLengths, cart: Ints, extras: Ints, found: Floats) -> None:
    """Fill `found` with the least length of the `cart` if each one of the `extras` joined it."""
    if not lengths.is_swept:
        for place, extra in enumerate(extras):
            found[place] = _route_chosen(lengths, _choose_lines(lengths, cart, extra))
        return
    swept = lengths.swept
    for first in range(0, len(extras), LANES):
        lanes = min(LANES, len(extras) - first)
        for tote in cart:
            put_on(swept, tote, EVERY_LANE)
        for lane in range(lanes):
            put_on(swept, extras[first + lane], 1 << lane)
        measure_lanes(swept)
        for lane in range(lanes):
            found[first + lane] = length_in(swept, lane)
        lengths.work[0] += 2 * (len(swept.transitions) + len(swept.offset))


@kernel
def _measure_cart(least: LeastLengths, cart: Ints) -> float:
    lengths = by_reference(least)
    return _route_chosen(lengths, _choose_lines(lengths, cart[1:], cart[0]))


@subroutine
def _choose_lines(lengths: LeastLengths, cart: Ints, extra: int) -> int:
    """Keep choosing the line that lies farthest from the depots and the chosen ones. Return their number."""
    goods, chosen = lengths.goods, lengths.chosen
    for count in range(len(chosen)):
        farthest = -1.0
        for place in range(len(cart) + 1):
            tote = cart[place] if place < len(cart) else extra
            for line in range(goods.first_line[tote], goods.first_line[tote + 1]):
                away = _remoteness(goods, line, chosen[:count])
                if away > farthest:
                    farthest, chosen[count] = away, line
                lengths.work[0] += 10 * (count + 1)
        if farthest < 0:
            return count
    return len(chosen)


@subroutine
def _remoteness(goods: Goods, line: int, chosen: Ints) -> float:
    """How far a line's nearest source is from the start and the chosen lines; -1 if it is one of them."""
    least = np.inf
    for option in range(goods.first_option[line], goods.first_option[line + 1]):
        point = goods.point[goods.options[option]]
        least = min(least, goods.distance[0, point])
        for other in chosen:
            if other == line:
                return -1.0
            least = min(least, goods.distance[goods.point[goods.options[goods.first_option[other]]], point])
    return least


@subroutine
def _route_chosen(lengths: LeastLengths, count: int) -> float:
    """The shortest tour through one source of each chosen line, class by class."""
    goods, chosen, shortest = lengths.goods, lengths.chosen, lengths.shortest
    stride = shortest.shape[1] // len(chosen)
    for done in range(1, 1 << count):
        for last in range(count):
            if done >> last & 1:
                line, before = chosen[last], done ^ 1 << last
                is_in_turn = _may_follow(goods, chosen[:count], before, line)
                first, end = goods.first_option[line], goods.first_option[line + 1]
                for option, source in enumerate(goods.options[first:end]):
                    way = _way_to(lengths, count, before, goods.point[source]) if is_in_turn else np.inf
                    shortest[done, last * stride + option] = way
    return _way_to(lengths, count, (1 << count) - 1, 1)


@subroutine
def _may_follow(goods: Goods, chosen: Ints, done: int, line: int) -> bool:
    for place, other in enumerate(chosen):
        if done >> place & 1 and ANY_TIME < goods.stage[line] < goods.stage[other]:
            return False
    return True


@subroutine
def _way_to(lengths: LeastLengths, count: int, done: int, point: int) -> float:
    """The shortest walk from the start through a set of the chosen lines to a point."""
    goods, stride = lengths.goods, lengths.shortest.shape[1] // len(lengths.chosen)
    least = np.inf if done else goods.distance[0, point]
    for last in range(count):
        if done >> last & 1:
            line = lengths.chosen[last]
            sources = goods.options[goods.first_option[line] : goods.first_option[line + 1]]
            for option, source in enumerate(sources):
                walked = lengths.shortest[done, last * stride + option]
                least = min(least, walked + goods.distance[goods.point[source], point])
            lengths.work[0] += 4 + 2 * len(sources)
    return float(least)
