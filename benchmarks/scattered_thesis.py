"""Measure the thesis's methods for scattered storage, and print Markdown tables.

The runs take turns, each in a fresh process. The exit status is 3 if a target is missed.
"""

import multiprocessing
import statistics
import sys
from concurrent.futures import Executor, ProcessPoolExecutor
from pathlib import Path

from benchmarks import MISSED
from benchmarks.markdown import print_row
from benchmarks.reference import case_folder, command_line, expected_length, known_values
from benchmarks.scattered import run_ours, start_table
from solvers.picking.methods import prepare

SEARCH_SECONDS, MOST_EXCESS, FEWEST_NO_LONGER = 10.0, 0.10, 15
MODEL_SECONDS = 10.0
MODELS = ("gtsp-dfj", "gtsp-cluster-mtz", "gtsp-mtz")
MODEL_CASES = (
    "routing/grid-15x6-15",
    "published/unit_F2_m10_C30_a7*-1block",
    "scattered/grid-15x6-15x5",
)
"""Each pattern matches one case. Only a published case has an instance's number in its name."""


def length_to_reach(case: Path, pool: Executor, seed: int) -> float:
    """The known length, or else that of `auto`."""
    return expected_length(case) or pool.submit(run_ours, case, "auto", SEARCH_SECONDS, seed).result().length


def vns_and_gls(cases: Path, pool: Executor, seed: int) -> bool:
    expected = {case: length_to_reach(case, pool, seed) for case in known_values(cases / "scattered")}
    start_table(
        f"`vns` and `gls`, at most {SEARCH_SECONDS:g} s", "Expected", "`vns`", "s", "`gls`", "s", "MB"
    )
    runs = {
        case: [pool.submit(run_ours, case, name, SEARCH_SECONDS, seed) for name in ("vns", "gls")]
        for case in expected
    }
    excess = []
    for case, length in expected.items():
        vns, gls = (run.result() for run in runs[case])
        print_row(
            case.name,
            length,
            vns.length,
            f"{vns.seconds:.1f}",
            gls.length,
            f"{gls.seconds:.1f}",
            gls.megabytes,
        )
        excess.append((vns.length / length - 1, gls.length / length - 1))
    means = [statistics.mean(column) for column in zip(*excess, strict=True)]
    no_longer, shorter = sum(g <= v for v, g in excess), sum(g < v for v, g in excess)
    print(f"\nOn average `vns` is {means[0]:.1%} above the expected length, and `gls` {means[1]:.1%}.")
    print(f"`gls` is no longer than `vns` on {no_longer} of {len(excess)}, and shorter on {shorter}.")
    return means[1] <= MOST_EXCESS and no_longer >= FEWEST_NO_LONGER


def three_models(cases: Path, pool: Executor, seed: int) -> bool:
    """The first case has one location for each SKU, as in §3.5.4 of the thesis."""
    expected = {case: length_to_reach(case, pool, seed) for each in MODEL_CASES for case in cases.glob(each)}
    start_table(
        f"The three models, at most {MODEL_SECONDS:g} s", "Expected", "Model", "Length", "Bound", "s", "MB"
    )
    runs = {
        (case, model): pool.submit(run_ours, case, model, MODEL_SECONDS, seed)
        for case in expected
        for model in MODELS
    }
    for (case, model), future in runs.items():
        run = future.result()
        print_row(
            case.name,
            expected[case],
            f"`{model}`",
            run.length,
            run.verdict,
            f"{run.seconds:.1f}",
            run.megabytes,
        )
    return all(future.result().bound <= expected[case] + 1e-6 for (case, _), future in runs.items())


PARTS = {"searches": vns_and_gls, "models": three_models}


def main() -> int:
    parser = command_line(__doc__, PARTS)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    shared = case_folder(options.folder, "scattered", "routing", "published", yardstick="the tours of `auto`")
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as pool:
        pool.submit(prepare).result()
        met = [PARTS[name](shared / "cases", pool, options.seed) for name in options.parts]
    return 0 if all(met) else MISSED


if __name__ == "__main__":
    sys.exit(main())
