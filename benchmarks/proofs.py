"""Prove shortest tours with `auto` and `reduced-mtz`, beside the thesis's times and LKH's. Prints Markdown.

Our times are whole solves on a layout not seen before. LKH's is one run on a distance matrix that is handed
to it. The thesis's are from its Table 2.4, for other lists of the same sizes on another computer. The exit
status is 3 if a target is missed.
"""

import re
import statistics
import sys
import time
from pathlib import Path

import lanewise
from benchmarks import MISSED
from benchmarks.generated.folder import SIZE_CLASSES
from benchmarks.generated.lists import grid
from benchmarks.lkh import run_lkh, stops_on
from benchmarks.markdown import print_head, print_row
from benchmarks.memory import PeakMemory
from benchmarks.reference import case_folder, command_line, expected_lengths, recomputed
from lanewise.warehouse.routing import parallel
from solvers.picking.methods import prepare

TIME_LIMIT, MEAN_LIMIT, SEEDS = 60.0, 5.0, 10
MANY_PICKS, MTZ_GAP = 240, 0.02
LONG_LIST, LONG_LIMIT, LONG_EXCESS, MEMORY_MB = 2400, 10.0, 0.01, 1000
LKH_EFFORT = {"INITIAL_PERIOD": 100, "TIME_LIMIT": 45}


def gap(tour: lanewise.Tour) -> str:
    if tour.lower_bound is None:
        return "no bound"
    return "0" if tour.status == "optimal" else f"{100 * (1 - tour.lower_bound / tour.length):.1f} %"


def thesis_results(shared: Path) -> dict[str, list[str]]:
    """Read for each case the share of edges removed, and the seconds of CPLEX and of Concorde on the reduced
    graph. Generated cases come without the thesis.
    """
    if not (shared / "thesis.md").exists():
        return {}
    table = (shared / "thesis.md").read_text(encoding="utf-8").split("Table 2.4:")[1].split("Table 2.5:")[0]
    rows = [re.findall(r"[\d.]+", line) for line in table.splitlines() if re.match(r"\| \d", line)]
    return {"grid-{}x{}-{}".format(*row): [f"{row[8]} %", row[3], row[5]] for row in rows}


def reference_cases(shared: Path) -> bool:
    print_head("Case", "Shortest", "`auto` s", "Gap", "LKH", "LKH s")
    proven, long_times = [], []
    for folder, expected in expected_lengths(shared / "cases" / "routing").items():
        project = lanewise.load(folder)
        routing = lanewise.route(project, time_limit=TIME_LIMIT)
        [tour] = routing.tours
        lkh_length, lkh_seconds = run_lkh(stops_on(project, tour))
        is_shortest = recomputed(folder, routing) <= (expected or lkh_length) + 1e-6
        proven.append(tour.status == "optimal" and is_shortest)
        if len(project.orders) == MANY_PICKS:
            long_times.append(tour.seconds)
        print_row(
            folder.name, tour.length, f"{tour.seconds:.3f}", gap(tour), lkh_length, f"{lkh_seconds:.3f}"
        )
    mean = statistics.mean(long_times)
    print(
        f"\n- `auto` proves {sum(proven)} of {len(proven)} cases within {TIME_LIMIT:g} s. Those with "
        f"{MANY_PICKS} picks take {mean:.2f} s on average and {max(long_times):.2f} s at most."
    )
    return all(proven) and mean <= MEAN_LIMIT


def reduced_model(shared: Path) -> bool:
    """Every two-way case must be proven, or with the most picks be near the model's own bound."""
    thesis = thesis_results(shared)
    print_head(
        *("Case", "Expected", "`reduced-mtz`", "s", "Gap", "Vertices kept", "Edges removed"),
        *("Thesis: removed", "CPLEX s", "Concorde s"),
    )
    proven, long_gaps, valid = [], [], []
    for folder, known in expected_lengths(shared / "cases" / "routing").items():
        project = lanewise.load(folder)
        if any(aisle.one_way for aisle in project.aisles):
            continue
        routing = lanewise.route(project, method="reduced-mtz", time_limit=TIME_LIMIT)
        [tour], length = routing.tours, recomputed(folder, routing)
        expected = known or run_lkh(stops_on(project, tour))[0]
        valid.append((tour.lower_bound or 0) <= expected + 1e-6)
        if len(project.orders) == MANY_PICKS:
            long_gaps.append(1 - (tour.lower_bound or 0) / length)
        else:
            proven.append(tour.status == "optimal")
        print_row(
            *(folder.name, expected, length, f"{tour.seconds:.1f}", gap(tour)),
            f"{len(tour.reduction.vertices)} of {tour.reduction.vertices_before}",
            f"{100 * tour.reduction.share_removed:.1f} %",
            *thesis.get(folder.name, [""] * 3),
        )
    print(
        f"\n- Within {TIME_LIMIT:g} s, `reduced-mtz` proves {sum(proven)} of {len(proven)} two-way cases "
        f"with under {MANY_PICKS} picks. On the {len(long_gaps)} with {MANY_PICKS}, its gap is at most "
        f"{100 * max(long_gaps):.1f} %. Its times include the start of a child process."
    )
    return all(proven) and all(valid) and max(long_gaps) <= MTZ_GAP


