"""Slow and plain answers to compare with. Nothing here uses the solvers' graph or paths."""

import math
from dataclasses import replace
from itertools import pairwise, permutations

import networkx as nx
from hypothesis import assume
from pytest import approx

from solvers.picking.reach import connected, left_out


def point(layout, aisle, offset):
    assert 0 <= offset <= layout.length[aisle]
    tail, head = layout.ends[aisle].tolist()
    return tail if offset == 0 else head if offset == layout.length[aisle] else (aisle, offset)


def distances(problem):
    layout, floor = problem.layout, nx.MultiDiGraph()
    floor.add_nodes_from(range(len(layout.xy)))
    for aisle, length in enumerate(layout.length):
        offsets = sorted({0, length} | {pick.offset for pick in problem.picks if pick.aisle == aisle})
        for near, far in () if layout.closed[aisle] else pairwise(offsets):
            ends = point(layout, aisle, near), point(layout, aisle, far)
            floor.add_edge(*ends, weight=far - near)
            if not layout.one_way[aisle]:
                floor.add_edge(*ends[::-1], weight=far - near)
    return dict(nx.all_pairs_dijkstra_path_length(floor))


def length_in_order(problem, picks, between):
    """Infinite if the picks cannot be taken in this order."""
    classes = [pick.pick_class for pick in picks if pick.pick_class is not None]
    if classes != sorted(classes) or any(problem.layout.closed[pick.aisle] for pick in picks):
        return math.inf
    points = [problem.start, *(point(problem.layout, *pick[:2]) for pick in picks), problem.end]
    return sum(between.get(here, {}).get(there, math.inf) for here, there in pairwise(points))


def shortest_length(problem):
    between = distances(problem)
    return min(length_in_order(problem, picks, between) for picks in permutations(problem.picks))


def solvable(problem):
    """The problem as the application would hand it to a solver."""
    assume(connected(problem.layout, problem.start, problem.end))
    dropped = left_out(problem)
    return replace(problem, picks=tuple(p for index, p in enumerate(problem.picks) if index not in dropped))


def assert_walkable(problem, tour):
    layout, here = problem.layout, problem.start
    assert sorted(tour.sequence) == list(range(len(problem.picks)))
    assert list(tour.reached_at) == sorted(tour.reached_at)
    picks = [problem.picks[index] for index in tour.sequence]
    classes = [pick.pick_class for pick in picks if pick.pick_class is not None]
    assert classes == sorted(classes)

    walked, passes = 0.0, {here: [0.0]}
    for aisle, start, end in tour.walk:
        assert point(layout, aisle, start) == here
        assert not layout.closed[aisle]
        assert start < end or (start > end and not layout.one_way[aisle])
        for offset in {end} | {pick.offset for pick in picks if pick.aisle == aisle}:
            if min(start, end) <= offset <= max(start, end):
                passes.setdefault(point(layout, aisle, offset), []).append(walked + abs(offset - start))
        here, walked = point(layout, aisle, end), walked + abs(end - start)
    assert here == problem.end
    assert walked == approx(tour.length)
    assert tour.lower_bound is None or tour.lower_bound <= tour.length
    for pick, reached_at in zip(picks, tour.reached_at, strict=True):
        assert approx(reached_at) in passes[point(layout, pick.aisle, pick.offset)]
    for leg, onward in pairwise(tour.walk):
        assert leg.aisle != onward.aisle or (leg.start < leg.end) != (onward.start < onward.end)
