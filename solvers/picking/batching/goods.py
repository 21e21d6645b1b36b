"""Some totes of a problem as arrays, with the distances between all their sources."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from solvers.arrays import Ints
from solvers.control import Control
from solvers.picking.batching.cart_tours import Goods
from solvers.picking.batching.problem import BatchProblem
from solvers.picking.graph import pick_graph
from solvers.picking.stops import Stops


def goods_of(problem: BatchProblem, totes: Sequence[int], control: Control[Any]) -> tuple[Goods, Ints] | None:
    """Return the goods and the problem's number for each of their sources, or None if told to stop."""
    places, lines = problem.places, [line for tote in totes for line in problem.totes[tote].lines]
    sources, options = np.unique(
        np.fromiter(chain.from_iterable(line.sources for line in lines), np.int64), return_inverse=True
    )
    graph = pick_graph(replace(places, picks=tuple(places.picks[source] for source in sources.tolist())))
    nodes, point = np.unique(graph.node, return_inverse=True)
    nodes = np.append((places.start, places.end), nodes)
    if (distance := Stops(graph, nodes, np.zeros_like(nodes)).distances(control)) is None:
        return None
    sizes = [len(problem.totes[tote].lines) for tote in totes]
    first_option = np.cumsum([0, *(len(line.sources) for line in lines)])
    goods = Goods(
        distance,
        first_line=np.cumsum([0, *sizes]),
        tote=np.repeat(np.arange(len(sizes)), sizes),
        stage=graph.stage[options[first_option[:-1]]],
        quantity=np.array([line.quantity for line in lines], np.float64),
        first_option=first_option,
        options=options,
        point=point + 2,
        is_symmetric=not places.layout.is_directed,
    )
    return goods, sources


def no_goods() -> Goods:
    """A blank of the right types, for a kernel that may also measure in another way."""
    none = np.zeros(0, np.int64)
    return Goods(np.zeros((0, 0)), none, none, none, np.zeros(0), none, none, none)
