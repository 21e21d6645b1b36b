"""How smoothly the window plans, draws and plays a large network by the quarter of an hour.

Needs a display; `xvfb-run` will do. The network is generated, so no folder of cases is needed.
"""

import os
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator

from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QApplication, QComboBox

from benchmarks.generated.pallets import Shape, pallet_network
from benchmarks.markdown import print_head, print_row
from benchmarks.window import stalls, wait
from gui import warm_up
from gui.application import make_application
from gui.network.workspace import NetworkWorkspace
from gui.shell.window import MainWindow
from lanewise.folders import compile_cache
from lanewise.project.project import Project

SHAPE = Shape(hubs=100, shipments=10_000, interval_minutes=15)
SOLVE_SECONDS = 20

Step = Callable[[int], object]
"""A step does one thing in the window, and gets the number of its repetition."""


def steps(workspace: NetworkWorkspace) -> Iterator[tuple[str, int, Step]]:
    """Yield each thing that is measured, with the number of times that it is done."""
    canvas, playback, details = workspace.stage.canvas, workspace.stage.playback, workspace.details
    timetable, filters = details.timetable, details.filters
    tuesday_evening, hour = playback.duration * 44 / 168, playback.duration / 168

    def choose(box: QComboBox, place: int) -> None:
        box.setCurrentIndex(place)
        box.activated.emit(place)

    yield "A frame of playback at 1 h/s", 300, lambda n: playback.seek(tuesday_evening + n * hour / 50)
    yield "Pan the map", 30, lambda _: canvas.look_at(canvas.view.panned(QPointF(2, 1)))
    yield "Zoom the map", 20, lambda n: canvas.zoom(1.25 if n < 10 else 0.8)
    yield "Scroll the timetable", 50, lambda n: timetable.verticalScrollBar().setValue(66 * n)
    yield "Zoom the timetable", 20, lambda n: timetable.zoom(0.8 if n < 10 else 1.25)
    yield "Select a hub", 10, lambda n: canvas.single_out([canvas.scene.hubs.names[n]])
    canvas.single_out()
    yield "Filter by a hub", 10, lambda n: choose(filters.hub_box, n + 1)
    filters.clear()
    yield "Filter by a night", 5, lambda n: choose(filters.night_box, n + 1)
    filters.clear()
    yield "Open a tab for the first time", 3, lambda n: details.setCurrentIndex(n + 1)


def milliseconds(step: Step, repetition: int) -> float:
    """The time includes the painting that the step causes."""
    began = time.perf_counter()
    step(repetition)
    QApplication.processEvents()
    return 1000 * (time.perf_counter() - began)


def print_steps(workspace: NetworkWorkspace) -> None:
    workspace.stage.playback.pause()
    wait(0.5)
    print_head("Action", "Median, ms", "Longest, ms")
    for name, repetitions, step in steps(workspace):
        times = [milliseconds(step, repetition) for repetition in range(repetitions)]
        print_row(name, f"{statistics.median(times):.0f}", f"{max(times):.0f}")


def main() -> None:
    compile_cache()
    project = pallet_network(SHAPE)
    with tempfile.TemporaryDirectory() as home:
        os.environ["LANEWISE_HOME"] = home  # The panels have their usual sizes.
        application, window = make_application(), MainWindow()
        window.resize(1366, 768)
        window.show()
        workspace = window.show_workspace("Network")
        assert isinstance(workspace, NetworkWorkspace)
        while not warm_up.NETWORK.is_ready:
            wait(0.2)
        opening = milliseconds(lambda _: window.document.open(project, "Generated"), 0)
        longest, delay = stalls(workspace, SOLVE_SECONDS)
        schedule = window.document.project.results.network
        assert schedule is not None
        trips = sum(trip.trucks for trip in schedule.trips)
        print(
            f"{SHAPE.hubs} hubs, {len(project.lanes):,} lanes, {SHAPE.shipments:,} shipments and "
            f"{schedule.intervals} intervals are on show after {opening:.0f} ms.\n"
            f"While {trips:,} trips are planned, the longest stall is {1000 * longest:.0f} ms. "
            f"Stop is answered within {1000 * delay:.0f} ms."
        )
        print_steps(workspace)
        window.document.open(Project(), "")
        window.close()
        warm_up.shut_down()
        application.quit()


if __name__ == "__main__":
    main()
