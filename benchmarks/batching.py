"""How good the carts are, how batching scales, and how smoothly twenty pickers move.

Needs a display; `xvfb-run` will do.
"""

import csv
import json
import multiprocessing
import random
import time
from concurrent.futures import ProcessPoolExecutor
from itertools import pairwise
from pathlib import Path

import lanewise
from benchmarks.markdown import print_head, print_row
from benchmarks.memory import PeakMemory
from benchmarks.reference import command_line, expected_lengths, recomputed
from lanewise.project.edits import set_setting
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import Aisle, Depot, Junction, Location, OrderLine
from solvers.picking.methods import NEAREST_BIN, prepare

CASE_SECONDS, AMPLE_SECONDS = 10, 3600
FRONT, BACK = 5.5, 50.0
PICKERS = 20
FILMED_SECONDS = 4


def small_cases(shared: Path) -> None:
    print_head("Case", "Optimum", "Found", "Above", "Seconds")
    for case, optimum in expected_lengths(shared / "cases" / "batching").items():
        began = time.perf_counter()
        routing = lanewise.route(case, time_limit=CASE_SECONDS)
        seconds, length = time.perf_counter() - began, recomputed(case, routing)
        print_row(case.name, optimum, length, f"{length / optimum - 1:.2%}", f"{seconds:.1f}")


def order_lines(shared: Path, copies: int = 1) -> Project:
    """Each aisle runs midway between its two racks, and the depot is at x = 0 on the front cross aisle.

    In every further copy the orders keep their sizes, and their lines are dealt out anew.
    """
    with (shared / "data/order-lines/df_lines.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    spots = {row["Location"]: (row["Alley_Number"], *json.loads(row["Coord"])) for row in rows}
    racks = {aisle: {x for name, x, _ in spots.values() if name == aisle} for aisle, _, _ in spots.values()}
    names = sorted(racks, key=lambda aisle: min(racks[aisle]))
    junctions = [Junction(f"{n} {y}", sum(racks[n]) / len(racks[n]), y) for n in names for y in (FRONT, BACK)]
    aisles = [Aisle(name, f"{name} {FRONT}", f"{name} {BACK}") for name in names]
    aisles += (
        Aisle(f"{a}-{b} {y}", f"{a} {y}", f"{b} {y}") for a, b in pairwise(names) for y in (FRONT, BACK)
    )
    lines = [
        OrderLine(f"{copy}-{row['OrderNumber']}", goods["SKU"], goods["Location"], float(goods["PCS"]))
        for copy in range(copies)
        for row, goods in zip(
            rows, random.Random(copy).sample(rows, len(rows)) if copy else rows, strict=True
        )
    ]
    project = Project(
        junctions=(Junction("Dock", 0.0, FRONT), *junctions),
        aisles=(Aisle("Dock", "Dock", f"{names[0]} {FRONT}"), *aisles),
        locations=tuple(Location(code, aisle, y - FRONT) for code, (aisle, _, y) in spots.items()),
        depots=(Depot("Dock", "Dock"),),
        orders=tuple(lines),
    )
    return set_setting(project, "cart_orders", "8")


def measured(shared: Path, copies: int) -> tuple[int, float, float, float]:
    """Return the tours, length, seconds and megabytes of a search that no time limit cuts short."""
    project = order_lines(shared, copies)
    prepare()
    with PeakMemory() as memory:
        began = time.perf_counter()
        routing = lanewise.route(project, time_limit=AMPLE_SECONDS)
        seconds = time.perf_counter() - began
    return len(routing.tours), routing.length, seconds, memory.megabytes


def real_orders(shared: Path) -> None:
    print_head("Lines", "Tours", "Length", "Seconds", "MB", "FCFS, S-shape", "FCFS, optimal")
    for copies in (1, 10):
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh:
            tours, length, seconds, megabytes = fresh.submit(measured, shared, copies).result()
        project = order_lines(shared, copies)
        rivals = [lanewise.route(project, method=method).length for method in ("s-shape", NEAREST_BIN)]
        savings = (f"{rival:,.0f} ({1 - length / rival:.1%} saved)" for rival in rivals)
        print_row(len(project.orders), tours, length, f"{seconds:.1f}", megabytes, *savings)


def frame_rate() -> None:
    from PySide6.QtCore import QEventLoop, QTimer

    from gui import warm_up
    from gui.application import make_application
    from gui.picking.views import THE_DAY
    from gui.shell.window import MainWindow
    from lanewise.project.results.routing import Comparison

    class Counter:
        frames = 0

        def paint(self, *_canvas: object) -> None:
            self.frames += 1

    project = set_setting(lanewise.load("sample:busy-day"), "pickers", str(PICKERS))
    result = Comparison({"auto": lanewise.route(project, time_limit=2)})
    application, window = make_application(), MainWindow()
    window.resize(1366, 768)
    window.show()
    window.document.open(project.with_result("warehouse", result, project), "A busy day")
    workspace = window.show_workspace("Picking")
    workspace.views.tabs.setCurrentIndex(THE_DAY)
    application.processEvents()
    floor_view, counter, loop = workspace.day.floor_view, Counter(), QEventLoop()
    floor_view.canvas.overlays.append(counter)
    floor_view.playback.play()
    began, cpu = time.perf_counter(), time.thread_time()
    QTimer.singleShot(1000 * FILMED_SECONDS, loop.quit)
    loop.exec()
    rate, cost = counter.frames / (time.perf_counter() - began), (time.thread_time() - cpu) / counter.frames
    print(f"\n{PICKERS} pickers: {rate:.0f} frames a second, {1000 * cost:.1f} ms of CPU time for each")
    window.close()
    warm_up.shut_down()


if __name__ == "__main__":
    folder = command_line(__doc__).parse_args().folder
    prepare()
    small_cases(folder)
    real_orders(folder)
    frame_rate()
