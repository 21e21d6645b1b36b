"""Solve one of the integer models in a child process, holding a constructed tour meanwhile."""

import logging
import time

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.child import Children, Failure
from solvers.control import Control, UnsuitableMethodError
from solvers.picking.problem import Tour
from solvers.picking.scattered.incumbent import Incumbent
from solvers.picking.scattered.problem import as_sources
from solvers.picking.scattered.source_distances import ROUNDING, SourceDistances
from solvers.picking.scattered.thesis.constructions import better_construction

MAX_LOCATIONS = 600
"""The models have a variable for every pair."""


def modelled_tour(name: str, terrain: SourceDistances, best: Incumbent, control: Control[Tour]) -> Tour:
    if len(terrain.demand) > MAX_LOCATIONS:
        raise UnsuitableMethodError(
            f"This model takes at most {MAX_LOCATIONS} locations for one order, and this one has "
            f"{len(terrain.demand):,}. Shortest tour has no such limit."
        )
    best.offer(better_construction(terrain, best)[1:-1])
    if control.should_stop():
        return best.tour
    ends_at = time.time() + control.remaining()
    with Children() as children:
        children.start(f"{__package__}.models:work", name, *model_input(terrain), ends_at, control.seed)
        for _, news in children.messages(control.should_stop):
            if isinstance(news, list):
                best.offer(as_sources(news) - 1)
            elif isinstance(news, float):
                best.raise_bound(news * (1 - ROUNDING))
            elif isinstance(news, Failure):
                logging.getLogger(__name__).warning(
                    "%s failed, so its tour is not proven. %s", name, news.reason
                )
    return best.tour


def model_input(terrain: SourceDistances) -> tuple[Floats, Ints]:
    """The distances and the cluster of each node, with both depots as node 0."""
    start, sources = len(terrain.demand), np.arange(len(terrain.demand))
    distances = terrain.leaving[np.ix_([start, *sources], [start + 1, *sources])].astype(np.float64)
    distances[distances >= terrain.no_way] = np.inf
    return distances, np.append(0, terrain.demand + 1)
