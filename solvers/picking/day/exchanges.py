"""Move totes between two carts, or onto a new one, and give the carts other turns if they need them."""

import numpy as np

from solvers.compiled import subroutine
from solvers.picking.batching.cart_tours import (
    Goods,
    OpenCarts,
    add_line,
    draw_from,
    drop_lines,
    tidy_tour,
    tour_length,
)
from solvers.picking.day.shifts import TIME_TOLERANCE
from solvers.picking.day.timetable import Day, Timetable, link, retime, sum_up, tour_seconds, unlink
from solvers.picking.day.turns import Guide, lateness_added, neighbour, some_turn, try_another_turn
from solvers.random_numbers import below

SPARE_ROWS = 2
"""The last rows of the tours keep the two carts as they were before a move."""

_NEW_CART_CHANCE, _NEW_CART_CHANCE_IN_RESCUE = 0.01, 0.2
_PARTNERS_TRIED = 6
_TURNS_TRIED = 4
_WORTH_TIDYING = 0.004
"""A move that misses acceptance by less than this share of its tours gets them tidied."""


@subroutine
def try_exchange(
    goods: Goods,
    carts: OpenCarts,
    day: Day,
    table: Timetable,
    guide: Guide,
    tote: int,
    tolerance: float,
    is_rescue: bool,
) -> None:
    """Put a tote on another cart, if that adds less than `tolerance` in work and lateness.

    Most moves fail on their work alone. Only a rescue is timed however much work it adds.
    """
    own, chance = table.cart[tote], _NEW_CART_CHANCE_IN_RESCUE if is_rescue else _NEW_CART_CHANCE
    if np.random.random() < chance and table.unused[0]:
        other = table.unused[table.unused[0]]
        table.unused[0] -= 1
        link(table, other, some_turn(day, table, guide, tote))
        table.end[other] = table.end[table.before[other]]
    else:
        other = _partner(goods, day, table, guide, tote, is_rescue)
        if other < 0:
            return
    leaving, count = _choose_totes(goods, carts, day, table, guide, tote, other)
    is_in_time = is_rescue or count == leaving or _may_join(day, table, guide.moving[leaving], own)
    if is_in_time and _has_room(day, table, guide, own, other, leaving, count):
        _copy_row(carts, own, len(carts.size) - 1)
        _copy_row(carts, other, len(carts.size) - 2)
        before = table.length[own] + table.length[other]
        limit = np.inf if is_rescue else before * (1 + _WORTH_TIDYING) + tolerance * day.speed
        if _reload(goods, carts, day, guide, own, other, leaving, count, limit):
            _settle(goods, carts, day, table, guide, own, other, tolerance, is_rescue)
        else:
            _restore_rows(carts, own, other)
            for moved in guide.moving[:count]:
                for line in range(goods.first_line[moved], goods.first_line[moved + 1]):
                    draw_from(goods, carts, line, table.source[line])
    for cart in (own, other):
        if carts.size[cart] == 2:
            unlink(table, cart)
            table.unused[0] += 1
            table.unused[table.unused[0]] = cart


@subroutine
def _partner(goods: Goods, day: Day, table: Timetable, guide: Guide, tote: int, at_any_time: bool) -> int:
    """Draw a cart that picks near a tote or at about its time, and that it might join; or return -1."""
    own, first = table.cart[tote], goods.first_line[tote]
    for _ in range(_PARTNERS_TRIED):
        if below(2 if at_any_time else 5):
            line = first + below(goods.first_line[tote + 1] - first)
            near = goods.tote[neighbour(guide.by_place, guide.place_rank[line])]
        else:
            near = neighbour(guide.by_time, guide.time_rank[tote])
        cart = table.cart[near]
        if (
            cart != own
            and day.group[near] == day.group[tote]
            and (at_any_time or _may_join(day, table, tote, cart))
        ):
            return int(cart)
    return -1


@subroutine
def _may_join(day: Day, table: Timetable, tote: int, cart: int) -> bool:
    """Whether a tour as long as the cart's lies between both releases and both due times, or present ends."""
    ready = max(day.release[tote], table.release[cart])
    due = min(max(day.due[tote], table.end[table.cart[tote]]), max(table.due[cart], table.end[cart]))
    return bool(ready + table.seconds[cart] <= due + TIME_TOLERANCE)


