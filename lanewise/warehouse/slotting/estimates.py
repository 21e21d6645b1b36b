"""Estimate what moving a location's stock would save, without routing again.

A stop is cut out of each tour that makes it, and put back at the new place where that adds least.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from lanewise.project.results.routing import Routing
from lanewise.warehouse.floor.site import Site
from solvers.arrays import Floats, Ints
from solvers.control import Control
from solvers.picking.graph import pick_graph
from solvers.picking.paths import measure, path_through
from solvers.picking.problem import Pick, TourProblem

_SOURCES = 200
"""Only the stock of this many locations is moved: those that cost the most walking."""
_TARGET_POINTS = 200
"""Stock may go to this many points near the depots, and to as many among the busiest."""
_TARGETS_FOR_A_SOURCE = 200


def estimated_moves(
    site: Site, routing: Routing, locations: Sequence[str], zones: Mapping[str, str], control: Control[float]
) -> Iterator[tuple[float, str, str]]:
    """Yield each move's estimated saving, source and target. `locations` are usable, the nearest first."""
    problem = site.tour_problem(("", location) for location in locations)
    graph, number = pick_graph(problem), {location: place for place, location in enumerate(locations)}
    visits = [
        np.array(list(dict.fromkeys(number[stop.location] for stop in tour.stops))) for tour in routing.tours
    ]
    if not visits:
        return
    walks = [np.concatenate(([site.start], graph.node[visit], [site.end])) for visit in visits]

    def gaps(walk: Ints, step: int) -> Floats:
        pairs = np.column_stack((walk[:-step], walk[step:]))
        return np.array([graph.arcs.length[path_through(graph.arcs, pair)[0]].sum() for pair in pairs])

    legs, shortcuts = ([gaps(walk, step) for walk in walks] for step in (1, 2))
    gains = [leg[:-1] + leg[1:] - shortcut for leg, shortcut in zip(legs, shortcuts, strict=True)]
    visited = np.concatenate(visits)
    gain = np.bincount(visited, np.concatenate(gains), len(locations))
    sources = np.argsort(-gain, kind="stable")[: min(_SOURCES, np.count_nonzero(gain > 0))]

    busiest = [node for node, _ in Counter(graph.node[visited].tolist()).most_common(_TARGET_POINTS)]
    nearest = list(dict.fromkeys(graph.node.tolist()))[:_TARGET_POINTS]
    points = np.unique([*graph.node[sources], *busiest, *nearest])
    leaving, arriving = _distances(problem, points)
    added = np.zeros((len(locations), len(points)), np.float32)
    for visit, walk, leg, shortcut in zip(visits, walks, legs, shortcuts, strict=True):
        if control.should_stop():
            return
        added[visit] += _cheapest_returns(arriving[walk], leaving[walk], leg, shortcut)

    targets = np.flatnonzero(np.isin(graph.node, points))
    column = points.searchsorted(graph.node)
    zone = np.array([zones.get(location, "") for location in locations])
    for source in sources.tolist():
        savings = (
            gain[source] - added[source, column[targets]] + gain[targets] - added[targets, column[source]]
        )
        savings[zone[targets] != zone[source]] = 0
        for place in np.argsort(-savings, kind="stable")[:_TARGETS_FOR_A_SOURCE].tolist():
            if savings[place] > 1e-3 and column[targets[place]] != column[source]:
                yield round(float(savings[place]), 3), locations[source], locations[targets[place]]


def _distances(problem: TourProblem, points: Ints) -> tuple[Floats, Floats]:
    """Measure from the points to each node, and back. Both results have a row for each node."""
    layout, ahead = problem.layout, pick_graph(problem)
    turned = tuple(Pick(aisle, layout.length[aisle] - offset) for aisle, offset, _ in problem.picks)
    back = pick_graph(replace(problem, layout=replace(layout, ends=layout.ends[:, ::-1]), picks=turned))
    nodes = np.arange(ahead.node_count)
    mirrored = nodes.copy()
    mirrored[ahead.node] = back.node
    leaving, arriving = np.empty((2, len(points), len(nodes)))
    measure(ahead.arcs, points, nodes, leaving)
    measure(back.arcs, mirrored[points], mirrored, arriving)
    return leaving.T.copy(), arriving.T.copy()


def _cheapest_returns(arriving: Floats, leaving: Floats, legs: Floats, shortcuts: Floats) -> Floats:
    """For each stop of a walk and each point: what the point adds to the walk without that stop."""
    on_leg = arriving[:-1] + leaving[1:] - legs[:, None]
    cheapest = arriving[:-2] + leaving[2:] - shortcuts[:, None]
    cheapest[1:] = np.minimum(cheapest[1:], np.minimum.accumulate(on_leg[:-2]))
    cheapest[:-1] = np.minimum(cheapest[:-1], np.minimum.accumulate(on_leg[:1:-1])[::-1])
    return cheapest
