"""Variable neighbourhood search (Algorithm 1), alone or inside guided local search (Algorithm 2)."""

import numpy as np

from solvers.arrays import Flags, Ints
from solvers.compiled import kernel, subroutine
from solvers.control import Control, UnsuitableMethodError
from solvers.picking.problem import Tour
from solvers.picking.scattered.incumbent import Incumbent
from solvers.picking.scattered.source_distances import ROUNDING, Distances, SourceDistances
from solvers.picking.scattered.thesis.constructions import better_construction
from solvers.picking.scattered.thesis.features import Objective, no_penalties, penalise
from solvers.picking.scattered.thesis.neighbourhoods import Clusters, clusters_of, descend
from solvers.picking.scattered.thesis.priced_tour import (
    PricedTour,
    copy_tour,
    reprice,
    total_cost,
    unpriced_tour,
)
from solvers.picking.scattered.thesis.shakes import double_bridge, inter_swap
from solvers.picking.scattered.thesis.ways import ways_of

ALPHA = 0.1
"""The α of (3.29), as tuned by benchmarks/scattered_alpha.py."""
PATIENCE = 1000
"""The search ends after this many rounds without a shorter tour."""
MAX_CLUSTERS = 1000
"""With more clusters than this, one descent takes so long that Stop would have to wait."""

_SHAKES = 20
"""The length of a round, which is the stopping criterion of Algorithm 1 within Algorithm 2."""


def searched_tour(
    alpha: float, instance: SourceDistances, best: Incumbent, control: Control[Tour], patience: int = PATIENCE
) -> Tour:
    """Run guided local search. An `alpha` of 0 penalises nothing, which leaves the neighbourhood search."""
    if len(instance.first) - 1 > MAX_CLUSTERS:
        raise UnsuitableMethodError(f"This method takes at most {MAX_CLUSTERS:,} lines in one order.")
    layout, shortest = best.problem.places.layout, better_construction(instance, best)
    best.offer(shortest[1:-1])
    ways, clusters = ways_of(best.problem.places, instance.leaving), clusters_of(instance)
    objective = Objective(
        ways,
        no_penalties(len(layout.length), len(instance.leaving)),
        weight=0.0,
        mean_leg=float(instance.legs(shortest).mean()),
        at_least=instance.leaving.copy() if alpha else instance.leaving,
    )
    tour, trial = (unpriced_tour(shortest, ways.aisle, len(layout.length)) for _ in range(2))
    seeds, idle, record = np.random.default_rng(control.seed % 2**64), 0, instance.length(shortest)
    while idle < patience and record > 0 and not control.should_stop():
        _search_round(objective, clusters, tour, trial, shortest, int(seeds.integers(2**31)))
        idle += 1
        if (length := instance.length(shortest)) < record:
            record, idle = length, 0
            best.offer(shortest[1:-1])
        if alpha:
            features = _guide(objective, tour, layout.has_racks)
            if not objective.weight:  # λ by (3.29), from the first local optimum.
                objective = objective._replace(weight=alpha * instance.length(tour.order) / features)
    return best.tour


def _guide(objective: Objective, tour: PricedTour, has_racks: Flags) -> int:
    """Penalise the tour's features, and return their number. Picks in a penalised aisle are tried anew."""
    before = objective.penalties.sparse.copy()
    features = penalise(objective.ways, objective.penalties, tour.order, has_racks)
    tour.is_new[1:] |= (objective.penalties.sparse > before)[objective.ways.aisle[tour.order[1:-1]]]
    return features


@kernel
def _search_round(
    objective: Objective, clusters: Clusters, tour: PricedTour, trial: PricedTour, shortest: Ints, seed: int
) -> None:
    """Shake `tour` and descend, again and again. `shortest` keeps the best order by real length.

    A tour that costs the same is accepted too, but only a gain leads back to the first shake.
    """
    np.random.seed(seed)
    reprice(objective, tour)
    least, depot = ROUNDING * total_cost(objective, tour), tour.order[0]
    descend(objective, clusters, tour, depot, least)
    _keep_if_shorter(objective.ways.distances, tour.order, shortest)
    cost, is_first_shake = total_cost(objective, tour), True
    for _ in range(_SHAKES):
        copy_tour(tour, trial)
        if is_first_shake:
            held = inter_swap(objective, clusters, trial)
            descend(objective, clusters, trial, held, least)  # Or else the first move would undo the shake.
            for leg in range(1, len(trial.is_new)):
                trial.is_new[leg] = trial.order[leg] == held
        else:
            double_bridge(objective, trial)
        descend(objective, clusters, trial, depot, least)
        _keep_if_shorter(objective.ways.distances, trial.order, shortest)
        reached = total_cost(objective, trial)
        is_first_shake = reached < cost - least or not is_first_shake
        if reached <= cost + least:
            cost = reached
            copy_tour(trial, tour)


@subroutine
def _keep_if_shorter(distances: Distances, order: Ints, shortest: Ints) -> None:
    length, record = 0.0, 0.0
    for leg in range(len(order) - 1):
        length += distances[order[leg], order[leg + 1]]
        record += distances[shortest[leg], shortest[leg + 1]]
    if length < record * (1 - ROUNDING):
        for place in range(len(order)):
            shortest[place] = order[place]
