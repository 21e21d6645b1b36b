"""Ruin and recreate: take stops out of an order, and meet their demands again at the cheapest sources.

The removal of strings follows Christiaens and Vanden Berghe (2020). The draw towards an aisle is for
scattered stock, where one more aisle may make several side trips elsewhere needless.

Orders are kept condensed. A *run* is a leg within one aisle, and it meets every demand that it passes a
whole source of. Only the ends of a run are stops, so one move can shift a whole aisle full of picks.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.picking.graph import ANY_TIME
from solvers.picking.paths import reverse
from solvers.picking.scattered.problem import ENOUGH, as_sources
from solvers.picking.scattered.terrain import ROUNDING, Distances, Terrain

_LONGEST_STRING, _MOST_RIVALS = 8, 8
_AISLE_SHARE, _TURN_SHARE = 0.35, 0.4
_NOISE = 4.0
"""How much a source's cost may be overstated, in temperatures."""
_STOP_COST = ROUNDING / 2
"""As a share of the length: enough to decide a tie, and no more."""


class _Draft(NamedTuple):
    """An order under repair. Its size is passed along with it."""

    order: Ints
    doomed: Flags
    """For each place in the order."""
    met: Floats
    """For each demand, the shares in the order. A spare entry follows."""
    waiting: Ints
    legs: Ints
    """The places after which the demand in hand is tried."""
    handicap: Floats
    """For each source of the demand in hand, like `detours`."""
    detours: Distances


@kernel
def anneal(terrain: Terrain, start: Ints, record: Ints, heats: Floats, seed: int) -> tuple[Ints, Ints]:
    """Make one move at each temperature. Returns the last order accepted, and the best, `record` included.

    `start` may lack stops. It is completed first.
    """
    np.random.seed(seed)
    room, demands = len(terrain.share) + 2, len(terrain.first) - 1
    draft = _Draft(
        np.empty(room, np.int64),
        np.zeros(room, np.bool_),
        np.empty(demands + 1),
        np.empty(demands + 1, np.int64),
        np.empty(room, np.int64),
        np.empty(room),
        np.empty(room, np.float32),
    )
    current, best = np.empty(room, np.int64), np.empty(room, np.int64)
    size = _recreate(terrain, draft, _copy(start, len(start), draft.order), -1, 0.0, np.inf)
    cost = _cost(terrain, draft.order, size)
    size = _condense(terrain, draft.order, size, current)
    best_size, least = _copy(record, len(record), best), _cost(terrain, record, len(record))
    for step in range(len(heats) + 1):
        if cost < least * (1 - _STOP_COST / 2):
            best_size, least = _copy(current, size, best), cost
        if step < len(heats):
            limit = cost * (1 + _STOP_COST / 2) - heats[step] * np.log(1 - np.random.random())
            kept, lure = _ruin(terrain, draft, _copy(current, size, draft.order))
            grown = _recreate(terrain, draft, kept, lure, _NOISE * heats[step], limit)
            if grown and _cost(terrain, draft.order, grown) <= limit:
                size = _condense(terrain, draft.order, grown, current)
                cost = _cost(terrain, current, size)
    return current[:size], best[:best_size]


@subroutine
def _ruin(terrain: Terrain, draft: _Draft, size: int) -> tuple[int, int]:
    """Returns the size that is left, and a source that must go in first, or -1."""
    order, doomed, lure = draft.order, draft.doomed, -1
    centre = 1 + _below(size - 2)
    if np.random.random() < _AISLE_SHARE:
        lure = _source_near(terrain, order[centre])
        _doom_rivals(terrain, draft, size, terrain.aisle[lure])
        for place in range(1, size - 1):
            doomed[place] |= order[place] == lure
        if _below(2):
            _doom_string(doomed, size, _place_near(terrain, draft, size, lure))
    else:
        _doom_string(doomed, size, centre)
        for _ in range(_below(3)):
            other = _place_near(terrain, draft, size, order[centre])
            _doom_string(doomed, size, other)
            if not terrain.has_stages and np.random.random() < _TURN_SHARE:
                _turn(draft, min(centre, other), max(centre, other))
    kept = 0
    for place in range(size):
        order[kept] = order[place]
        kept += not doomed[place]
        doomed[place] = False
    return kept, lure


