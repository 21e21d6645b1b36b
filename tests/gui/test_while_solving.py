"""Edit, undo, switch projects and close while each kind of job runs."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import psutil
import pytest
from PySide6.QtCore import QThread
from PySide6.QtWidgets import QApplication

from gui import warm_up
from lanewise.project.edits import set_setting
from lanewise.project.project import Project
from lanewise.studies import keeping
from solvers import executors
from tests.support.hands import press
from tests.support.networks import shuttle
from tests.support.sites import corridor, day_in_corridor


class Solve(NamedTuple):
    title: str
    project: Project
    start: Callable
    shows: Callable
    """Whether the workspace has a result that holds for the tables as they are."""


def is_current(workspace, part):
    results = workspace.document.project.results
    return bool(getattr(results, part)) and part not in results.outdated


def start_study(studies):
    studies.chooser.values.setText("1, 2")
    studies.run()


def has_study(studies):
    project = studies.document.project
    return any(not keeping.is_outdated(study, project) for study in project.results.studies)


def start_slotting(stock):
    stock.tables.tabs.setCurrentWidget(stock.slotting)
    stock.slotting.search()


SOLVES = [
    Solve("Picking", corridor(), lambda each: each.run(), lambda each: is_current(each, "warehouse")),
    Solve("Network", shuttle(), lambda each: each.run(), lambda each: is_current(each, "network")),
    Solve("Studies", corridor(), start_study, has_study),
    Solve(
        "Stock",
        day_in_corridor({"O1": "C"}),
        start_slotting,
        lambda s: s.slotting.apply_all_button.isEnabled(),
    ),
    Solve("Savings", corridor(), lambda each: each.run(), lambda each: each.report_button.isEnabled()),
    Solve("Layout", corridor(), lambda each: each.tour._route(), lambda each: bool(each.tour.layers)),
]
each_solve = pytest.mark.parametrize("solve", SOLVES, ids=lambda solve: solve.title)


@pytest.fixture
def gate(monkeypatch):
    """Every job waits at its start until this is set, or it is stopped."""
    gate, wait = threading.Event(), warm_up.WarmUp.wait

    def wait_at_gate(self, control):
        while not (gate.wait(0.005) or control.cancelled()):
            pass
        return wait(self, control)

    monkeypatch.setattr(warm_up.WarmUp, "wait", wait_at_gate)
    yield gate
    gate.set()


def begin(window, solve):
    window.document.open(solve.project, "First")
    workspace = window.show_workspace(solve.title)
    QApplication.processEvents()
    solve.start(workspace)
    assert running(workspace)
    return workspace


def running(widget):
    return [thread for thread in widget.findChildren(QThread) if thread.isRunning()]


def edited(project):
    return set_setting(set_setting(project, "walking_speed", "2"), "truck_capacity", "40")


@pytest.fixture
def runs_in_threads(monkeypatch):
    """Quicker than a process for each run of a study."""
    monkeypatch.setattr(executors, "ChildExecutor", ThreadPoolExecutor)


@each_solve
def test_a_result_belongs_to_the_tables_that_it_was_asked_for(window, gate, runs_in_threads, solve, qtbot):
    workspace, document = begin(window, solve), window.document
    document.edit("Edit", edited(document.project))
    press("Ctrl+Z", "Ctrl+Y")
    assert not solve.shows(workspace)
    gate.set()
    qtbot.waitUntil(lambda: not workspace.findChildren(QThread), timeout=240_000)
    assert document.project.settings == edited(solve.project).settings
    assert not solve.shows(workspace) or solve.title == "Layout"  # That tour follows each edit.
    press("Ctrl+Z")
    qtbot.waitUntil(lambda: solve.shows(workspace), timeout=60_000)


@each_solve
def test_a_result_on_its_way_does_not_land_in_the_next_project(window, gate, runs_in_threads, solve):
    workspace = begin(window, solve)
    gate.set()
    for thread in running(workspace):
        thread.wait()  # The window has yet to hear of it.
    window.document.open(second := solve.project.with_tables(orders=[], shipments=[]), "Second")
    window.show_workspace(solve.title)
    QApplication.processEvents()
    assert window.document.project is second
    assert not (solve.shows(workspace) or window.job_status.isVisible())


@each_solve
def test_closing_ends_the_job_and_its_children(window, gate, solve):
    workspace = begin(window, solve)
    gate.set()
    while running(workspace) and not psutil.Process().children():
        time.sleep(0.005)
    assert window.close()
    assert not running(window)
    QApplication.processEvents()
    assert not running(window)
    assert not window.document.is_modified
