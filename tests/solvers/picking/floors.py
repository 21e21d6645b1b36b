"""Layouts to route on: grids, and small random graphs with everything awkward in them."""

from dataclasses import replace
from itertools import pairwise

import networkx as nx
import numpy as np
from hypothesis import strategies as st

from solvers.picking.problem import Layout, Pick, TourProblem


def floor(xy, ends, length=None, one_way=(), closed=(), racks=None):
    xy, ends = np.array(xy, dtype=float), np.array(ends, dtype=np.int64).reshape(-1, 2)
    straight = np.linalg.norm(xy[ends[:, 0]] - xy[ends[:, 1]], axis=1)
    numbers = np.arange(len(ends))
    flags = (
        np.isin(numbers, list(chosen)) for chosen in (one_way, closed, numbers if racks is None else racks)
    )
    return Layout(xy, ends, straight if length is None else np.array(length, dtype=float), *flags)


def grid(xs, ys):
    """Junction `column * len(ys) + row`. Pick aisle `column * (len(ys) - 1) + block`; cross aisles follow."""
    number = np.arange(len(xs) * len(ys)).reshape(len(xs), len(ys))
    aisles = [pair for column in number for pair in pairwise(column)]
    cross_aisles = [pair for row in number.T for pair in pairwise(row)]
    return floor([(x, y) for x in xs for y in ys], aisles + cross_aisles, racks=range(len(aisles)))


def even_grid(aisles, cross_aisles):
    return grid(range(0, 5 * aisles, 5), range(0, 30 * cross_aisles, 30))


def with_alternating_one_way_aisles(layout):
    ends = layout.ends.copy()
    downwards = layout.has_racks & (layout.xy[ends[:, 0], 0] % 10 != 0)
    ends[downwards] = ends[downwards, ::-1]
    return replace(layout, ends=ends, one_way=layout.has_racks)


def random_list(layout, count, seed=0, start=0, end=0, classes=(None,)):
    random = np.random.default_rng(seed)
    aisles = random.choice(np.flatnonzero(layout.has_racks), count).tolist()
    picks = (
        Pick(a, random.random() * layout.length[a], classes[random.integers(len(classes))]) for a in aisles
    )
    return TourProblem(layout, start, end, tuple(picks))


def small_planar_list(seed, max_picks=7):
    """Part of a grid with diagonals: ties, twin aisles, dead ends, crowded aisles and picks on junctions."""
    random = np.random.default_rng(seed)
    columns, rows = random.integers(1, 4), random.integers(2, 4)
    plan = nx.grid_2d_graph(columns, rows)
    plan.add_edges_from(((x, y), (x + 1, y + 1)) for x in range(columns - 1) for y in range(rows - 1))
    for _, _, aisle in plan.edges(data=True):
        aisle["weight"] = random.random()
    xy, tree = list(plan), nx.minimum_spanning_tree(plan)
    ends = [pair for pair in plan.edges if tree.has_edge(*pair) or random.random() < 0.5]
    ends = [random.permutation([xy.index(end) for end in pair]) for pair in ends + ends[: random.integers(2)]]
    layout = floor(
        xy, ends, length=random.choice([[4, 8], [2, 6, 6, 13], [3.3, 7.1, 20]][seed % 3], len(ends))
    )
    racks = random.integers(len(ends), size=random.integers(1, max_picks + 1))
    aisles = random.choice(racks, random.integers(2, max_picks + 1)).tolist()
    picks = tuple(Pick(aisle, layout.length[aisle] * (random.integers(9) / 8)) for aisle in aisles)
    start, end = random.integers(len(xy), size=2).tolist()
    return TourProblem(layout, start, end if random.random() < 0.3 else start, picks)


@st.composite
def tangles(draw, one_way=False, classes=False, max_picks=6):
    """Any graph, planar or not, with twin aisles, dead ends, closed aisles, ties and shared points."""
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    junctions = int(random.integers(2, 10))
    ends = [random.permutation([random.integers(new), new]) for new in range(1, junctions)]
    ends += [random.choice(junctions, 2, replace=False) for _ in range(random.integers(9))]
    layout = floor(
        random.random((junctions, 2)),
        ends,
        length=random.choice([1, 2, 2, 3.3, 7.1, 20], len(ends)),
        one_way=np.flatnonzero(random.random(len(ends)) < one_way * random.random()),
        closed=np.flatnonzero(random.random(len(ends)) < 0.1),
    )
    picks = tuple(
        Pick(
            aisle,
            layout.length[aisle] * random.choice([0, 0.1, 0.25, 0.5, 0.8, 1]),
            [None, -3, 0, 7][random.integers(4)] if classes else None,
        )
        for aisle in random.integers(len(ends), size=random.integers(max_picks + 1)).tolist()
    )
    start, end = random.integers(junctions, size=2).tolist()
    return TourProblem(layout, start, end if draw(st.booleans()) else start, picks)