@subroutine
def _doom_rivals(terrain: Terrain, draft: _Draft, size: int, aisle: int) -> None:
    """Some of the stops in other aisles whose demands this aisle could meet."""
    left, first = _MOST_RIVALS, _below(size - 2)
    for step in range(size - 2):
        place = 1 + (first + step if first + step < size - 2 else first + step - size + 2)
        stop = draft.order[place]
        if left and terrain.holds[terrain.demand[stop], aisle] and terrain.aisle[stop] != aisle:
            draft.doomed[place], left = True, left - 1


@subroutine
def _doom_string(doomed: Flags, size: int, place: int) -> None:
    length = 1 + _below(_LONGEST_STRING)
    first = place - _below(length)
    for each in range(max(1, first), min(size - 1, first + length)):
        doomed[each] = True


@subroutine
def _turn(draft: _Draft, first: int, last: int) -> None:
    """Walk the stretch between two gaps the other way round."""
    order, doomed = draft.order, draft.doomed
    reverse(order, first, last)
    while first < last:
        doomed[first], doomed[last] = doomed[last], doomed[first]
        first, last = first + 1, last - 1


@subroutine
def _source_near(terrain: Terrain, stop: int) -> int:
    """The nearest of a few sources drawn at random."""
    nearest = _below(len(terrain.share))
    for _ in range(_below(40)):
        source = _below(len(terrain.share))
        if terrain.leaving[stop, source] < terrain.leaving[stop, nearest]:
            nearest = source
    return nearest


@subroutine
def _place_near(terrain: Terrain, draft: _Draft, size: int, source: int) -> int:
    """The place of the nearest of a few stops drawn at random."""
    nearest, least = 1, np.inf
    for _ in range(1 + _below(30)):
        place = 1 + _below(size - 2)
        if not draft.doomed[place] and terrain.leaving[source, draft.order[place]] < least:
            nearest, least = place, terrain.leaving[source, draft.order[place]]
    return nearest


@subroutine
def _recreate(terrain: Terrain, draft: _Draft, size: int, lure: int, noise: float, limit: float) -> int:
    """Meet the open demands in random order. Returns the new size, or 0 once the length passes `limit`."""
    order, met, waiting = draft.order, draft.met, draft.waiting
    length, count = _length(terrain, order, size), _tally(terrain, draft, size)
    while count or lure >= 0:
        if lure >= 0:
            demand, low, high, lure = terrain.demand[lure], lure, lure + 1, -1
        else:
            drawn = _below(count)
            demand = waiting[drawn]
            if met[demand] >= ENOUGH:
                waiting[drawn] = waiting[count - 1]
                count = count - 1 or _tally(terrain, draft, size)  # A stop may have broken up a run.
                continue
            low, high = terrain.first[demand], terrain.first[demand + 1]
        _set_handicaps(terrain, draft, size, low, high, noise, length)
        source, after, detour = _cheapest(terrain, draft, size, low, high)
        length += detour
        if length > limit:
            return 0
        for place in range(size, after + 1, -1):
            order[place] = order[place - 1]
        order[after + 1], size = source, size + 1
        met[demand] += terrain.share[source]
        _pick_along(terrain, met, order[after], source)
        _pick_along(terrain, met, source, order[after + 2])
    return size


@subroutine
def _tally(terrain: Terrain, draft: _Draft, size: int) -> int:
    """Work out what the order meets, and list the open demands. Returns their number."""
    order, met, count = draft.order, draft.met, 0
    for demand in range(len(met)):
        met[demand] = 0.0
    for place in range(1, size - 1):
        met[terrain.demand[order[place]]] += terrain.share[order[place]]
        _pick_along(terrain, met, order[place], order[place + 1])
    for demand in range(len(met) - 1):
        draft.waiting[count] = demand
        count += met[demand] < ENOUGH
    return count


@subroutine
def _pick_along(terrain: Terrain, met: Floats, here: int, there: int) -> None:
    if _is_run(terrain, here, there):
        one, other = terrain.rank[here], terrain.rank[there]
        for rank in range(min(one, other) + 1, max(one, other)):
            met[terrain.meets[rank]] = 1.0


@subroutine
def _is_run(terrain: Terrain, here: int, there: int) -> bool:
    """Whether the leg stays in one aisle, and may take what it passes."""
    if terrain.aisle[here] != terrain.aisle[there] or terrain.has_stages:
        return False
    along = abs(terrain.offset[there] - terrain.offset[here])
    return bool(abs(terrain.leaving[here, there] - along) <= ROUNDING * along)


