"""Scattered pick lists, and their shortest tours by brute force."""

from dataclasses import replace
from itertools import combinations, permutations, product

import numpy as np
from hypothesis import assume
from hypothesis import strategies as st

from solvers.control import Control
from solvers.picking.reach import connected, left_out, reachable
from solvers.picking.scattered.incumbent import Incumbent
from solvers.picking.scattered.problem import ScatteredProblem
from solvers.picking.scattered.source_distances import source_distances
from tests.solvers.picking import oracle
from tests.solvers.picking.floors import random_list, tangles


def spread(layout, demands, sources, seed=0, end=0):
    """Each demand lies whole in several random places."""
    places = random_list(layout, demands * sources, seed, end=end)
    demand = np.arange(demands).repeat(sources)
    return ScatteredProblem(places, demand, np.ones(len(demand)), np.arange(demands) * sources)


@st.composite
def stocked_tangles(draw, one_way=False, classes=False, quantities=False):
    places = draw(tangles(one_way, classes, max_picks=10))
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    layout, start, end = places.layout, places.start, places.end
    assume(connected(layout, start, end))
    picks = [
        p for p in places.picks if reachable(layout, start, end, np.array([p.aisle]), np.array([p.offset]))
    ]
    assume(len(picks) > 1)
    demand = np.unique(
        np.sort(random.integers(3 if quantities else 4, size=len(picks))), return_inverse=True
    )[1]
    picks = [
        pick._replace(pick_class=picks[demand.searchsorted(k)].pick_class)
        for pick, k in zip(picks, demand, strict=True)
    ]
    share = random.choice([0.4, 0.6, 1.0] if quantities else [1.0], len(picks))
    share[np.bincount(demand, share)[demand] < 1] = 1.0
    problem = ScatteredProblem(replace(places, picks=tuple(picks)), demand, share, np.arange(0))
    fallback = next((each for each in _choices(problem) if not left_out(problem.through(each))), None)
    assume(fallback is not None and max(map(len, _choices(problem))) <= 6)
    return replace(problem, fallback=fallback)


def _choices(problem):
    """Every set of sources that is enough and has none to spare."""
    options = []
    for demand in range(problem.demand.max() + 1):
        sources = np.flatnonzero(problem.demand == demand)
        sets = (list(each) for size in (1, 2, 3) for each in combinations(sources, size))
        shares = ((each, problem.share[each]) for each in sets)
        options.append(
            [each for each, share in shares if share.sum() >= 1 > share.sum() - share.min() + 1e-9]
        )
    return [np.concatenate(choice) for choice in product(*options)]


def shortest_length(problem):
    between = oracle.distances(problem.places)
    return min(
        oracle.length_in_order(problem.places, picks, between)
        for choice in _choices(problem)
        for picks in permutations(problem.through(choice).picks)
    )


def assert_collects(problem, tour):
    sources = np.array(tour.sequence)
    assert len(set(tour.sequence)) == len(sources)
    met = np.bincount(problem.demand[sources], problem.share[sources], problem.demand.max() + 1)
    assert (met > 1 - 1e-9).all()
    oracle.assert_walkable(problem.through(sources), replace(tour, sequence=tuple(range(len(sources)))))


def prepared(problem):
    best = Incumbent(problem, Control())
    return source_distances(problem, best.graph, best.length, Control()), best
