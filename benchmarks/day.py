"""How well days with releases, cut-offs and shifts are planned, and how a month of orders scales."""

import random
import runpy
import time
from datetime import datetime, timedelta
from pathlib import Path

import lanewise
from benchmarks.markdown import print_head, print_row
from benchmarks.memory import PeakMemory
from benchmarks.reference import command_line, known_values
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import OrderLine
from lanewise.time_limit import control_for
from lanewise.warehouse.day.figures import Day, day_of
from lanewise.warehouse.day.staffing import fewest_pickers
from lanewise.warehouse.routing.router import DEFAULT_TIME_LIMIT, Router
from solvers.picking.methods import prepare

MONTH_LINES, MONTH_DAYS = 50_000, 30
CUT_OFF_HOURS = 10, 13, 16


def planned(project: Project, seconds: float) -> Day:
    """The day as `lanewise day` plans it."""
    day = day_of(project, Router(project).compare("auto", control_for(seconds), []), "auto")
    assert day
    return day


def cases(shared: Path, seconds: float) -> None:
    check = runpy.run_path(str(shared / "check_result.py"))["check"]
    print_head("Case", "Plain plan", "Lanewise", "Less", "Late orders", "Seconds")
    for case, known in known_values(shared / "cases" / "day").items():
        project, began = lanewise.load(case), time.perf_counter()
        day = planned(project, seconds)
        took, length, plain = time.perf_counter() - began, check(case, day.to_dict()), float(known["length"])
        print_row(
            case.name, plain, length, f"{100 * (1 - length / plain):.1f} %", len(day.plan.roster.late), took
        )


def month_of_orders(shared: Path) -> Project:
    """Orders of one to four lines come from 06:00 to 15:00, each due at the first cut-off an hour later."""
    project, rng = lanewise.load(shared / "cases" / "day" / "cut-offs-900"), random.Random(0)
    skus, lines = [row.sku for row in project.stock], list[OrderLine]()
    while len(lines) < MONTH_LINES:
        midnight, hour = datetime(2027, 3, 1) + timedelta(rng.randrange(MONTH_DAYS)), rng.uniform(6, 15)
        release = midnight + timedelta(minutes=int(60 * hour))
        due = midnight + timedelta(hours=next(each for each in CUT_OFF_HOURS if each >= hour + 1))
        order = f"O{len(lines)}"
        lines += [
            OrderLine(order, sku, due=due, release=release) for sku in rng.sample(skus, rng.randint(1, 4))
        ]
    return project.with_tables(orders=lines[:MONTH_LINES])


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


def main() -> None:
    parser = command_line(__doc__, PARTS)
    parser.add_argument("--seconds", type=float, default=DEFAULT_TIME_LIMIT, help="the time limit")
    options = parser.parse_args()
    prepare()
    for part in options.parts:
        PARTS[part](options.folder, options.seconds)


if __name__ == "__main__":
    main()
