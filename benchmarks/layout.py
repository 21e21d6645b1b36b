"""Open, view and edit a warehouse of 50,000 locations in the real window, and print a Markdown table.

Usage: python -m benchmarks.layout [CASES] [--cpu-time]   (the warehouses are generated)

A frame is one pan or zoom step and the repaint of the canvas. An edit runs from the command until the window
has been repainted; the problems list and the tour follow afterwards. The exit status is 3 on a miss.
"""

import argparse
import gc
import os
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QApplication

import lanewise
from benchmarks import MISSED
from benchmarks.markdown import print_head, print_row
from gui import warm_up
from gui.application import make_application
from gui.layout.workspace import LayoutWorkspace
from gui.shell.window import MainWindow
from lanewise.project import edits
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import AISLES
from lanewise.samples import goods
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.layout import aisles, templates
from lanewise.warehouse.layout.geometry import Motion
from lanewise.warehouse.layout.lines import cross_aisle_at, whole_line
from lanewise.warehouse.layout.moving import move
from lanewise.warehouse.layout.naming import Naming, renumber
from lanewise.warehouse.layout.racking import Racking, place_racks
from lanewise.warehouse.layout.selection import Selection

OPEN_TARGET, FRAME_TARGET, EDIT_TARGET = 2000, 1000 / 30, 100
SITES = {
    "Parallel": lambda: templates.parallel(
        templates.Parallel(aisles=50, block_lengths=(57.0,) * 5), Racking(levels=5), Naming()
    ),
    "Fishbone": lambda: templates.fishbone(templates.Hall(380, 190), Racking(levels=5), Naming()),
}
Timing = tuple[str, float, float]
"""What was done, the milliseconds that it took, and the target."""


class TimedWindow:
    def __init__(self, by_cpu_time: bool) -> None:
        self._by_cpu_time, self.window = by_cpu_time, MainWindow()
        self.window.resize(1366, 768)
        self.window.show()

    def time(self, work: Callable[[], object], has_workers: bool = False) -> float:
        cpu_clock = time.process_time if has_workers else time.thread_time
        clock = cpu_clock if self._by_cpu_time else time.perf_counter
        QApplication.processEvents()  # As between two events of the mouse.
        began = clock()
        work()
        QApplication.sendPostedEvents()  # Repaints, and leaves the timers for later.
        return 1000 * (clock() - began)

    def run(self, path: Path) -> Iterator[Timing]:
        def open_in_layout() -> None:
            self.window.files.open(str(path))
            self.window.show_workspace("Layout")
            QApplication.processEvents()

        yield "Open the file and show it in Layout", self.time(open_in_layout, has_workers=True), OPEN_TARGET
        layout = self.window.workspace
        assert isinstance(layout, LayoutWorkspace)
        self._settle(layout)
        yield from self._views(layout)
        yield from self._edits(layout)
        self.window.document.open(Project(), "")

    def _views(self, layout: LayoutWorkspace) -> Iterator[Timing]:
        """Time one step in and some steps aside at each zoom, from the whole building down to single bays."""
        canvas, frames, zooms = layout.canvas, [], []
        for _ in range(20):
            zooms.append(self.time(partial(canvas.zoom, 1.25)))
            pans = [self.time(lambda: canvas.look_at(canvas.view.panned(QPointF(3, 2)))) for _ in range(3)]
            frames.append(statistics.median(pans))
        canvas.fit()
        for title, times in (("Pan", frames), ("Zoom", zooms)):
            yield f"{title}: a frame at the typical zoom", statistics.median(times), FRAME_TARGET
            yield f"{title}: a frame at the slowest zoom", max(times), FRAME_TARGET

    def _edits(self, layout: LayoutWorkspace) -> Iterator[Timing]:
        walkways, history = floor_of(layout.document.project).walkways, layout.document.history
        numbers = whole_line(walkways, walkways.aisle_index["AF"])
        chosen = Selection.of(AISLES, walkways.aisle_rows[numbers].tolist())
        middle = complex(walkways.ends()[numbers[0]].mean())
        closing = [(row, AISLES.column("closed"), True) for row in chosen[AISLES]]
        yield "Select an aisle", self.time(partial(layout.editor.select, chosen)), EDIT_TARGET
        checks = []
        for title, edit in {
            "Draw an aisle": lambda site: aisles.draw_aisles(site, [(0j, -20 + 0j)]),
            "Move an aisle": lambda site: move(site, chosen, Motion(0.5)),
            "Close an aisle": lambda site: edits.set_cells(site, AISLES, closing),
            "Delete an aisle": lambda site: aisles.delete(site, chosen),
            "Rack an aisle": lambda site: place_racks(site, numbers, Racking(levels=4), Naming()),
            "Renumber an aisle": lambda site: renumber(site, numbers, Naming("Z{bay:001}-{level}")),
            "Cut a cross aisle through the building": lambda site: aisles.draw_aisles(
                site, [cross_aisle_at(site, middle, 0.5)]
            ),
        }.items():
            times = []
            for _ in range(3):
                times.append(self.time(partial(layout.editor.apply, title, edit)))
                assert history.canUndo(), title
                checks.append(self.time(self.window.problems.refresh))
                undoing = self.time(history.undo)
                self._settle(layout)
            yield title, statistics.median(times), EDIT_TARGET
        yield "Undo that", undoing, EDIT_TARGET
        yield "List the problems after an edit", statistics.median(checks), EDIT_TARGET

    def _settle(self, layout: LayoutWorkspace) -> None:
        while not layout.tour.is_settled:
            QApplication.processEvents()
            time.sleep(0.01)
        self.window.problems.refresh()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", metavar="CASES", help="is not used")
    parser.add_argument("--cpu-time", action="store_true", help="for a machine that is busy with other work")
    by_cpu_time = parser.parse_args().cpu_time
    with tempfile.TemporaryDirectory() as folder:
        os.environ["LANEWISE_HOME"] = folder
        make_application()
        timed, columns = TimedWindow(by_cpu_time), {}
        for name, build in SITES.items():
            site = goods.stocked(build(), goods.HOUSEHOLD, orders=20, lines=range(10, 30))
            lanewise.save(site, path := Path(folder, f"{name}.lanewise"))
            title = f"{name}, {len(site.locations):,} locations"
            del site
            gc.collect()  # What generating left behind is no cost of the editor's.
            columns[title] = list(timed.run(path))
        timed.window.close()
        warm_up.PICKING.shut_down()
    print_head("Milliseconds", *columns, "Target")
    for row in zip(*columns.values(), strict=True):
        title, _, target = row[0]
        print_row(title, *(taken for _, taken, _ in row), target)
    is_met = all(taken <= target for column in columns.values() for _, taken, target in column)
    return 0 if is_met else MISSED


if __name__ == "__main__":
    sys.exit(main())
