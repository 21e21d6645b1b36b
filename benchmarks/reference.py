"""The folder of cases that a benchmark runs on: the reference cases if it is given, or else generated ones.

Only the reference cases have known values, and a checker that recomputes a result.
"""

import argparse
import atexit
import csv
import runpy
import shutil
import tempfile
from collections.abc import Callable, Collection, Mapping
from pathlib import Path

import lanewise
from benchmarks.generated.folder import write_folder
from lanewise.warehouse.day.figures import Day
from solvers.picking.methods import prepare

_CHECKER = "check_result.py"


def command_line(description: str | None, parts: Collection[str] = ()) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument(
        "folder",
        nargs="?",
        type=_reference_folder,
        metavar="CASES",
        help=f"holds cases/, data/ and {_CHECKER}; without it, cases are generated",
    )
    if parts:
        parser.add_argument("--parts", nargs="+", choices=list(parts), default=list(parts))
    return parser


def _reference_folder(text: str) -> Path:
    if not Path(text, _CHECKER).is_file():
        raise argparse.ArgumentTypeError(f"{text} holds no {_CHECKER}; leave it out to have cases generated")
    return Path(text)


def case_folder(given: Path | None, *groups: str, yardstick: str = "") -> Path:
    """Return the given folder, or generate these groups in one that lasts as long as this process.

    The `yardstick` tells the reader what takes the place of the known values.
    """
    if given:
        return given
    folder = Path(tempfile.mkdtemp(prefix="lanewise-cases-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    write_folder(folder, groups)
    print(
        "These cases are generated, and share only names, kinds and rough sizes with the reference cases, "
        "for which any targets were set. No independent checker recomputes the results."
    )
    if yardstick:
        print(f"No values are known, so results are held against {yardstick}.")
    return folder


def run_on_days(
    description: str | None,
    parts: Mapping[str, Callable[[Path, float], None]],
    seconds: float,
    yardstick: str = "",
) -> None:
    """Run a benchmark whose parts each take a folder with the group `day`, and a time limit."""
    parser = command_line(description, parts)
    parser.add_argument("--seconds", type=float, default=seconds, help="the time limit for routing")
    options = parser.parse_args()
    folder = case_folder(options.folder, "day", yardstick=yardstick)
    prepare()
    for part in options.parts:
        parts[part](folder, options.seconds)


def known_values(group: Path) -> dict[Path, dict[str, str]]:
    with (group / "expected.csv").open(encoding="utf-8", newline="") as file:
        return {group / row["case"]: row for row in csv.DictReader(file)}


def expected_lengths(group: Path) -> dict[Path, float | None]:
    """A generated case has None."""
    return {
        case: float(row["length"]) if "length" in row else None for case, row in known_values(group).items()
    }


def expected_length(case: Path) -> float | None:
    return expected_lengths(case.parent)[case]


def recomputed(case: Path, result: lanewise.Routing | lanewise.Schedule | Day) -> float:
    """The length or cost by the independent checker, which raises if the result breaks a rule.

    A generated case has no checker, so the result's own figure stands.
    """
    if (checker := case.parents[2] / _CHECKER).exists():
        return float(runpy.run_path(str(checker))["check"](case, result.to_dict()))
    if isinstance(result, lanewise.Schedule):
        return result.cost.total
    return result.plan.routing.length if isinstance(result, Day) else result.length
