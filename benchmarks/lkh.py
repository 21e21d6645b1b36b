"""LKH, the yardstick of the routing benchmarks."""

import time

import numpy as np
from elkai import _elkai

import lanewise
from lanewise.warehouse.floor_plan.geometry import floor_of, tour_ends
from solvers.control import Control
from solvers.picking.graph import pick_graph
from solvers.picking.problem import Pick, TourProblem
from solvers.picking.stops import Stops, stops_of


def stops_on(project: lanewise.Project, tour: lanewise.Tour) -> Stops:
    floor = floor_of(project)
    locations = [floor.location_index[stop.location] for stop in tour.stops]
    picks = tuple(Pick(int(floor.aisle[index]), float(floor.offset[index])) for index in locations)
    return stops_of(pick_graph(TourProblem(floor.layout, *tour_ends(project), picks)))


def run_lkh(stops: Stops, **parameters: int) -> tuple[float, float]:
    """The length and seconds of one run of LKH, on distances that are whole numbers.

    This calls elkai's core, because its public classes pass no parameters on.
    """
    distances = stops.distances(Control())
    distances[:, 0] = distances[:, -1]
    matrix = np.rint(distances[:-1, :-1]).astype(int)
    settings = {"RUNS": 1, **parameters, "PROBLEM_FILE": ":stdin:"}
    problem = [
        f"TYPE : {'TSP' if (matrix == matrix.T).all() else 'ATSP'}",
        f"DIMENSION : {len(matrix)}",
        "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION",
        *(" ".join(map(str, row)) for row in matrix.tolist()),
    ]
    texts = "".join(f"{name} = {value}\n" for name, value in settings.items()), "\n".join(problem) + "\n"
    began = time.perf_counter()
    order = np.array(_elkai.solve_problem(*texts)) - 1
    return float(distances[order, np.roll(order, -1)].sum()), time.perf_counter() - began
