"""A process has one Qt application, so the real one runs in a process of its own."""

import subprocess
import sys
from pathlib import Path

import lanewise
from gui.application import switch_interval
from tests.support.sites import corridor

FINDER = """
import sys
from PySide6.QtCore import QTimer
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QDialog
from gui import application, warm_up

def drop_on_dock_during_dialog():
    [window] = (each for each in qApp.topLevelWidgets() if isinstance(each, application.MainWindow))
    dialog = QDialog(window)
    dialog.open()
    qApp.sendEvent(qApp, QFileOpenEvent(sys.argv[1]))
    print(repr(window.document.name) if "-c" in qApp.arguments() else "Python's arguments are unknown")
    window.document.opened.connect(lambda: print(repr(window.document.name)))
    window.document.opened.connect(lambda: QTimer.singleShot(0, qApp.quit))
    dialog.close()

warm_up.PICKING.start = drop_on_dock_during_dialog
sys.exit(application.open_window(None))
"""

FAULT = """
import sys
from PySide6.QtCore import QTimer
from gui import application, warm_up
from gui.shell import faults

def resize():
    [window] = (each for each in qApp.topLevelWidgets() if isinstance(each, application.MainWindow))
    window.banner.place = lambda: [][0]
    QTimer.singleShot(0, window.showMaximized)

faults.complain = lambda _window, summary, detail: (print(detail), qApp.quit())
warm_up.PICKING.start = resize
sys.exit(application.open_window(None))
"""


def run(script, *arguments):
    command = [sys.executable, "-c", script, *arguments]
    return subprocess.check_output(command, cwd=Path(__file__).parents[2], text=True, timeout=120)


def test_a_fault_in_an_event_handler_is_reported_and_crashes_nothing():
    assert run(FAULT).startswith("IndexError")


def test_the_switch_interval_does_not_round_to_zero_on_windows(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        microseconds = int(1e6 * switch_interval())
    assert microseconds // 1000 == 1


def test_finders_open_event_opens_the_project_once_no_dialog_is_in_the_way(tmp_path):
    lanewise.save(corridor(), path := tmp_path / "North site.lanewise")
    assert run(FINDER, path).splitlines()[:2] == ["''", "'North site'"]
