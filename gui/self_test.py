"""`lanewise self-test`: show that this installation can draw, solve and save."""

import sys
import tempfile
import time
import traceback
from collections.abc import Callable
from functools import partial
from math import isclose
from pathlib import Path
from typing import Any

from PySide6.QtCore import QEventLoop, QObject, QTimer

import lanewise
from gui.application import make_application
from gui.exporting.pdf import write_pdf
from gui.jobs import JobRunner
from gui.shell.help import manual_folder
from gui.shell.window import MainWindow
from gui.shell.workspaces import WORKSPACES
from lanewise.network.map.readings import find_places
from lanewise.project.tables.network import Hub, Lane, ScenarioVolume, Shipment
from lanewise.project.tables.settings import Setting
from lanewise.reports.picking import picking_report
from solvers.cbc_support import NO_CBC, has_cbc
from solvers.network.methods import METHODS

_PATIENCE_SECONDS = 600


class SelfTestError(Exception):
    pass


class NoCbcError(Exception):
    """The check needs CBC, and Lanewise was installed without it."""


def self_test() -> int:
    application = make_application()
    faults: list[BaseException] = []
    sys.excepthook = lambda _kind, error, _trace: faults.append(error)
    window = MainWindow()
    window.show()
    failures = 0
    for name, check in CHECKS.items():
        try:
            remark = check(window)
            application.processEvents()
            if faults:
                raise faults.pop()
        except NoCbcError:
            sys.stdout.write(f"skipped {name}: it {NO_CBC}\n")
        except Exception:
            failures += 1
            sys.stdout.write(f"FAILED  {name}\n{traceback.format_exc()}")
        else:
            sys.stdout.write(f"ok      {name}: {remark}\n" if remark else f"ok      {name}\n")
    window.document.open(lanewise.Project(), "")
    window.close()
    return 1 if failures else 0


def _expect(condition: object, what: str) -> None:
    if not condition:
        raise SelfTestError(f"expected {what}")


def _need_cbc() -> None:
    if not has_cbc():
        raise NoCbcError


def _wait_for_report(job: JobRunner, is_it: Callable[[Any], object]) -> None:
    """Wait until the job has reported what is waited for, or has ended."""
    reports: list[object] = []
    connection = job.progressed.connect(reports.append)
    _wait_while(lambda: job.busy and not any(map(is_it, reports)))
    QObject.disconnect(connection)


def _wait_while(is_working: Callable[[], bool]) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while is_working():
        _expect(time.monotonic() < deadline, "the solve to end")
        pause = QEventLoop()
        QTimer.singleShot(20, pause.quit)
        pause.exec()


def _route_in_window(window: MainWindow) -> str:
    window.document.open(lanewise.load("sample:distribution-centre"), "Self-test")
    workspace = window.show_workspace("Picking")
    began = time.monotonic()
    workspace.run()
    _wait_for_report(workspace.job, lambda report: report.tour or report.so_far)
    seconds = time.monotonic() - began
    _wait_while(lambda: workspace.job.busy)
    comparison = window.document.project.results.warehouse
    _expect(comparison and not comparison.refusals, "every routing method to give tours")
    assert comparison is not None
    shortest = comparison.routings["auto"]
    _expect(all(tour.status == "optimal" for tour in shortest.tours), "proven tours")
    _expect(
        all(shortest.length <= other.length + 1e-6 for other in comparison.routings.values()), "none shorter"
    )
    return f"the first tour came after {seconds:.1f} s"


def _improve(sample: str, _window: MainWindow) -> None:
    project = lanewise.load(f"sample:{sample}")
    listed = lanewise.route(project, method="as-listed")
    _expect(lanewise.route(project, time_limit=3).length < listed.length, "tours shorter than as listed")


def _find_savings(_window: MainWindow) -> None:
    _expect(lanewise.find_savings("sample:busy-day", time_limit=5).levers, "levers")


def _prove_by(method: str, _window: MainWindow) -> None:
    _need_cbc()
    project = lanewise.load("sample:parts-store")
    project = project.with_tables(orders=project.orders[:4])
    modelled, shortest = lanewise.route(project, method=method), lanewise.route(project)
    _expect(modelled.status == "optimal" and isclose(modelled.length, shortest.length), "the shortest tours")


