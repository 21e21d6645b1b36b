"""Solve one of the integer models in a child process, from a tour that guided local search has found."""

import logging
import time

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.child import Children, Failure
from solvers.control import Control, UnsuitableMethodError
from solvers.picking.messages import Bound, NodeOrder
from solvers.picking.problem import Tour
from solvers.picking.scattered.incumbent import Incumbent
from solvers.picking.scattered.problem import as_sources
from solvers.picking.scattered.source_distances import ROUNDING, SourceDistances
from solvers.picking.scattered.thesis.guided import ALPHA, searched_tour

MAX_LOCATIONS = 600
"""Longer lists are refused, since the models have a variable for every pair of locations."""

_SEARCH_SHARE, _PATIENCE_PER_STOP = 0.25, 20
"""The search for a first tour ends after this share of the time, or so many rounds without a gain."""


def modelled_tour(name: str, instance: SourceDistances, best: Incumbent, control: Control[Tour]) -> Tour:
    if len(instance.demand) > MAX_LOCATIONS:
        raise UnsuitableMethodError(
            f"This model takes at most {MAX_LOCATIONS} locations for one order, and this one has "
            f"{len(instance.demand):,}. Shortest tour has no such limit."
        )
    searching = control.within(_SEARCH_SHARE * control.remaining())
    searched_tour(ALPHA, instance, best, searching, _PATIENCE_PER_STOP * len(best.sources))
    if control.should_stop():
        return best.tour
    task = (
        *model_input(instance),
        (best.sources + 1).tolist(),
        time.time() + control.remaining(),
        control.seed,
    )
    with Children() as children:
        children.start(f"{__package__}.models:work", name, *task)
        for _, message in children.messages(
            lambda: control.should_stop() or best.tour.lower_bound == best.length
        ):
            if isinstance(message, NodeOrder):
                best.offer(as_sources(message.nodes) - 1)
            elif isinstance(message, Bound):
                best.raise_bound(message.value * (1 - ROUNDING))
            elif isinstance(message, Failure):
                logging.getLogger(__name__).warning(
                    "%s failed, so its tour is not proven. %s", name, message.reason
                )
    return best.tour


def model_input(instance: SourceDistances) -> tuple[Floats, Ints]:
    """The distances and the cluster of each node, with both depots as node 0."""
    start, sources = len(instance.demand), np.arange(len(instance.demand))
    distances = instance.leaving[np.ix_([start, *sources], [start + 1, *sources])].astype(np.float64)
    distances[distances >= instance.no_way] = np.inf
    return distances, np.append(0, instance.demand + 1)
