"""Compile the kernels of the bound into their cache."""

import numpy as np

from solvers.network.bounds.lagrangian.blocks import Blocks
from solvers.network.bounds.lagrangian.relaxation import Relaxation
from solvers.network.bounds.links import links_of
from solvers.network.model.problem import Hub, Lane, NetworkProblem, Shipment, TruckType


def warm_up() -> None:
    """Bound a network of two hubs."""
    lanes = Lane(0, 1, 1, 1, 9), Lane(1, 0, 1, 1, 9)
    problem = NetworkProblem((Hub(), Hub()), lanes, (Shipment(0, 1, 3, 1, 2),), 3, (TruckType(2, 1),))
    relaxation = Relaxation(problem, links_of(problem), Blocks(np.arange(4)))
    relaxation.bound()
    relaxation.sweep()
