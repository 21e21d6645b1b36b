"""Route pick lists with `auto` and with LKH, and print a Markdown table.

Our time is the whole solve on a layout it has not seen, distances and walk included. LKH's time is one run
on a distance matrix that is handed to it. The exit status is 3 if a case misses its target.
"""

import re
import statistics
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import lanewise
from benchmarks import MISSED
from benchmarks.lkh import run_lkh, stops_on
from benchmarks.markdown import print_head, print_row
from benchmarks.reference import case_folder, command_line, expected_length, expected_lengths, recomputed

TIME_LIMIT = 2.0
NARROW, MANY_PICKS, SPEED_UP = 6, 60, 30


@dataclass(frozen=True)
class Row:
    case: str
    expected: float
    length: float
    lower_bound: float
    proven: bool
    seconds: float
    lkh_length: float
    lkh_seconds: float

    @property
    def narrow_grid_picks(self) -> int:
        """The number of picks if this is a narrow grid, and otherwise 0."""
        size = re.fullmatch(r"grid-(\d+)x(\d+)-(\d+)", self.case)
        return int(size[3]) if size and min(int(size[1]), int(size[2])) <= NARROW else 0

    @property
    def speed_up(self) -> float:
        return self.lkh_seconds / self.seconds

    def show(self) -> None:
        print_row(
            *(self.case, self.expected, self.length, "proven" if self.proven else self.lower_bound),
            *(f"{1000 * self.seconds:,.1f}", self.lkh_length, f"{1000 * self.lkh_seconds:,.1f}"),
            f"{self.speed_up:,.1f}",
        )


def measure(folder: Path, expected: float | None, seed: int) -> Row:
    project = lanewise.load(folder)
    routing = lanewise.route(project, time_limit=TIME_LIMIT, seed=seed)
    length, tours = recomputed(folder, routing), routing.tours
    lkh_length, lkh_seconds = np.sum([run_lkh(stops_on(project, tour)) for tour in tours], axis=0)
    return Row(
        folder.name,
        expected or lkh_length,
        length,
        lower_bound=sum(tour.lower_bound or 0 for tour in tours),
        proven=all(tour.status == "optimal" for tour in tours),
        seconds=sum(tour.seconds for tour in tours),
        lkh_length=lkh_length,
        lkh_seconds=lkh_seconds,
    )


def summarise(rows: list[Row]) -> bool:
    """Print how the rows stand against the targets, and return whether all are met."""
    reached = [row.length <= row.expected + 1e-6 for row in rows]
    proven = [row.proven for row in rows if row.narrow_grid_picks]
    speed_ups = [row.speed_up for row in rows if row.narrow_grid_picks >= MANY_PICKS]
    mean = statistics.geometric_mean(speed_ups)
    print(f"\n- {sum(reached)} of {len(rows)} cases reach their expected length within {TIME_LIMIT:g} s.")
    print(f"- {sum(proven)} of {len(proven)} grids with at most {NARROW} aisles or cross aisles are proven.")
    print(
        f"- On the {len(speed_ups)} of them with {MANY_PICKS} picks or more, `auto` is {mean:.0f} times "
        f"as fast as LKH in geometric mean, and at least {min(speed_ups):.1f} times."
    )
    return all(reached) and all(proven) and mean >= SPEED_UP and min(speed_ups) >= 1


def main() -> int:
    parser = command_line(__doc__)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    shared = case_folder(options.folder, "routing", "real", yardstick="LKH's lengths")
    footwear = shared / "cases" / "real" / "footwear-waves"
    cases = expected_lengths(shared / "cases" / "routing") | {footwear: expected_length(footwear)}
    print_head("Case", "Expected", "`auto`", "Lower bound", "ms", "LKH", "LKH ms", "LKH time ÷ ours")
    rows = []
    for folder, expected in cases.items():
        rows.append(measure(folder, expected, options.seed))
        rows[-1].show()
    return 0 if summarise(rows) else MISSED


if __name__ == "__main__":
    sys.exit(main())
