"""How well days with releases, cut-offs and shifts are planned, and how a month of orders scales."""

import time
from itertools import chain, islice
from pathlib import Path

import lanewise
from benchmarks.generated.days import cut_off_orders
from benchmarks.markdown import print_head, print_row
from benchmarks.memory import PeakMemory
from benchmarks.reference import expected_lengths, known_values, recomputed, run_on_days
from lanewise.project.project import Project
from lanewise.time_limit import control_for
from lanewise.warehouse.day.figures import Day, day_of
from lanewise.warehouse.day.staffing import fewest_pickers
from lanewise.warehouse.routing.router import DEFAULT_TIME_LIMIT, Router
from solvers.picking.methods import NEAREST_BIN

MONTH_LINES, MONTH_DAYS = 50_000, 30


def planned(project: Project, seconds: float) -> Day:
    """The day as `lanewise day` plans it."""
    day = day_of(project, Router(project).compare("auto", control_for(seconds), []), "auto")
    assert day
    return day


def cases(shared: Path, seconds: float) -> None:
    print_head("Case", "Plain plan", "Lanewise", "Less", "Late orders", "Seconds")
    for case, known in expected_lengths(shared / "cases" / "day").items():
        project, began = lanewise.load(case), time.perf_counter()
        day = planned(project, seconds)
        took, length = time.perf_counter() - began, recomputed(case, day)
        plain = known or lanewise.route(project, method=NEAREST_BIN).length
        print_row(
            case.name, plain, length, f"{100 * (1 - length / plain):.1f} %", len(day.plan.roster.late), took
        )


def month_of_orders(shared: Path) -> Project:
    project = lanewise.load(shared / "cases" / "day" / "cut-offs-900")
    orders = cut_off_orders([row.sku for row in project.stock], MONTH_DAYS)
    return project.with_tables(orders=islice(chain.from_iterable(orders), MONTH_LINES))


def month(shared: Path, seconds: float) -> None:
    project, began = month_of_orders(shared), time.perf_counter()
    with PeakMemory() as memory:
        day = planned(project, seconds)
        day.to_dict()
    routing, took = day.plan.routing, time.perf_counter() - began
    print_head("Lines", "Tours", "Walking", "Late orders", "Seconds", "MB")
    print_row(
        MONTH_LINES, len(routing.tours), routing.length, len(day.plan.roster.late), took, memory.megabytes
    )


def staffing(shared: Path, seconds: float) -> None:
    print_head("Case", "Pickers now", "Needed", "Proven", "Seconds")
    for case in known_values(shared / "cases" / "day"):
        project, began = lanewise.load(case), time.perf_counter()
        crews = fewest_pickers(project, control_for(seconds)).crews
        cells = [(str(crew.now), str(crew.needed), "yes" if crew.is_proven else "no") for crew in crews]
        print_row(case.name, *map(", ".join, zip(*cells, strict=True)), time.perf_counter() - began)


PARTS = {"cases": cases, "month": month, "staffing": staffing}


if __name__ == "__main__":
    run_on_days(__doc__, PARTS, DEFAULT_TIME_LIMIT, yardstick="first-come carts on their shortest tours")