def fresh_seeds(_shared: Path) -> bool:
    print_head("Size class", f"Proven of {SEEDS}", "Mean s", "Longest s")
    proven, long_times = [], []
    for size in SIZE_CLASSES:
        tours = [lanewise.route(grid(*size, seed), time_limit=TIME_LIMIT).tours[0] for seed in range(SEEDS)]
        seconds = [tour.seconds for tour in tours]
        proven += [tour.status == "optimal" for tour in tours]
        if size[2] == MANY_PICKS:
            long_times += seconds
        name = "{} × {}, {} picks".format(*size)
        print_row(name, sum(proven[-SEEDS:]), f"{statistics.mean(seconds):.3f}", f"{max(seconds):.3f}")
    mean = statistics.mean(long_times)
    print(
        f"\n- `auto` proves {sum(proven)} of {len(proven)} random lists. Those with {MANY_PICKS} picks take "
        f"{mean:.2f} s on average and {max(long_times):.2f} s at most."
    )
    return all(proven) and mean <= MEAN_LIMIT


def long_list(_shared: Path) -> bool:
    project = grid(60, 11, LONG_LIST, seed=0)
    with PeakMemory() as memory:
        hurried, unhurried = (
            lanewise.route(project, time_limit=s).tours[0] for s in (LONG_LIMIT, TIME_LIMIT)
        )
    megabytes = memory.megabytes
    lkh_length, lkh_seconds = run_lkh(stops_on(project, hurried), **LKH_EFFORT)
    print_head(f"60 × 11, {LONG_LIST:,} picks", "Length", "Above LKH", "Gap", "s")
    for tour, limit in ((hurried, LONG_LIMIT), (unhurried, TIME_LIMIT)):
        above = f"{100 * (tour.length / lkh_length - 1):.2f} %"
        print_row(
            f"`auto`, limit {limit:g} s", f"{tour.length:,.0f}", above, gap(tour), f"{tour.seconds:.1f}"
        )
    print_row("LKH", f"{lkh_length:,.0f}", "", "", f"{lkh_seconds:.1f}")
    effort = " and ".join(f"`{name} = {value}`" for name, value in LKH_EFFORT.items())
    print(
        f"\n- The process peaks at {megabytes:,.0f} MB before LKH starts. LKH makes one run, with {effort}."
    )
    return hurried.length <= (1 + LONG_EXCESS) * lkh_length and megabytes < MEMORY_MB


def many_orders(_shared: Path) -> bool:
    print_head("Orders", "One thread s", "Two threads s", "Same tours")
    same = []
    for orders, size in (
        (2000, (15, 3, 5)),
        (300, (15, 6, 60)),
        (100, (60, 6, 60)),
        (60, (15, 11, 60)),
        (12, (60, 11, 240)),
    ):
        seconds, walks = [], []
        for parallel.THREADS in (1, 2):
            project, began = grid(*size, seed=0, orders=orders), time.perf_counter()
            walks.append([tour.walk for tour in lanewise.route(project, time_limit=10 * TIME_LIMIT).tours])
            seconds.append(f"{time.perf_counter() - began:.2f}")
        same.append(walks[0] == walks[1])
        print_row(
            "{:,} on {} × {}, {} picks each".format(orders, *size), *seconds, "yes" if same[-1] else "no"
        )
    return all(same)


PARTS = {
    "long": long_list,
    "cases": reference_cases,
    "reduction": reduced_model,
    "seeds": fresh_seeds,
    "orders": many_orders,
}
"""The long list comes first, so that the peak of memory is its own."""


def main() -> int:
    options = command_line(__doc__, PARTS).parse_args()
    shared = case_folder(options.folder, "routing", yardstick="LKH's lengths")
    prepare()
    met = [part(shared) for name, part in PARTS.items() if name in options.parts]
    return 0 if all(met) else MISSED


if __name__ == "__main__":
    sys.exit(main())
