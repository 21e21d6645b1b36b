"""Find the moves that save most: forecast the tours, anneal, and put the moves in order."""

import time
from dataclasses import replace

import numpy as np

from solvers.control import Control
from solvers.picking.slotting.annealing import anneal
from solvers.picking.slotting.distances import distances_of
from solvers.picking.slotting.forecast import Forecast, forecast_of
from solvers.picking.slotting.problem import Round, SlottingProblem
from solvers.picking.slotting.rounds import rounds_to
from solvers.picking.slotting.tours import tours_of


def best_moves(
    problem: SlottingProblem, control: Control[float], forecast: Forecast | None = None
) -> list[Round]:
    """The best rounds that can be found for a forecast, which by default is drawn from the history.

    Nothing is proven about them. The observer gets the share that is done. However long the forecast takes,
    the search gets half of the time, lest it report that no move helps without having looked.
    """
    least_seconds = control.remaining() / 2
    if not problem.orders or not (measured := distances_of(problem.places, control)):
        return []
    distances, point = measured
    tours = tours_of(forecast or forecast_of(problem, np.random.default_rng(control.seed)), point, distances)
    deadline = max(control.deadline, time.monotonic() + least_seconds)
    slot, price = anneal(problem, tours, distances, replace(control, deadline=deadline))
    return rounds_to(slot, problem, tours, distances, price)
