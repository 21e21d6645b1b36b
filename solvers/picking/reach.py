"""What a picker can get to, given closed and one-way aisles. Nothing here needs compiling."""

import heapq
import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.picking.problem import Layout, Pick, TourProblem

_Step = tuple[int, int, float]
"""An aisle in a direction that is allowed: from which junction, to which, and how far."""


class _Reach(NamedTuple):
    from_start: Floats
    """The shortest way to each junction, infinite where there is none."""
    to_end: Floats
    can_return: bool
    """Whether the start can be reached from the end. If so, picks can be taken in any order."""


@dataclass(frozen=True)
class _Zones:
    """Parts of the floor in which every junction reaches every other. Aisles lead only to higher zones."""

    of_junction: list[int]
    onward: list[int]
    """For each zone, the zones that it reaches, itself included, as a bit set."""

    def leads(self, first: "_Place", second: "_Place") -> bool:
        """Whether a walk goes on from one place to another that sorts after it."""
        is_along_one_aisle = first.aisle == second.aisle >= 0
        return is_along_one_aisle or bool(self.onward[first.leads_to] >> second.entered_from & 1)


class _Place(NamedTuple):
    """A zone, or a point in a one-way aisle between two zones. Places sort in walking order."""

    entered_from: int
    aisle: int
    offset: float
    leads_to: int


_REACH: WeakKeyDictionary[Layout, dict[tuple[int, int], _Reach]] = WeakKeyDictionary()
_ZONES: WeakKeyDictionary[Layout, _Zones] = WeakKeyDictionary()


def connected(layout: Layout, start: int, end: int) -> bool:
    """Whether any walk leads from junction `start` to junction `end`."""
    return math.isfinite(_reach(layout, start, end).from_start[end])


def reachable(layout: Layout, start: int, end: int, aisles: Ints, offsets: Floats) -> Flags:
    """For each point, whether a walk from `start` to `end` can pass it. In a closed aisle none can."""
    return np.isfinite(detour(layout, start, end, aisles, offsets))


def detour(layout: Layout, start: int, end: int, aisles: Ints, offsets: Floats) -> Floats:
    """For each point, the length of the shortest walk from `start` past it to `end`; infinite if none."""
    from_start, to_end, _ = _reach(layout, start, end)
    tail, head, rest = layout.ends[aisles, 0], layout.ends[aisles, 1], layout.length[aisles] - offsets
    against = np.where(layout.one_way[aisles], np.inf, 0.0)
    there = np.minimum(from_start[tail] + offsets, from_start[head] + np.where(rest > 0, rest + against, 0))
    onward = np.minimum(to_end[head] + rest, to_end[tail] + np.where(offsets > 0, offsets + against, 0))
    return np.where(layout.closed[aisles], np.inf, there + onward)


def allows_any_order(layout: Layout, start: int, end: int) -> bool:
    """Whether one walk can take any picks that are within reach, in any order."""
    return not layout.one_way.any() or _reach(layout, start, end).can_return


def left_out(problem: TourProblem, worth: Sequence[int] | None = None) -> list[int]:
    """The picks to drop so that one walk can collect all the others: the fewest, or those of least worth."""
    aisles = np.array([pick.aisle for pick in problem.picks], dtype=np.int64)
    offsets = np.array([pick.offset for pick in problem.picks], dtype=np.float64)
    kept = reachable(problem.layout, problem.start, problem.end, aisles, offsets)
    if kept.any() and not allows_any_order(problem.layout, problem.start, problem.end):
        candidates = np.flatnonzero(kept)
        picks = [problem.picks[index] for index in candidates]
        # A worth may have any number of digits, so it stays a Python integer.
        worths = np.ones(len(kept), np.int64) if worth is None else np.array(worth, dtype=object)
        kept[candidates] = _most_on_one_walk(problem.layout, picks, worths[candidates])
    return [int(index) for index in np.flatnonzero(~kept)]


def clashes(problem: TourProblem) -> list[int]:
    """For each pick, the picks that no walk can take with it, as a bit set. All must be within reach.

    Two picks clash if neither leads to the other, or if only the higher class leads to the lower.
    One walk can take any picks of which no two clash.
    """
    layout, picks = problem.layout, list(problem.picks)
    if allows_any_order(layout, problem.start, problem.end):
        return [0] * len(picks)
    places, place_of = _places(layout, picks)
    zones = _zones(layout)
    if _takes_all(zones, places, picks):
        return [0] * len(picks)
    keys = list(zip(place_of.tolist(), (pick.pick_class for pick in picks), strict=True))
    alike: dict[tuple[int, int | None], int] = defaultdict(int)
    for index in place_of.argsort().tolist():
        alike[keys[index]] |= 1 << index
    clashing = dict.fromkeys(alike, 0)
    for first, second in combinations(alike, 2):
        (here, first_class), (there, second_class) = first, second
        descends = first_class is not None and second_class is not None and first_class > second_class
        if here != there and (descends or not zones.leads(places[here], places[there])):
            clashing[first] |= alike[second]
            clashing[second] |= alike[first]
    return [clashing[key] for key in keys]


def forced_order(problem: TourProblem) -> Ints:
    """A rank for each pick. One-way aisles leave no way back from a pick to one of lower rank."""
    if allows_any_order(problem.layout, problem.start, problem.end):
        return np.zeros(len(problem.picks), dtype=np.int64)
    return _places(problem.layout, list(problem.picks))[1]


