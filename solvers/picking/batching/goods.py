"""Some totes of a problem as arrays, with the distances between all their sources."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.control import Control
from solvers.picking.batching.cart_tours import Goods
from solvers.picking.batching.problem import BatchProblem, Tote
from solvers.picking.graph import pick_graph
from solvers.picking.problem import TourProblem
from solvers.picking.stops import Stops


class Measured(NamedTuple):
    distance: Floats
    """The start and the end are its first two points."""
    point: Ints
    stage: Ints
    """Each source has a point and a stage."""


def measure(places: TourProblem, sources: Ints, control: Control[Any]) -> Measured | None:
    """Measure between these sources, or return None if told to stop."""
    graph = pick_graph(replace(places, picks=tuple(places.picks[source] for source in sources.tolist())))
    nodes, point = np.unique(graph.node, return_inverse=True)
    nodes = np.append((places.start, places.end), nodes)
    distance = Stops(graph, nodes, np.zeros_like(nodes)).distances(control)
    return None if distance is None else Measured(distance, point + 2, graph.stage)


def goods_of(problem: BatchProblem, totes: Sequence[int], control: Control[Any]) -> tuple[Goods, Ints] | None:
    """Return the goods and the problem's number for each of their sources, or None if told to stop."""
    places = problem.places
    return as_goods(
        places, [problem.totes[tote] for tote in totes], partial(measure, places, control=control)
    )


def as_goods(
    places: TourProblem, totes: Sequence[Tote], between: Callable[[Ints], Measured | None]
) -> tuple[Goods, Ints] | None:
    """The same for any totes, where `between` measures their sources."""
    lines = [line for tote in totes for line in tote.lines]
    all_options = np.fromiter(chain.from_iterable(line.sources for line in lines), np.int64)
    sources, options = np.unique(all_options, return_inverse=True)
    if (measured := between(sources)) is None:
        return None
    sizes = [len(tote.lines) for tote in totes]
    first_option = np.cumsum([0, *(len(line.sources) for line in lines)])
    goods = Goods(
        measured.distance,
        first_line=np.cumsum([0, *sizes]),
        tote=np.repeat(np.arange(len(sizes)), sizes),
        stage=measured.stage[options[first_option[:-1]]],
        quantity=np.array([line.quantity for line in lines], np.float64),
        first_option=first_option,
        options=options,
        point=measured.point,
        is_symmetric=not places.layout.is_directed,
    )
    return goods, sources


def no_goods() -> Goods:
    """A blank of the right types, for a kernel that may also measure in another way."""
    none = np.zeros(0, np.int64)
    return Goods(np.zeros((0, 0)), none, none, none, np.zeros(0), none, none, none)
