"""Measure the methods for scattered storage, and print Markdown tables.

Each run has a fresh process, so that its peak memory is its own. A time runs from the loaded project to the
result. PyVRP gets the same time as `auto`, and a distance matrix that is handed to it.
The exit status is 3 if a case misses its target.
"""

import multiprocessing
import statistics
import sys
import time
from concurrent.futures import Executor, ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import lanewise
from benchmarks import MISSED
from benchmarks.markdown import print_head, print_row
from benchmarks.memory import PeakMemory
from benchmarks.reference import case_folder, command_line, expected_length, expected_lengths, recomputed
from lanewise.warehouse.floor_plan.site import site_of
from lanewise.warehouse.routing.cart_capacity import CartCapacity
from lanewise.warehouse.routing.router import Progress, Router
from lanewise.warehouse.routing.translation import TourRequest
from lanewise.warehouse.stock.allocation import allocate
from lanewise.warehouse.stock.ledger import StockLedger
from solvers.control import Control
from solvers.picking.methods import prepare
from solvers.picking.scattered.incumbent import Incumbent
from solvers.picking.scattered.source_distances import source_distances

FIND_SECONDS, PROOF_SECONDS, MEAN_PROOF_SECONDS = 2.0, 60.0, 0.5
SEARCH_SECONDS, TOLERANCE, MEAN_GAP, MOST_MEGABYTES = 10.0, 0.005, 0.074, 1000


@dataclass(frozen=True)
class Run:
    length: float
    bound: float
    proven: bool
    found_after: float
    seconds: float
    megabytes: float

    @property
    def verdict(self) -> str:
        return "proven" if self.proven else f"{self.bound:,.0f}" if self.bound else "none"


def run_ours(case: Path, method: str, seconds: float, seed: int) -> Run:
    project, first_seen = lanewise.load(case), {}
    prepare()
    began = time.monotonic()

    def observe(progress: Progress) -> None:
        first_seen.setdefault(progress.tour.length, time.monotonic() - began)

    with PeakMemory() as memory:
        routing = Router(project).route(method, Control(began + seconds, seed=seed, observer=observe))
        took, tours = time.monotonic() - began, routing.tours
    return Run(
        recomputed(case, routing),
        bound=sum(tour.lower_bound or 0 for tour in tours),
        proven=all(tour.status == "optimal" for tour in tours),
        found_after=max(first_seen[tour.length] for tour in tours),
        seconds=took,
        megabytes=memory.megabytes,
    )


def run_pyvrp(case: Path, seconds: float, seed: int) -> float:
    """One vehicle, and one required group of mutually exclusive clients for each SKU."""
    import pyvrp

    project = lanewise.load(case)
    site = site_of(project)
    allocation = allocate(project, site, CartCapacity(site.skus, project.warehouse_settings))
    [pick_list] = allocation.lists.values()
    task = TourRequest(site, pick_list, StockLedger(allocation))
    best = Incumbent(task.problem, Control())
    instance = source_distances(task.problem, best.graph, best.length, Control())
    distances, count = np.rint(instance.leaving[:-1, :-1]).astype(np.int64), len(instance.demand)
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in distances],
        clients=[pyvrp.Client(at, required=False, group=int(sku)) for at, sku in enumerate(instance.demand)],
        depots=[pyvrp.Depot(count)],
        vehicle_types=[pyvrp.VehicleType()],
        distance_matrices=[distances],
        duration_matrices=[np.zeros_like(distances)],
        groups=[
            pyvrp.ClientGroup(part.tolist()) for part in np.split(np.arange(count), instance.first[1:-1])
        ],
    )
    solution = pyvrp.solve(data, pyvrp.stop.MaxRuntime(seconds), seed, collect_stats=False).best
    [route] = solution.routes()
    found = best.tour_through(np.array([visit.idx for visit in route if visit.is_client()]))
    return recomputed(case, lanewise.Routing("pyvrp", (task.tour(found, seconds),)))


def start_table(title: str, *headers: str) -> None:
    print(f"\n### {title}")
    print_head("Case", *headers)


