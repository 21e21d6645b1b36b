"""What Find savings promises on the real order lines against what Route then gives, and how it scales."""

import time
from pathlib import Path

import lanewise
from benchmarks.markdown import print_head, print_row
from benchmarks.memory import PeakMemory
from benchmarks.reference import command_line
from benchmarks.slotting import large_warehouse
from lanewise.project.edits import set_setting
from lanewise.warehouse.savings.applying import apply_lever, with_savings
from solvers.picking.methods import prepare


def promise(shared: Path) -> None:
    """The order lines are picked one order at a time today."""
    project = set_setting(lanewise.load(shared / "cases" / "day" / "order-lines"), "today_cart_orders", "1")
    began = time.perf_counter()
    savings = lanewise.find_savings(project)
    print(f"Found in {time.perf_counter() - began:.0f} s.\n")
    print_head("Lever", "Takes", "Hours a year", "Promised", "Routed")
    for lever in savings.levers:
        if lever.gain:
            method = "today" if lever.gain.change.sequence else "auto"
            routed = lanewise.route(apply_lever(with_savings(project, savings), lever.name), method=method)
            hours = savings.hours_a_year(savings.seconds_saved(lever))
            print_row(lever.title, lever.takes, hours, lever.gain.work.length, routed.length)


def large(_shared: Path) -> None:
    project, began = large_warehouse(), time.perf_counter()
    with PeakMemory() as memory:
        savings = lanewise.find_savings(project)
    saved = f"{100 * savings.share(savings.seconds_saved()):.1f} %"
    sizes = len(project.locations), len(project.orders), savings.history.judged
    print_head("Locations", "Lines", "Orders judged", "Less work", "Seconds", "MB")
    print_row(*sizes, saved, time.perf_counter() - began, memory.megabytes)


PARTS = {"promise": promise, "large": large}


def main() -> None:
    options = command_line(__doc__, PARTS).parse_args()
    prepare()
    for part in options.parts:
        PARTS[part](options.folder)


if __name__ == "__main__":
    main()
