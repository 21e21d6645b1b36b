"""How smoothly the window plans, draws and plays a large network by the quarter of an hour.

Needs a display; `xvfb-run` will do. The network is generated, so no folder of cases is needed.
"""

import os
import random
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator

from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QApplication, QComboBox

from benchmarks.markdown import print_head, print_row
from benchmarks.window import stalls, wait
from gui import warm_up
from gui.application import make_application
from gui.network.workspace import NetworkWorkspace
from gui.shell.window import MainWindow
from lanewise.folders import compile_cache
from lanewise.network.edits import with_usual_rules
from lanewise.network.map.rates import Rates, fill_lanes
from lanewise.project.project import Project
from lanewise.project.tables.network import Hub, Shipment, TruckType
from lanewise.project.tables.settings import Setting

HUBS, SHIPMENTS, INTERVAL_MINUTES = 100, 10_000, 15
SOLVE_SECONDS = 20

Step = Callable[[int], object]
"""A step does one thing in the window, and gets the number of its repetition."""


def generated_network() -> Project:
    """Pallets leave on five evenings, and are due at 08:00 one to three days later."""
    chance = random.Random(0)
    hubs = [Hub(f"Depot {n}", chance.uniform(46, 53), chance.uniform(1, 17)) for n in range(1, HUBS + 1)]
    sizes = [1 / rank**0.7 for rank in range(1, HUBS + 1)]
    project = fill_lanes(Project(hubs=tuple(hubs)), Rates(truck_hours=24, express_hours=24))
    lanes = chance.choices(
        project.lanes, [one * other for one in sizes for other in sizes if other != one], k=SHIPMENTS
    )
    days = "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"
    shipments = []
    for number, lane in enumerate(lanes, 1):
        day, nights = chance.randrange(5), 1 + int((lane.truck_hours or 0) + 16) // 24
        release = f"{days[day]} {chance.randint(17, 20)}:{chance.choice(('00', '15', '30', '45'))}"
        due = f"{days[(day + nights) % 7]} 08:00"
        shipments.append(
            Shipment(f"S{number}", lane.origin, lane.destination, chance.randint(1, 8), release, due)
        )
    return with_usual_rules(
        project.with_tables(
            shipments=shipments,
            truck_types=[
                TruckType("Semi", 33, fixed_cost=900),
                TruckType("Hired", 33, cost_factor=1.6, one_way=True),
            ],
            settings=[Setting("interval_minutes", str(INTERVAL_MINUTES))],
        )
    )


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
    project = generated_network()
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
            f"{HUBS} hubs, {len(project.lanes):,} lanes, {SHIPMENTS:,} shipments and {schedule.intervals} "
            f"intervals are on show after {opening:.0f} ms.\n"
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
