"""Variable neighbourhood search (Algorithm 1), alone or inside guided local search (Algorithm 2)."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.control import Control, UnsuitableMethodError
from solvers.picking.problem import Tour
from solvers.picking.scattered.incumbent import Incumbent
from solvers.picking.scattered.source_distances import ROUNDING, SourceDistances
from solvers.picking.scattered.thesis.constructions import better_construction
from solvers.picking.scattered.thesis.features import (
    Penalties,
    Ways,
    leg_cost,
    no_penalties,
    penalise,
    sparse_aisles_cost,
    ways_of,
)
from solvers.picking.scattered.thesis.neighbourhoods import descend, exchange
from solvers.random_numbers import below

ALPHA = 0.01
"""The α of (3.29), as tuned by benchmarks/scattered_alpha.py."""
PATIENCE = 1000
"""The search ends after this many rounds without a shorter tour."""
MAX_CLUSTERS = 1000
"""With more clusters than this, one descent takes so long that Stop would have to wait."""

_INTER_SWAP, _DOUBLE_BRIDGE = range(2)


class _State(NamedTuple):
    """The depots are the last two clusters."""

    path: Ints
    """The clusters in picking order."""
    chosen: Ints
    """The location of each cluster."""
    cost: Floats
    """The augmented cost from each cluster to each other."""
    shortest: Ints
    """The best order by real length that the search has passed."""


def searched_tour(alpha: float, instance: SourceDistances, best: Incumbent, control: Control[Tour]) -> Tour:
    """Run guided local search. An `alpha` of 0 penalises nothing, which leaves the neighbourhood search."""
    if len(instance.first) - 1 > MAX_CLUSTERS:
        raise UnsuitableMethodError(f"This method takes at most {MAX_CLUSTERS:,} lines in one order.")
    layout, order = best.problem.places.layout, better_construction(instance, best)
    best.offer(order[1:-1])
    path = np.concatenate(([len(order) - 2], instance.demand[order[1:-1]], [len(order) - 1]))
    state = _State(path, order[path.argsort()], np.empty((len(path), len(path))), order.copy())
    ways = ways_of(best.problem.places, instance.leaving)
    penalties = no_penalties(len(layout.length), len(instance.leaving))
    seeds = np.random.default_rng(control.seed % 2**64)
    weight, mean_leg, idle, record = 0.0, 1.0, 0, instance.length(order)
    while idle < PATIENCE and record > 0 and not control.should_stop():
        _search_round(ways, penalties, weight, mean_leg, instance.first, state, int(seeds.integers(2**31)))
        idle += 1
        if (length := instance.length(state.shortest)) < record:
            record, idle = length, 0
            best.offer(state.shortest[1:-1])
        if alpha:
            order = state.chosen[state.path]
            features = penalise(ways, penalties, order, layout.has_racks)
            if not weight:  # λ by (3.29), from the first local optimum.
                weight, mean_leg = (
                    alpha * instance.length(order) / features,
                    float(instance.legs(order).mean()),
                )
    return best.tour


@kernel
def _search_round(
    ways: Ways, penalties: Penalties, weight: float, mean_leg: float, first: Ints, state: _State, seed: int
) -> None:
    """Shake and descend until neither shake leads to a lower augmented cost."""
    np.random.seed(seed)
    path, chosen, cost, _ = state
    kept, turning, picks = path.copy(), np.empty(len(path)), np.zeros(len(penalties.sparse), np.int64)
    for here in range(len(path)):
        for there in range(len(path)):
            cost[here, there] = leg_cost(ways, penalties, weight, mean_leg, chosen[here], chosen[there])
    value = _path_cost(cost, path) + weight * sparse_aisles_cost(ways, penalties, chosen, picks)
    shake = _INTER_SWAP
    while shake <= _DOUBLE_BRIDGE:
        cluster = below(len(path) - 2)
        before, others = chosen[cluster], first[cluster + 1] - first[cluster] - 1
        if shake == _DOUBLE_BRIDGE:
            _double_bridge(path)
        elif others:
            other = first[cluster] + below(others)
            _choose(ways, penalties, weight, mean_leg, state, cluster, other + (other >= before))
        descend(cost, path, turning, ROUNDING * value)
        _keep_if_shortest(ways, state)
        reached = _path_cost(cost, path) + weight * sparse_aisles_cost(ways, penalties, chosen, picks)
        if reached < value * (1 - ROUNDING):
            shake, value, source, target = _INTER_SWAP, reached, path, kept
        else:
            _choose(ways, penalties, weight, mean_leg, state, cluster, before)
            shake, source, target = shake + 1, kept, path
        for place in range(len(path)):
            target[place] = source[place]


@subroutine
def _choose(
    ways: Ways, penalties: Penalties, weight: float, mean_leg: float, state: _State, cluster: int, source: int
) -> None:
    state.chosen[cluster] = source
    for other in range(len(state.chosen)):
        state.cost[cluster, other] = leg_cost(ways, penalties, weight, mean_leg, source, state.chosen[other])
        state.cost[other, cluster] = leg_cost(ways, penalties, weight, mean_leg, state.chosen[other], source)


@subroutine
def _double_bridge(path: Ints) -> None:
    """Cut four legs at random; of the three pieces between, the outer two change places."""
    if len(path) > 4:
        spare = len(path) - 4
        a, b, c, d = below(spare), below(spare), below(spare), below(spare)
        a, b, c, d = min(a, b), max(a, b), min(c, d), max(c, d)
        a, b, c, d = min(a, c), min(max(a, c), min(b, d)) + 1, max(max(a, c), min(b, d)) + 2, max(b, d) + 3
        exchange(path, a, b, d)
        exchange(path, a, a + c - b, a + d - b)


@subroutine
def _path_cost(cost: Floats, path: Ints) -> float:
    total = 0.0
    for place in range(len(path) - 1):
        total += cost[path[place], path[place + 1]]
    return total


@subroutine
def _keep_if_shortest(ways: Ways, state: _State) -> None:
    path, chosen, _, shortest = state
    length, record = 0.0, 0.0
    for place in range(len(path) - 1):
        length += ways.distances[chosen[path[place]], chosen[path[place + 1]]]
        record += ways.distances[shortest[place], shortest[place + 1]]
    if length < record * (1 - ROUNDING):
        for place in range(len(path)):
            shortest[place] = chosen[path[place]]