@subroutine
def _choose_totes(
    goods: Goods, carts: OpenCarts, day: Day, table: Timetable, guide: Guide, tote: int, other: int
) -> tuple[int, int]:
    """List the totes that leave the tote's cart, then those that join it. Return where each list ends."""
    own, kind = table.cart[tote], below(100)
    guide.moving[0], leaving = tote, 1
    if kind < 4 or (kind < 50 and carts.size[other] == 2):
        for place in range(1, carts.size[own] - 1):
            fellow = goods.tote[carts.tours[own, place]]
            is_alike = (
                day.due[fellow] <= day.due[tote] if kind % 2 else day.release[fellow] >= day.release[tote]
            )
            if carts.tours[own, place] == goods.first_line[fellow] and fellow != tote and is_alike:
                guide.moving[leaving] = fellow
                leaving += 1
    elif kind >= 90:
        leaving = _draw_tote(goods, carts, guide, own, leaving)
    count = leaving
    if carts.size[other] > 2 and (below(2) or not _has_room(day, table, guide, own, other, leaving, count)):
        for _ in range(max(1, leaving + (below(3) - 1 if below(5) == 0 else 0))):
            count = _draw_tote(goods, carts, guide, other, count)
    return leaving, count


@subroutine
def _draw_tote(goods: Goods, carts: OpenCarts, guide: Guide, cart: int, count: int) -> int:
    tote = goods.tote[carts.tours[cart, 1 + below(carts.size[cart] - 2)]]
    for place in range(count):
        if guide.moving[place] == tote:
            return count
    guide.moving[count] = tote
    return count + 1


@subroutine
def _has_room(
    day: Day, table: Timetable, guide: Guide, own: int, other: int, leaving: int, count: int
) -> bool:
    for measure in range(3):
        passed = 0.0
        for place in range(count):
            passed += day.load[guide.moving[place], measure] * (1 if place < leaving else -1)
        if (
            max(table.carried[own, measure] - passed, table.carried[other, measure] + passed)
            > day.capacity[measure]
        ):
            return False
    return True


@subroutine
def _reload(
    goods: Goods,
    carts: OpenCarts,
    day: Day,
    guide: Guide,
    own: int,
    other: int,
    leaving: int,
    count: int,
    limit: float,
) -> bool:
    """Exchange the listed totes. Give up, and return false, once the two tours reach `limit` in length."""
    for place in range(count):
        tote = guide.moving[place]
        cart = own if place < leaving else other
        drop_lines(goods, carts, cart, goods.first_line[tote], goods.first_line[tote + 1])
    length = tour_length(goods, carts, own) + tour_length(goods, carts, other)
    if count == leaving and carts.size[own] == 2:
        length -= day.tour_seconds * day.speed
    for place in range(count):
        tote = guide.moving[place]
        for line in range(goods.first_line[tote], goods.first_line[tote + 1]):
            length += add_line(goods, carts, other if place < leaving else own, line, len(goods.options))
            if length >= limit:
                return False
    return True


@subroutine
def _settle(
    goods: Goods,
    carts: OpenCarts,
    day: Day,
    table: Timetable,
    guide: Guide,
    own: int,
    other: int,
    tolerance: float,
    is_rescue: bool,
) -> None:
    """Tidy and time two carts that have been reloaded, and keep them or put them back as they were."""
    lengths = tidy_tour(goods, carts, own), tidy_tour(goods, carts, other)
    first = tour_seconds(day, lengths[0], carts.size[own] - 2)
    second = tour_seconds(day, lengths[1], carts.size[other] - 2)
    allowed = tolerance + table.seconds[own] + table.seconds[other] - first - second
    fits = first <= day.longest[table.picker[own]] and second <= day.longest[table.picker[other]]
    is_kept = is_timed = fits and allowed > (-np.inf if is_rescue else 0.0)
    earlier = table.length[own], table.length[other]
    if is_timed:
        _enter(goods, carts, day, table, own, other, lengths)
        is_kept = lateness_added(table, guide) < allowed
        for attempt in range(_TURNS_TRIED):
            cart = own if attempt % 2 else other
            if not is_kept and carts.size[cart] > 2:
                tote = goods.tote[carts.tours[cart, 1]]
                is_kept = try_another_turn(goods, carts, day, table, guide, tote, allowed)
    if not is_kept:
        _restore_rows(carts, own, other)
    for cart in (own, other):
        for line in carts.tours[cart, 1 : carts.size[cart] - 1]:
            if is_kept:
                table.source[line] = carts.source[line]
            else:
                draw_from(goods, carts, line, table.source[line])
    if is_timed and not is_kept:
        _enter(goods, carts, day, table, own, other, earlier)


@subroutine
def _enter(
    goods: Goods,
    carts: OpenCarts,
    day: Day,
    table: Timetable,
    own: int,
    other: int,
    lengths: tuple[float, float],
) -> None:
    sum_up(goods, carts, day, table, own, lengths[0])
    sum_up(goods, carts, day, table, other, lengths[1])
    for cart in (own, other):
        retime(goods, carts, day, table, cart)


@subroutine
def _copy_row(carts: OpenCarts, row: int, onto: int) -> None:
    carts.size[onto] = carts.size[row]
    for place in range(carts.size[row]):
        carts.tours[onto, place] = carts.tours[row, place]


@subroutine
def _restore_rows(carts: OpenCarts, own: int, other: int) -> None:
    _copy_row(carts, len(carts.size) - 1, own)
    _copy_row(carts, len(carts.size) - 2, other)
