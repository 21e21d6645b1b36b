"""What Find savings promises on a history of orders against what Route then gives, and how it scales."""

import time
from pathlib import Path

import lanewise
from benchmarks.generated.days import large_history
from benchmarks.markdown import print_head, print_row
from benchmarks.memory import PeakMemory
from benchmarks.reference import run_on_days
from lanewise.project.edits import set_setting
from lanewise.warehouse.routing.router import DEFAULT_TIME_LIMIT
from lanewise.warehouse.savings.applying import apply_lever, with_savings


def promise(shared: Path, seconds: float) -> None:
    """The order lines are picked one order at a time today."""
    project = set_setting(lanewise.load(shared / "cases" / "day" / "order-lines"), "today_cart_orders", "1")
    began = time.perf_counter()
    savings = lanewise.find_savings(project)
    print(f"Found in {time.perf_counter() - began:.0f} s.\n")
    print_head("Lever", "Takes", "Hours a year", "Promised", "Routed")
    for lever in savings.levers:
        if lever.gain:
            method = "today" if lever.gain.change.sequence else "auto"
            changed = apply_lever(with_savings(project, savings), lever.name)
            routed = lanewise.route(changed, method=method, time_limit=seconds)
            hours = savings.hours_a_year(savings.seconds_saved(lever))
            print_row(lever.title, lever.takes, hours, lever.gain.work.length, routed.length)


def large(_shared: Path, _seconds: float) -> None:
    project, began = large_history(), time.perf_counter()
    with PeakMemory() as memory:
        savings = lanewise.find_savings(project)
    saved = f"{100 * savings.share(savings.seconds_saved()):.1f} %"
    sizes = len(project.locations), len(project.orders), savings.history.judged
    print_head("Locations", "Lines", "Orders judged", "Less work", "Seconds", "MB")
    print_row(*sizes, saved, time.perf_counter() - began, memory.megabytes)


PARTS = {"promise": promise, "large": large}


if __name__ == "__main__":
    run_on_days(__doc__, PARTS, DEFAULT_TIME_LIMIT)
