"""Find the moves that save most: forecast the tours, anneal, and put the moves in order."""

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

    Nothing is proven about them. The observer gets the share that is done.
    """
    if not problem.orders or not (measured := distances_of(problem.places, control)):
        return []
    distances, point = measured
    tours = tours_of(forecast or forecast_of(problem, np.random.default_rng(control.seed)), point, distances)
    slot, price = anneal(problem, tours, distances, control)
    return rounds_to(slot, problem, tours, distances, price)