@subroutine
def _condense(terrain: Terrain, order: Ints, size: int, target: Ints) -> int:
    """Copy the order without the stops that its runs would take anyway. Returns the new size."""
    target[0], kept, rank = order[0], 1, terrain.rank
    for place in range(1, size - 1):
        before, stop, after = target[kept - 1], order[place], order[place + 1]
        target[kept] = stop
        kept += not (
            terrain.share[stop] >= ENOUGH
            and _is_run(terrain, before, after)
            and (rank[before] < rank[stop]) == (rank[stop] < rank[after])
        )
    target[kept] = order[size - 1]
    return kept + 1


def sources_along(terrain: Terrain, order: Ints) -> Ints:
    """The stops of a condensed order, with the sources that its runs pass."""
    sources = []
    for here, there in pairwise(order[1:].tolist()):
        sources.append(here)
        if _is_run(terrain, here, there):
            step = 1 if terrain.rank[here] < terrain.rank[there] else -1
            sources += terrain.lined_up[terrain.rank[here] : terrain.rank[there] : step].tolist()
    return as_sources(list(dict.fromkeys(sources)))


@subroutine
def _set_handicaps(
    terrain: Terrain, draft: _Draft, size: int, low: int, high: int, noise: float, length: float
) -> None:
    """Add chance, hold back sources that leave the demand open, and bar those in the order."""
    met, luck = draft.met[terrain.demand[low]], np.random.random()
    missing = 1 - met if met < ENOUGH else 1.0
    another_stop = luck * luck * 2 * length / size + ROUNDING * length
    noise = noise * np.random.random() ** 2 + _STOP_COST * length
    for source in range(low, high):
        left_open = max(0.0, 1 - terrain.share[source] / missing)
        draft.handicap[source] = noise * np.random.random() + another_stop * left_open
    if 0 < met < ENOUGH:
        for place in range(1, size - 1):
            draft.handicap[draft.order[place]] = np.inf


@subroutine
def _cheapest(terrain: Terrain, draft: _Draft, size: int, low: int, high: int) -> tuple[int, int, float]:
    """The best of the sources from `low` to `high`, the place to put it after, and the detour."""
    order, aisle, leaving, arriving = draft.order, terrain.aisle, terrain.leaving, terrain.arriving
    detours, holds = draft.detours, terrain.holds[terrain.demand[low]]
    first, last = _window(terrain, order, size, terrain.stage[low])
    legs = 0
    for place in range(first, last):
        # A side trip to another aisle starts better where the picker leaves this one.
        here = aisle[order[place]]
        draft.legs[legs] = place
        legs += (here != aisle[order[place + 1]]) | holds[here] | terrain.has_stages
    for source in range(low, high):
        detours[source] = np.inf
    for leg in range(legs):
        here, there = np.uint64(order[draft.legs[leg]]), np.uint64(order[draft.legs[leg] + 1])
        direct = leaving[here, there]
        for source in range(np.uint64(low), np.uint64(high)):  # Unsigned, so that the loop is vectorised.
            way = leaving[here, source] + arriving[there, source] - direct
            detours[source] = way if way < detours[source] else detours[source]
    best = low
    for source in range(low + 1, high):
        if detours[source] + draft.handicap[source] < detours[best] + draft.handicap[best]:
            best = source
    for leg in range(legs):
        here, there = order[draft.legs[leg]], order[draft.legs[leg] + 1]
        if leaving[here, best] + arriving[there, best] - leaving[here, there] <= detours[best]:
            break
    return best, draft.legs[leg], detours[best]


@subroutine
def _window(terrain: Terrain, order: Ints, size: int, stage: int) -> tuple[int, int]:
    """The places of the last stop that must come before this stage, and of the first that must follow."""
    first = 0
    if stage != ANY_TIME:
        for place in range(1, size - 1):
            if terrain.stage[order[place]] > stage:
                return first, place
            if ANY_TIME < terrain.stage[order[place]] < stage:
                first = place
    return first, size - 1


@subroutine
def _cost(terrain: Terrain, order: Ints, size: int) -> float:
    """The length, and a trifle for each stop that gives only a part of its demand."""
    parts = 0
    for place in range(1, size - 1):
        parts += terrain.share[order[place]] < ENOUGH
    return _length(terrain, order, size) * (1 + _STOP_COST * parts)


@subroutine
def _length(terrain: Terrain, order: Ints, size: int) -> float:
    length = 0.0
    for place in range(size - 1):
        length += terrain.leaving[order[place], order[place + 1]]
    return length


@subroutine
def _copy(source: Ints, size: int, target: Ints) -> int:
    for place in range(size):
        target[place] = source[place]
    return size


@subroutine
def _below(limit: int) -> int:
    return int(np.random.random() * limit)
