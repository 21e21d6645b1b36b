"""Tune the α of guided local search, and print a Markdown table.

The lists are random ones on generated floors, so that α is not fitted to the cases it is measured on.
Each search runs until it stops by itself, which makes the table the same on any machine.
"""

import random
from functools import partial
from itertools import product

import numpy as np

from lanewise.warehouse.floor_plan.geometry import floor_of, tour_ends
from lanewise.warehouse.layout import templates
from lanewise.warehouse.layout.naming import Naming
from lanewise.warehouse.layout.racking import Racking
from solvers.control import Control
from solvers.picking.problem import Pick, TourProblem
from solvers.picking.scattered.problem import ScatteredProblem
from solvers.picking.scattered.thesis.clusters import cluster_tour
from solvers.picking.scattered.thesis.guided import searched_tour

ALPHAS = (0.0, 0.01, 0.03, 0.1, 0.3, 1.0)
FLOORS, SKUS, LOCATIONS = ((6, 2), (20, 4)), (15, 40), (2, 5, 10)


def random_problem(aisles: int, blocks: int, skus: int, locations: int) -> ScatteredProblem:
    shape = templates.Parallel(aisles=aisles, block_lengths=(30.0,) * blocks)
    project = templates.parallel(shape, Racking(), Naming())
    floor = floor_of(project)
    drawn = random.Random(skus * locations).choices(range(len(floor.aisle)), k=skus * locations)
    picks = tuple(Pick(int(floor.aisle[index]), float(floor.offset[index])) for index in drawn)
    places, demand = TourProblem(floor.layout, *tour_ends(project), picks), np.arange(skus).repeat(locations)
    return ScatteredProblem(places, demand, np.ones(len(picks)), np.arange(skus) * locations)


def main() -> None:
    problems = [random_problem(*floor, *size) for floor, *size in product(FLOORS, SKUS, LOCATIONS)]
    lengths = np.array(
        [
            [cluster_tour(each, partial(searched_tour, alpha), Control()).length for each in problems]
            for alpha in ALPHAS
        ]
    )
    print(f"| α | Mean excess over the best of any α, on {len(problems)} lists |\n|--:|--:|")
    for alpha, excess in zip(ALPHAS, (lengths / lengths.min(axis=0) - 1).mean(axis=1), strict=True):
        print(f"| {alpha:g} | {excess:.1%} |")


if __name__ == "__main__":
    main()
