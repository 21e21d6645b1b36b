"""Compile the kernels into their cache by calling them on a network of two hubs."""

from dataclasses import replace

import numpy as np

from solvers.child import Parent
from solvers.network.arc_search.annealer import Annealer
from solvers.network.bounds.warm_up import warm_up as warm_up_bounds
from solvers.network.branch_and_price.cuts import Separator
from solvers.network.branch_and_price.master import Master
from solvers.network.departure_search.plan.tuning import Tuning
from solvers.network.departure_search.search import DepartureSearch
from solvers.network.model.problem import Hub, Lane, NetworkProblem, Shipment, TruckType
from solvers.network.scenarios.on_departures.loader import Loader, no_trucks
from solvers.network.time_expanded.network import expand


def on_departures(_parent: Parent) -> None:
    search = DepartureSearch(replace(_shuttle(), come_home=True), Tuning(), np.random.default_rng(0))
    search.set_progress(0.0)
    search.send_all()
    search.revise()
    search.proposal()


def on_arcs_and_bounds(_parent: Parent) -> None:
    network = expand(_shuttle())
    master = Master(network)
    master.optimise()
    Separator(network).cuts(master.flow, master.trucks, 1)
    Annealer(network, master.guide(), master.flow, 1, np.random.default_rng(0)).advance(1, 1, 1, 1)
    warm_up_bounds()
    Loader(_shuttle(), no_trucks(_shuttle())).load([3])


def _shuttle() -> NetworkProblem:
    lanes = Lane(0, 1, 1, 1, 9), Lane(1, 0, 1, 1, 9)
    return NetworkProblem((Hub(), Hub()), lanes, (Shipment(0, 1, 3, 1, 2),), 3, (TruckType(2, 1),))
