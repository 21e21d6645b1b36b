"""What re-slotting saves on days that it has not seen, against two plain plans, and how it scales."""

import time
from collections import Counter
from collections.abc import Iterable
from datetime import datetime
from pathlib import Path

import numpy as np

import lanewise
from benchmarks.generated.days import large_history
from benchmarks.markdown import print_head, print_row
from benchmarks.memory import PeakMemory
from benchmarks.reference import run_on_days
from lanewise.project.project import Project
from lanewise.project.results.slotting import Move
from lanewise.warehouse.floor_plan.access import Access
from lanewise.warehouse.floor_plan.site import site_of
from lanewise.warehouse.slotting.history import day_by_day, only
from lanewise.warehouse.slotting.moving import follow_advice, move_stock, with_advice

FIRST_JUDGED_DAY = datetime(2018, 12, 11)
MOVES = 100
ROUTING_SECONDS = 20.0


def picks_and_walks(project: Project) -> tuple[list[str], list[int], list[float]]:
    """The locations, which hold one SKU each, with their order lines and their distance from the depot.

    They go by SKU. The stock table begins with what was ordered on a judged day, which would settle ties.
    """
    site, lines = site_of(project), Counter(line.sku for line in project.orders)
    access = Access(project, site.start, site.end)
    stock = sorted(project.stock, key=lambda row: row.sku)
    locations = [row.location for row in stock]
    return locations, [lines[row.sku] for row in stock], list(map(access.walk, locations))


def plain_swaps(project: Project) -> list[Move]:
    """Again and again, the swap of two untouched bins that saves most in frequency times distance."""
    locations, picks, walks = picks_and_walks(project)
    gain, moves = np.subtract.outer(picks, picks) * np.subtract.outer(walks, walks), list[Move]()
    while len(moves) < MOVES:
        pair = list(divmod(int(gain.argmax()), len(locations)))
        gain[pair] = gain[:, pair] = -np.inf
        one, other = (locations[place] for place in pair)
        moves += [Move(one, other, ()), Move(other, one, ())]
    return moves


def plain_ranking(project: Project) -> list[Move]:
    """The more often a SKU is ordered, the nearer to the depot it lies."""
    locations, picks, walks = picks_and_walks(project)
    pairs = zip(np.argsort(np.negative(picks), kind="stable"), np.argsort(walks, kind="stable"), strict=True)
    return [Move(locations[source], locations[target], ()) for source, target in pairs if source != target]


def unseen_days(shared: Path, seconds: float) -> None:
    project = lanewise.load(shared / "cases" / "day" / "order-lines")
    judged = {line.order for line in project.orders if line.release and line.release >= FIRST_JUDGED_DAY}
    earlier = only(project, {line.order for line in project.orders} - judged)
    later = day_by_day(only(project, judged))

    def walking(moves: Iterable[Move]) -> float:
        return lanewise.route(move_stock(later, moves), time_limit=seconds).length

    print_head("Plan", "Moves", "Walking", "Less", "Seconds")
    print_row("As it is", 0, today := walking(()), "", "")
    plans = {
        "Plain swaps": lambda: plain_swaps(earlier),
        f"Lanewise, {MOVES} moves": lambda: lanewise.slot(earlier, moves=MOVES).moves,
        "Plain ranking": lambda: plain_ranking(earlier),
        "Lanewise, no limit": lambda: lanewise.slot(earlier).moves,
    }
    for name, plan in plans.items():
        began = time.perf_counter()
        moves = plan()
        took, length = time.perf_counter() - began, walking(moves)
        print_row(name, len(moves), length, f"{100 * (1 - length / today):.1f} %", took)


def promise(shared: Path, _seconds: float) -> None:
    """The figure of the advice, against Route with its shifts and releases after the moves are made."""
    project = lanewise.load(shared / "cases" / "day" / "order-lines")
    advice = lanewise.slot(project, moves=MOVES)
    print_head("Promised", "Routed")
    moved = follow_advice(with_advice(project, advice))
    print_row(advice.length - advice.saving, lanewise.route(moved).length)


def large(_shared: Path, _seconds: float) -> None:
    project = large_history()
    print_head("Locations", "Lines", "Moves", "Less on later days", "Seconds", "MB")
    for most in (1000, None):
        began = time.perf_counter()
        with PeakMemory() as memory:
            advice = lanewise.slot(project, moves=most)
        less = f"{100 * advice.holdout.share_saved:.1f} %" if advice.holdout else None
        took, sizes = time.perf_counter() - began, (len(project.locations), len(project.orders))
        print_row(*sizes, advice.move_count, less, took, memory.megabytes)


PARTS = {"unseen-days": unseen_days, "promise": promise, "large": large}


if __name__ == "__main__":
    run_on_days(__doc__, PARTS, ROUTING_SECONDS)
