"""The picks in an order that is laid down beforehand, such as by bin code, as a picker would walk it.

The order gives way where it must: to one-way aisles that leave no way back, and to pick classes. A picker
also takes the picks of a one-way aisle as they come, and does not go round the block for each.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from solvers.picking.graph import pick_graph
from solvers.picking.paths import path_through
from solvers.picking.policies.route import policy_tour
from solvers.picking.problem import Layout, Pick, Tour, TourProblem
from solvers.picking.reach import forced_order
from solvers.picking.walks import tour_along

_TWO_WAY: WeakKeyDictionary[Layout, Layout] = WeakKeyDictionary()


class _Course(NamedTuple):
    """Where a pick lies in a one-way aisle, which may go straight on across several cross aisles."""

    line: tuple[float, ...]
    along: float


def tour_in_order(problem: TourProblem, order: Sequence[int]) -> Tour:
    """Walk to the picks in this order of their indices, by the shortest way from each to the next."""
    graph = pick_graph(problem)
    # Picks without a class go with the first class.
    passes = list(zip(forced_order(problem).tolist(), graph.stage.clip(0).tolist(), strict=True))
    walked = [
        pick
        for _, of_pass in groupby(sorted(order, key=passes.__getitem__), passes.__getitem__)
        for pick in _with_the_traffic(problem, list(of_pass))
    ]
    nodes = np.concatenate(([problem.start], graph.node[walked], [problem.end]))
    path, reached = path_through(graph.arcs, nodes)
    if reached < len(nodes):
        raise ValueError("No walk takes all of these picks.")
    return tour_along(graph, path, stage=np.argsort(walked))


def tour_by_policy(problem: TourProblem, policy: str) -> Tour:
    """Follow a policy. Where one-way aisles or pick classes forbid its walk, keep its order of the picks.

    Raises `UnsuitableMethodError` if the aisles form no blocks.
    """
    graph, layout = pick_graph(problem), problem.layout
    if not (layout.is_directed or graph.has_stages):
        return policy_tour(graph, policy)
    if layout not in _TWO_WAY:
        _TWO_WAY[layout] = replace(layout, one_way=np.zeros_like(layout.one_way))
    picks = tuple(Pick(*pick.point) for pick in problem.picks)
    unhindered = pick_graph(replace(problem, layout=_TWO_WAY[layout], picks=picks))
    return tour_in_order(problem, policy_tour(unhindered, policy).sequence)


def _with_the_traffic(problem: TourProblem, order: list[int]) -> Iterator[int]:
    """Put each run of picks in one one-way aisle into the direction of its traffic."""
    layout = problem.layout
    courses = {
        index: _course(layout, problem.picks[index])
        for index in order
        if layout.one_way[problem.picks[index].aisle]
    }
    for _, run in groupby(order, lambda index: courses[index].line if index in courses else None):
        yield from sorted(run, key=lambda index: courses[index].along if index in courses else 0)


def _course(layout: Layout, pick: Pick) -> _Course:
    (x, y), (to_x, to_y) = layout.xy[layout.ends[pick.aisle]].tolist()
    span = float(np.hypot(to_x - x, to_y - y))
    if not span:
        return _Course((pick.aisle,), pick.offset)
    east, north = (to_x - x) / span, (to_y - y) / span
    line = round(east, 3), round(north, 3), round(x * north - y * east, 2)
    return _Course(line, x * east + y * north + span * pick.offset / float(layout.length[pick.aisle]))