def _plan_in_window(window: MainWindow) -> str:
    window.document.open(lanewise.load("sample:overnight"), "Self-test")
    workspace = window.show_workspace("Network")
    began = time.monotonic()
    workspace.run()
    _wait_for_report(workspace.job, lambda schedule: schedule.trips)
    seconds = time.monotonic() - began
    _wait_for_report(workspace.job, lambda schedule: schedule.lower_bound)
    workspace.job.stop()
    _wait_while(lambda: workspace.job.busy)
    schedule = window.document.project.results.network
    _expect(schedule and schedule.trips and schedule.lower_bound and not schedule.failure, "a bounded plan")
    _expect(find_places("Maastricht") and find_places("36037"), "the lists of towns and postcodes")
    return f"the first trucks came after {seconds:.1f} s"


def _plan_by(method: str, _window: MainWindow) -> None:
    if METHODS[method].needs_cbc:
        _need_cbc()
    schedule = lanewise.plan(_small_network(), method=method)
    _expect(not schedule.failure, f"the solver's process to run, but: {schedule.failure}")
    if METHODS[method].uses_trucks:
        _expect((schedule.status, round(schedule.cost.total)) == ("optimal", 260), "a proven cost of 260")
    else:
        _expect(round(schedule.cost.total) == 510, "a cost of 510")


def _plan_for_two_weeks(_window: MainWindow) -> None:
    weeks = ScenarioVolume("Quiet", "S1", 30.0), ScenarioVolume("Busy", "S1", 34.0)
    schedule = lanewise.plan(_small_network().with_tables(scenarios=weeks))
    _expect(not schedule.failure and round(schedule.cost.total) == 230, "a mean cost of 230")


def _small_network() -> lanewise.Project:
    """One truck there and back costs 200, and the 4 units that do not fit cost 60 by express."""
    return lanewise.Project(
        hubs=(Hub("Maastricht", 50.85, 5.69), Hub("Lille", 50.63, 3.06)),
        lanes=(Lane("Maastricht", "Lille", 50.0, 1, 15.0), Lane("Lille", "Maastricht", 50.0, 1, 15.0)),
        shipments=(Shipment("S1", "Maastricht", "Lille", 34.0, 1, 2),),
        settings=(Setting("truck_capacity", "30"), Setting("truck_fixed_cost", "100")),
    )


def _draw_workspaces(window: MainWindow) -> None:
    for title in WORKSPACES:
        _expect(not window.show_workspace(title).grab().isNull(), f"{title} to be drawn")


def _save_and_open(window: MainWindow) -> None:
    project = window.document.project
    with tempfile.TemporaryDirectory() as folder:
        for name in ("project.lanewise", "workbook.xlsx", "tables"):
            lanewise.save(project, path := Path(folder, name))
            _expect(lanewise.load(path).locations == project.locations, f"{name} to come back")
        _expect(lanewise.load(Path(folder, "project.lanewise")) == project, "the results to come back too")


def _print_pick_sheets(_window: MainWindow) -> None:
    project = lanewise.load("sample:parts-store")
    with tempfile.TemporaryDirectory() as folder:
        [path] = write_pdf(picking_report(project, lanewise.route(project)), Path(folder, "sheets.pdf"))
        _expect(b"/FontFile" in path.read_bytes(), "a PDF with text")


def _find_manual(_window: MainWindow) -> None:
    _expect(any(manual_folder().glob("*.md")), f"pages in {manual_folder()}")


CHECKS: dict[str, Callable[[MainWindow], str | None]] = {
    "route in the window, by every method": _route_in_window,
    "search on one-way aisles": partial(_improve, "cold-store"),
    "choose among bins": partial(_improve, "web-shop"),
    "batch orders": partial(_improve, "busy-day"),
    "find savings": _find_savings,
    **{f"route by {method}, with CBC": partial(_prove_by, method) for method in ("reduced-mtz", "gtsp-dfj")},
    "draw every workspace": _draw_workspaces,
    "save and open every format": _save_and_open,
    "print pick sheets": _print_pick_sheets,
    "plan a network in the window": _plan_in_window,
    **{f"plan by {method}": partial(_plan_by, method) for method in METHODS},
    "plan for uncertain demand": _plan_for_two_weeks,
    "find the manual": _find_manual,
}
