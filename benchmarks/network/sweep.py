"""Look for a cliff: plan generated pallet networks whose shape is varied far in each way. Prints Markdown.

Each plan is held against sending everything through the best single hub. The exit status is 3 if one is
dearer, overruns its limit by 2 s or takes 2 GB.
"""

import argparse
import sys
import time

from benchmarks import MISSED
from benchmarks.generated.pallets import Shape, pallet_network
from benchmarks.markdown import print_head, print_row
from benchmarks.network.runs import run_method
from benchmarks.network.single_hub import single_hub_cost
from lanewise import InputError
from lanewise.network.planning.translation import problem_of
from solvers.network.methods import prepare

SHAPES = (
    Shape(),
    Shape(hubs=4, shipments=20),
    Shape(hubs=4),
    Shape(hubs=100),
    Shape(shipments=100),
    Shape(shipments=20_000),
    Shape(mean_volume=0.3),
    Shape(mean_volume=0.3, shipments=20_000, spare_days=1),
    Shape(mean_volume=20),
    Shape(mean_volume=80, split=True, hires=False),
    Shape(spare_days=1),
    Shape(spare_days=5),
    Shape(interval_minutes=15),
    Shape(interval_minutes=240),
    Shape(interval_minutes=1440, spare_days=1),
    Shape(hubs=15, shipments=700, spare_days=1, interval_minutes=1440, split=True, hires=False),
    Shape(express_rate=2),
    Shape(express_rate=0),
    Shape(express_rate=0, hires=False, mean_volume=1, spare_days=1),
    Shape(split=True, hires=False, storage=True, spare_days=1),
    Shape(days=1, spare_days=1),
    Shape(hubs=100, shipments=20_000, interval_minutes=15, express_rate=0, spare_days=1),
    Shape(hubs=150, shipments=50_000, interval_minutes=15, spare_days=1),
)
TOO_LARGE = Shape(hubs=170, shipments=50_000, interval_minutes=15)
_SHIPMENTS_A_SECOND = 1000
"""The largest networks get a second for so many shipments, if that is more than the time limit."""


def title(shape: Shape) -> str:
    changes = (
        f"{name} {value:,}" for name, value in shape._asdict().items() if value != getattr(Shape(), name)
    )
    return ", ".join(changes).replace("_", " ") or "as described"


def measure(shape: Shape, seconds: float) -> list[str]:
    project = pallet_network(shape)
    seconds = max(seconds, shape.shipments / _SHIPMENTS_A_SECOND)
    run = run_method(lambda: project, "auto", seconds)
    cost = run.schedule.cost.total
    by_hand = single_hub_cost(problem_of(project), 1440 // shape.interval_minutes)
    print_row(
        *(title(shape), seconds, f"{run.first_trucks:.1f}", cost, f"{cost / by_hand - 1:+.0%}"),
        *(f"{run.gap:.0%}", f"{run.overrun:.1f}", run.megabytes),
    )
    misses = run.misses()
    if cost > by_hand:
        misses.append("cost")
    return [f"{title(shape)}: {target}" for target in misses]


def refusal() -> list[str]:
    project, started = pallet_network(TOO_LARGE), time.monotonic()
    try:
        run_method(lambda: project, "auto", 60)
    except InputError as error:
        print(f"\nWith {title(TOO_LARGE)}, after {time.monotonic() - started:.1f} s: {error}")
        return []
    return ["refusal"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=10.0)
    parser.add_argument("--only", nargs="+", type=int, metavar="ROW", help="counted from 0")
    options = parser.parse_args()
    prepare()
    print_head(
        *("Shape", "Limit (s)", "First trucks (s)", "Cost", "Against one hub"),
        *("Gap", "Overrun (s)", "Memory (MB)"),
    )
    rows = options.only or range(len(SHAPES))
    misses = [miss for row in rows for miss in measure(SHAPES[row], options.seconds)] + refusal()
    print(f"\nTargets missed: {'; '.join(misses) or 'none'}.")
    sys.exit(MISSED if misses else 0)


if __name__ == "__main__":
    main()
