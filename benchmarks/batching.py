"""How good the carts and their bounds are, how batching scales, and how smoothly twenty pickers move.

The part `frames` needs a display; `xvfb-run` will do. For the part `layouts`, `--rival` names the source
folder of another release to compare with.
"""

import csv
import json
import multiprocessing
import random
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

import lanewise
from benchmarks.generated.carts import other_layout_cases, write_case
from benchmarks.generated.folder import EXPORTS
from benchmarks.markdown import print_head, print_row
from benchmarks.memory import PeakMemory
from benchmarks.reference import case_folder, command_line, expected_lengths, recomputed
from lanewise.project.edits import set_setting
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import Aisle, Depot, Junction, Location, OrderLine
from lanewise.warehouse.day.staffing import with_crews
from solvers.picking.methods import NEAREST_BIN, prepare

CASE_SECONDS = 10
FRONT, BACK = 5.5, 50.0
PICKERS = 20
FILMED_SECONDS = 4


def known_cases(group: Path) -> None:
    print_head("Case", "Reference", "Found", "Above", "Proven gap", "Seconds")
    excesses = []
    for case, expected in expected_lengths(group).items():
        began = time.perf_counter()
        routing = lanewise.route(case, time_limit=CASE_SECONDS)
        seconds, length = time.perf_counter() - began, recomputed(case, routing)
        known = expected or routing.lower_bound
        excesses.append(length / known - 1)
        print_row(case.name, known, length, f"{excesses[-1]:.2%}", _proven_gap(routing), f"{seconds:.1f}")
    print(f"\nOn average {sum(excesses) / len(excesses):.2%} above")


def other_layouts(rival: Path | None) -> None:
    print_head("Case", "Found", "Proven gap", "Rival", "Saved")
    for name, project in other_layout_cases():
        routing = lanewise.route(project, time_limit=CASE_SECONDS)
        theirs = _length_by(rival, project) if rival else None
        compared = (theirs, f"{1 - routing.length / theirs:.1%}") if theirs else ("", "")
        print_row(name, routing.length, _proven_gap(routing), *compared)


def _proven_gap(routing: lanewise.Routing) -> str:
    if not routing.lower_bound:
        return "none"
    return "proven" if routing.status == "optimal" else f"{routing.length / routing.lower_bound - 1:.1%}"


def _length_by(release: Path, project: Project) -> float:
    script = f"import lanewise, sys; print(lanewise.route(sys.argv[1], time_limit={CASE_SECONDS}).length)"
    with TemporaryDirectory() as folder:
        write_case(project, Path(folder))
        return float(subprocess.check_output([sys.executable, "-c", script, folder], cwd=release))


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
    """Return the tours, length, seconds and megabytes of a search with the default time limit."""
    project = order_lines(shared, copies)
    prepare()
    with PeakMemory() as memory:
        began = time.perf_counter()
        routing = lanewise.route(project)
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

    project = with_crews(lanewise.load("sample:busy-day"), (PICKERS, PICKERS))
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


def main() -> None:
    parser = command_line(__doc__, ["small", "carts", "layouts", "lines", "frames"])
    parser.add_argument("--rival", type=Path, metavar="FOLDER", help="the source of another release")
    options = parser.parse_args()
    shared = case_folder(options.folder, "batching", "carts", EXPORTS, yardstick="their proven bounds")
    parts = {
        "small": lambda: known_cases(shared / "cases" / "batching"),
        "carts": lambda: known_cases(shared / "cases" / "carts"),
        "layouts": lambda: other_layouts(options.rival),
        "lines": lambda: real_orders(shared),
        "frames": frame_rate,
    }
    prepare()
    for part in options.parts:
        parts[part]()


if __name__ == "__main__":
    main()