def _prove(title: str, expected: dict[Path, float | None], pool: Executor, seed: int) -> dict[Path, Run]:
    """One at a time, because a proof uses both cores."""
    start_table(title, "Optimum", "`auto`", "Found after, s", "Bound", "Ended after, s", "MB")
    runs = {}
    for case, optimum in expected.items():
        run = runs[case] = pool.submit(run_ours, case, "auto", PROOF_SECONDS, seed).result()
        found, ended = f"{run.found_after:.2f}", f"{run.seconds:.2f}"
        print_row(case.name, optimum, run.length, found, run.verdict, ended, run.megabytes)
    return runs


def _is_met(run: Run, optimum: float | None) -> bool:
    return abs(run.length - (optimum or run.bound)) < 1e-6 and run.found_after <= FIND_SECONDS and run.proven


def published(cases: Path, pool: Executor, seed: int) -> bool:
    expected, footwear = expected_lengths(cases / "published"), cases / "real" / "footwear-scattered"
    expected[footwear] = expected_length(footwear)
    runs = _prove("Known optima", expected, pool, seed)
    met = sum(_is_met(run, expected[case]) for case, run in runs.items())
    mean = statistics.mean(run.seconds for case, run in runs.items() if case != footwear)
    print(f"\n{met} of {len(expected)} are found in {FIND_SECONDS:g} s and proven in {PROOF_SECONDS:g} s.")
    print(f"Those of the published sizes take {mean:.2f} s on average.")
    return met == len(expected) and mean <= MEAN_PROOF_SECONDS


def hard(cases: Path, pool: Executor, seed: int) -> bool:
    expected = expected_lengths(cases / "published-hard")
    runs = _prove("Hard cases", expected, pool, seed)
    met = sum(_is_met(run, expected[case]) for case, run in runs.items())
    print(f"\n{met} of {len(expected)} are found in {FIND_SECONDS:g} s and proven in {PROOF_SECONDS:g} s.")
    return met == len(expected)


def long_lists(cases: Path, pool: Executor, seed: int) -> bool:
    expected = expected_lengths(cases / "scattered")
    start_table(f"Long lists, {SEARCH_SECONDS:g} s each", "Expected", "`auto`", "Bound", "Gap", "s", "MB")
    close, gaps = 0, []
    for case, length in expected.items():
        run = pool.submit(run_ours, case, "auto", SEARCH_SECONDS, seed).result()
        gaps.append(1 - run.bound / run.length)
        gap, seconds = f"{gaps[-1]:.1%}", f"{run.seconds:.1f}"
        print_row(case.name, length, run.length, run.verdict, gap, seconds, run.megabytes)
        is_close = length is None or run.length <= length * (1 + TOLERANCE)
        close += is_close and run.megabytes < MOST_MEGABYTES
    near = f"at most {TOLERANCE:.1%} above the expected length, " if all(expected.values()) else ""
    print(f"\n{close} of {len(expected)} are {near}under 1 GB.")
    print(f"The mean gap is {statistics.mean(gaps):.1%}, and the largest {max(gaps):.1%}.")
    return close == len(expected) and statistics.mean(gaps) <= MEAN_GAP


def beside_pyvrp(cases: Path, pool: Executor, seed: int) -> bool:
    expected = expected_lengths(cases / "scattered")
    start_table(f"Beside PyVRP, {SEARCH_SECONDS:g} s each", "`auto`", "PyVRP")
    no_longer = shorter = 0
    for case in expected:
        theirs = pool.submit(run_pyvrp, case, SEARCH_SECONDS, seed).result()
        ours = pool.submit(run_ours, case, "auto", SEARCH_SECONDS, seed).result().length
        print_row(case.name, ours, theirs)
        no_longer, shorter = no_longer + (ours <= theirs), shorter + (ours < theirs)
    print(f"\n`auto` is no longer than PyVRP on {no_longer} of {len(expected)}, and shorter on {shorter}.")
    return no_longer == len(expected)


PARTS = {"published": published, "hard": hard, "long-lists": long_lists, "pyvrp": beside_pyvrp}


def main() -> int:
    parser = command_line(__doc__, PARTS)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    groups = "published", "published-hard", "real", "scattered"
    shared = case_folder(options.folder, *groups, yardstick="their proven bounds, and against PyVRP")
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as pool:
        pool.submit(prepare).result()
        met = [PARTS[name](shared / "cases", pool, options.seed) for name in options.parts]
    return 0 if all(met) else MISSED


if __name__ == "__main__":
    sys.exit(main())