def _reach(layout: Layout, start: int, end: int) -> _Reach:
    known = _REACH.setdefault(layout, {})
    if (start, end) not in known:
        steps = _steps(layout)
        from_start = _distances(len(layout.xy), steps, start)
        to_end = _distances(len(layout.xy), [(head, tail, length) for tail, head, length in steps], end)
        can_return = start == end or math.isfinite(_distances(len(layout.xy), steps, end)[start])
        known[start, end] = _Reach(from_start, to_end, can_return)
    return known[start, end]


def _steps(layout: Layout) -> list[_Step]:
    forwards, backwards = ~layout.closed, ~layout.closed & ~layout.one_way
    tails, heads = np.concatenate([layout.ends[forwards], layout.ends[backwards, ::-1]]).T.tolist()
    lengths = np.concatenate([layout.length[forwards], layout.length[backwards]]).tolist()
    return list(zip(tails, heads, lengths, strict=True))


def _distances(junctions: int, steps: list[_Step], source: int) -> Floats:
    """Dijkstra's search in plain Python: loading Numba or SciPy would take far longer than it does."""
    leaving: list[list[_Step]] = [[] for _ in range(junctions)]
    for step in steps:
        leaving[step[0]].append(step)
    distance, queue = [math.inf] * junctions, [(0.0, source)]
    distance[source] = 0.0
    while queue:
        walked, junction = heapq.heappop(queue)
        for _, head, length in leaving[junction] if walked == distance[junction] else ():
            if walked + length < distance[head]:
                distance[head] = walked + length
                heapq.heappush(queue, (walked + length, head))
    return np.array(distance)


def _zones(layout: Layout) -> _Zones:
    if layout not in _ZONES:
        import networkx as nx  # Slow to import, and few layouts get here.

        floor = nx.DiGraph([(tail, head) for tail, head, _ in _steps(layout)])
        floor.add_nodes_from(range(len(layout.xy)))
        zones = nx.condensation(floor)
        number = {zone: rank for rank, zone in enumerate(nx.topological_sort(zones))}
        onward = [1 << rank for rank in range(len(number))]
        for zone in reversed(number):
            for later in zones.successors(zone):
                onward[number[zone]] |= onward[number[later]]
        of_junction = [number[zones.graph["mapping"][junction]] for junction in range(len(layout.xy))]
        _ZONES[layout] = _Zones(of_junction, onward)
    return _ZONES[layout]


def _places(layout: Layout, picks: list[Pick]) -> tuple[list[_Place], Ints]:
    """The places that hold picks, in walking order, and the index of each pick's place."""
    zone_of = _zones(layout).of_junction

    def place_of(pick: Pick) -> _Place:
        tail, head = (zone_of[junction] for junction in layout.ends[pick.aisle])
        if tail != head and 0 < pick.offset < layout.length[pick.aisle]:
            return _Place(tail, pick.aisle, pick.offset, head)
        zone = tail if pick.offset <= 0 else head
        return _Place(zone, -1, 0.0, zone)

    of_pick = [place_of(pick) for pick in picks]
    index = {place: rank for rank, place in enumerate(sorted(set(of_pick)))}
    return list(index), np.array([index[place] for place in of_pick], dtype=np.int64)


def _takes_all(zones: _Zones, places: list[_Place], picks: list[Pick]) -> bool:
    """Whether one walk plainly takes all the picks: they are in one place, or in a row and of one class."""
    classes = {pick.pick_class for pick in picks} - {None}
    return len(places) < 2 or (len(classes) < 2 and all(zones.leads(*pair) for pair in pairwise(places)))


def _most_on_one_walk(layout: Layout, picks: list[Pick], worths: Ints) -> Flags:
    """Choose the picks of most worth that one walk can take with their classes in order.

    This is a longest path over pairs of a place and a class: the picker moves on to a later place,
    or on to the next class, and takes what each pair holds.
    """
    places, place_of = _places(layout, picks)
    zones = _zones(layout)
    if _takes_all(zones, places, picks):
        return np.ones(len(picks), dtype=np.bool_)

    classes = sorted({pick.pick_class for pick in picks if pick.pick_class is not None})
    any_class = max(1, len(classes))
    level_of = np.array([any_class if p.pick_class is None else classes.index(p.pick_class) for p in picks])
    held = np.zeros((len(places), any_class + 1), dtype=worths.dtype)
    np.add.at(held, (place_of, level_of), worths)
    earlier = [[i for i in range(j) if zones.leads(places[i], place)] for j, place in enumerate(places)]
    on_path = _richest_path(held, earlier)
    return np.asarray(on_path[place_of, level_of])


def _richest_path(held: Ints, earlier: list[list[int]]) -> Flags:
    """Mark the cells of `held` (place by class; last column: no class) on the path that takes most."""
    most = np.zeros_like(held[:, :-1])
    came_from: dict[tuple[int, int], tuple[int, int]] = {}
    for place, level in np.ndindex(most.shape):
        options = [(most[other, level] + held[place, -1], (other, level)) for other in earlier[place]]
        options.append((most[place, level - 1], (place, level - 1)) if level else (held[place, -1], (-1, 0)))
        taken, came_from[place, level] = max(options)
        most[place, level] = taken + held[place, level]

    on_path = np.zeros(held.shape, dtype=np.bool_)
    place, level = int(most[:, -1].argmax()), most.shape[1] - 1
    while place >= 0:
        on_path[place, [level, -1]] = True
        place, level = came_from[place, level]
    return on_path
