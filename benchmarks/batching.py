"""How good the carts are, how batching scales, and how smoothly twenty pickers move.

    python benchmarks/batching.py SHARED_FOLDER

Needs a display; `xvfb-run` will do. Memory is measured on Linux and macOS only.
"""

import argparse
import csv
import json
import multiprocessing
import random
import runpy
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from itertools import pairwise
from pathlib import Path

import lanewise
from lanewise.edits import set_setting
from lanewise.project import Project
from lanewise.tables.warehouse import Aisle, Depot, Junction, Location, OrderLine
from solvers.picking.methods import NEAREST_BIN, prepare

CASE_SECONDS = 10
FRONT, BACK = 5.5, 50.0
PICKERS = 20
FILMED_SECONDS = 4


def small_cases(shared: Path) -> None:
    check = runpy.run_path(str(shared / "check_result.py"))["check"]
    print("| Case | Optimum | Found | Above | Seconds |\n|---|--:|--:|--:|--:|")
    with (shared / "cases/batching/expected.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            case, began = shared / "cases/batching" / row["case"], time.perf_counter()
            routing = lanewise.route(case, time_limit=CASE_SECONDS)
            seconds, length = time.perf_counter() - began, check(case, routing.to_dict())
            excess = length / float(row["length"]) - 1
            print(f"| {row['case']} | {row['length']} | {length:g} | {excess:.2%} | {seconds:.1f} |")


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


def measured(shared: Path, copies: int) -> tuple[int, int, float, float, float, str]:
    """Lines, tours, length, seconds, CPU seconds and peak memory, with default options."""
    project = order_lines(shared, copies)
    prepare()
    began, cpu = time.perf_counter(), time.process_time()
    routing = lanewise.route(project)
    seconds = time.perf_counter() - began, time.process_time() - cpu
    return len(project.orders), len(routing.tours), routing.length, *seconds, peak_memory()


def peak_memory() -> str:
    if sys.platform == "win32":
        return ""
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return f"{peak / (1e6 if sys.platform == 'darwin' else 1e3):,.0f} MB"


def real_orders(shared: Path) -> None:
    print("\n| Lines | Tours | Length | Seconds | CPU seconds | Memory | FCFS, S-shape | FCFS, optimal |")
    print("|--:|--:|--:|--:|--:|--:|--:|--:|")
    for copies in (1, 10):
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh:
            lines, tours, length, seconds, cpu, memory = fresh.submit(measured, shared, copies).result()
        project = order_lines(shared, copies)
        rivals = [lanewise.route(project, method=method).length for method in ("s-shape", NEAREST_BIN)]
        savings = " | ".join(f"{rival:,.0f} ({1 - length / rival:.1%} saved)" for rival in rivals)
        print(f"| {lines:,} | {tours:,} | {length:,.0f} | {seconds:.1f} | {cpu:.1f} | {memory} | {savings} |")


def frame_rate() -> None:
    from PySide6.QtCore import QEventLoop, QTimer

    from gui import warm_up
    from gui.application import make_application
    from gui.picking.views import THE_DAY
    from gui.shell.window import MainWindow
    from lanewise.warehouse.results import Comparison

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
    stage, counter, loop = workspace.day.stage, Counter(), QEventLoop()
    stage.canvas.overlays.append(counter)
    stage.playback.play()
    began, cpu = time.perf_counter(), time.thread_time()
    QTimer.singleShot(1000 * FILMED_SECONDS, loop.quit)
    loop.exec()
    rate, cost = counter.frames / (time.perf_counter() - began), (time.thread_time() - cpu) / counter.frames
    print(f"\n{PICKERS} pickers: {rate:.0f} frames a second, {1000 * cost:.1f} ms of CPU time for each")
    window.close()
    for solvers in warm_up.ALL:
        solvers.shut_down()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    folder = parser.parse_args().shared
    prepare()
    small_cases(folder)
    real_orders(folder)
    frame_rate()
