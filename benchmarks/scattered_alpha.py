"""Tune the α of guided local search, and print a Markdown table.

The lists are random ones on generated floors, so that α is not fitted to the cases it is measured on.
Each search gets the same number of rounds, which makes the table the same on any machine.
"""

import random
from functools import partial
from itertools import count, product

import numpy as np

from benchmarks.markdown import print_head, print_row
from lanewise.warehouse.floor_plan.geometry import floor_of, tour_ends
from lanewise.warehouse.layout import templates
from lanewise.warehouse.layout.naming import Naming
from lanewise.warehouse.layout.racking import Racking
from solvers.control import Control
from solvers.picking.problem import Pick, TourProblem
from solvers.picking.scattered.problem import ScatteredProblem
from solvers.picking.scattered.thesis.clusters import cluster_tour
from solvers.picking.scattered.thesis.guided import searched_tour

ALPHAS, ROUNDS = (0.0, 0.03, 0.1, 0.3, 1.0), 1000
FLOORS, SKUS, LOCATIONS = ((12, 4), (40, 8)), (30, 80, 180), (4, 12)


def random_problem(aisles: int, blocks: int, skus: int, locations: int) -> ScatteredProblem:
    shape = templates.Parallel(aisles=aisles, block_lengths=(30.0,) * blocks)
    project = templates.parallel(shape, Racking(), Naming())
    floor = floor_of(project)
    drawn = random.Random(skus * locations).choices(range(len(floor.aisle)), k=skus * locations)
    picks = tuple(Pick(int(floor.aisle[index]), float(floor.offset[index])) for index in drawn)
    places, demand = TourProblem(floor.layout, *tour_ends(project), picks), np.arange(skus).repeat(locations)
    return ScatteredProblem(places, demand, np.ones(len(picks)), np.arange(skus) * locations)


def searched_length(problem: ScatteredProblem, alpha: float) -> float:
    rounds = count()
    control = Control(cancelled=lambda: next(rounds) >= ROUNDS)
    return cluster_tour(problem, partial(searched_tour, alpha), control).length


def main() -> None:
    problems = [random_problem(*floor, *size) for floor, *size in product(FLOORS, SKUS, LOCATIONS)]
    lengths = np.array([[searched_length(each, alpha) for each in problems] for alpha in ALPHAS])
    print_head("α", f"Mean excess over the best of any α, on {len(problems)} lists", "No longer than with 0")
    for alpha, row in zip(ALPHAS, lengths, strict=True):
        excess = (row / lengths.min(axis=0) - 1).mean()
        print_row(f"{alpha:g}", f"{excess:.1%}", int((row <= lengths[0] + 1e-6).sum()))


if __name__ == "__main__":
    main()
