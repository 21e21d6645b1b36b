"""The kernel of the annealer: swap the items of two slots, at a price for each item that is not at home."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.picking.slotting.distances import Distances
from solvers.picking.slotting.tours import Tours, change_in_swap, relocate

_WORK_IN_A_TRY = 8
"""Choosing a swap takes about as long as weighing it on so many stops."""
_LEAST_SHARE_OF_A_WALK = 0.15
"""An item that goes farther from the depots seldom costs less than this share of the walk to it alone."""
_LONG_SHOTS = 0.03
"""This share of the swaps that look hopeless is weighed all the same."""


class Ranking(NamedTuple):
    """The slots in some order, kind by kind."""

    slots: Ints
    rank: Ints
    """Where each slot stands in `slots`."""


class Slots(NamedTuple):
    point: Ints
    kind: Ints
    capacity: Floats
    walk: Floats
    """The length of a tour to each slot alone."""
    first_of_kind: Ints
    """Where the slots of each kind start in a ranking, and where those of the last one end."""
    by_walk: Ranking
    """The slots nearest the depots come first."""
    by_place: Ranking
    """Neighbours in an aisle stand side by side."""


class Items(NamedTuple):
    volume: Floats
    is_stocked: Flags
    lines: Floats
    """How often each item is expected to be picked."""
    work: Ints
    """The stops on all the tours of each item."""
    lottery: Ints
    """The items that may move, the busier ones several times."""
    slot: Ints
    in_slot: Ints
    """The item in each slot."""
    away: Ints
    """The stocked items that are not at home come first in this list of all items."""
    place_in_away: Ints


@kernel
def try_swaps(
    slots: Slots,
    items: Items,
    tours: Tours,
    distances: Distances,
    moves: int,
    most_moves: int,
    price: float,
    temperature: float,
    work: int,
    seed: int,
) -> tuple[float, int]:
    """Try swaps until the work is spent. Return the change in cost, and the number of moves by then."""
    np.random.seed(seed)
    change = 0.0
    while work > 0:
        work -= _WORK_IN_A_TRY
        item, target = _proposal(slots, items, tours, moves)
        source, other = items.slot[item], items.in_slot[target]
        if source == target or not (_fits(slots, items, item, target) and _fits(slots, items, other, source)):
            continue
        more = _more_moves(items, item, target) + _more_moves(items, other, source)
        if more > 0 and moves + more > most_moves:
            continue
        allowed = -temperature * np.log(1 - np.random.random()) - price * more
        if slots.point[source] != slots.point[target]:
            alone = (items.lines[item] - items.lines[other]) * (slots.walk[target] - slots.walk[source])
            if min(alone, _LEAST_SHARE_OF_A_WALK * alone) > allowed and np.random.random() > _LONG_SHOTS:
                continue
            work -= items.work[item] + items.work[other]
            allowed -= change_in_swap(tours, distances, item, other)
            allowed -= change_in_swap(tours, distances, other, item)
        if allowed > 0:
            for mover, slot in ((item, target), (other, source)):
                change += relocate(tours, distances, mover, slots.point[slot])
                moves = _put(items, mover, slot, moves)
    return change, moves


@subroutine
def _proposal(slots: Slots, items: Items, tours: Tours, moves: int) -> tuple[int, int]:
    """Draw an item and a slot: its home, or one near the depots, as far as now, or by a companion."""
    item, way = items.lottery[_below(len(items.lottery))], np.random.random()
    if moves and np.random.random() < 0.4:
        item = items.away[_below(moves)]
        if np.random.random() < 0.3:
            return item, item if way < 0.5 else items.slot[items.away[_below(moves)]]
    own = items.slot[item]
    first, end = slots.first_of_kind[slots.kind[own]], slots.first_of_kind[slots.kind[own] + 1]
    if way < 0.3:
        return item, slots.by_walk.slots[first + int((end - first) * np.random.random() ** 3)]
    if way < 0.6:
        return item, _near(slots.by_walk, own, first, end)
    beside = items.slot[_companion(tours, item)]
    return item, _near(slots.by_place, beside if slots.kind[beside] == slots.kind[own] else own, first, end)


@subroutine
def _companion(tours: Tours, item: int) -> int:
    """Draw an item from one of this item's tours. It may be the same."""
    first, end = tours.first_visit[item], tours.first_visit[item + 1]
    if first == end:
        return item
    tour = tours.visits[first + _below(end - first)]
    stop = tours.first_stop[tour] + _below(tours.first_stop[tour + 1] - tours.first_stop[tour])
    return int(tours.stops[stop])


@subroutine
def _near(ranking: Ranking, slot: int, first: int, end: int) -> int:
    """Draw a slot of the same kind. It is as likely to be 1 to 10 ranks away as 10 to 100."""
    step = int((end - first) ** np.random.random()) * (2 * _below(2) - 1)
    rank = ranking.rank[slot] + step
    return int(ranking.slots[rank]) if first <= rank < end else slot


@subroutine
def _below(end: int) -> int:
    return int(np.random.random() * end)


@subroutine
def _fits(slots: Slots, items: Items, item: int, slot: int) -> bool:
    has_room = item == slot or items.volume[item] <= slots.capacity[slot]
    return bool(has_room and slots.kind[item] == slots.kind[slot])


@subroutine
def _more_moves(items: Items, item: int, slot: int) -> int:
    return int(slot != item) - int(items.slot[item] != item) if items.is_stocked[item] else 0


@subroutine
def _put(items: Items, item: int, slot: int, moves: int) -> int:
    """Put an item in a slot, and return the new number of moves."""
    more = _more_moves(items, item, slot)
    if more:
        border, place = min(moves, moves + more), items.place_in_away[item]
        other = items.away[border]
        items.away[border], items.away[place] = item, other
        items.place_in_away[item], items.place_in_away[other] = border, place
    items.slot[item], items.in_slot[slot] = slot, item
    return moves + more
