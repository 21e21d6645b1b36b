import gc
import threading

import psutil
import pytest
from PySide6.QtCore import QEvent, QThread
from PySide6.QtWidgets import QApplication

from gui import warm_up
from gui.document import Document
from gui.shell.window import MainWindow
from lanewise.project.project import Project
from tests.support.hands import activate
from tests.support.sites import corridor

_EXPECTED = "warm up", "Dummy"  # Python lists each QThread that it has met as a dummy.


@pytest.fixture(scope="session", autouse=True)
def _warm_up_ends():
    yield
    warm_up.shut_down()


@pytest.fixture(autouse=True)
def _nothing_is_left_running():
    """A warm-up may go on into later tests, with two child processes and two threads on the pipes of each."""
    threads, children = set(threading.enumerate()), set(psutil.Process().children())
    yield
    warming = sum(thread.name.startswith("warm up") for thread in threading.enumerate())
    expected = (*_EXPECTED, "day", "batch") if warming else _EXPECTED  # Its small solves have threads too.
    left = [each for each in set(threading.enumerate()) - threads if not each.name.startswith(expected)]
    assert len(left) <= 4 * warming and all(thread.daemon for thread in left), left
    assert len(set(psutil.Process().children()) - children) <= 2 * warming


@pytest.fixture
def window(qtbot):
    """The real main window at 1366 × 768. A test fails if a job of it outlives it."""
    gc.disable()  # As in the application: a worker must never collect Qt objects.
    window = MainWindow()
    window.resize(1366, 768)
    window.show()
    activate(window)
    yield window
    window.document.open(Project(), "")
    assert window.close()
    assert not any(thread.isRunning() for thread in window.findChildren(QThread))
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect(0)
    gc.enable()


@pytest.fixture
def document():
    document = Document()
    document.open(corridor(), "Corridor")
    return document


@pytest.fixture
def picking(window):
    """The Picking workspace on the corridor."""
    window.document.open(corridor(), "Corridor")
    workspace = window.show_workspace("Picking")
    QApplication.processEvents()
    return workspace


@pytest.fixture
def finish(qtbot):
    """Wait for a workspace's job. The first one may have to compile."""
    return lambda workspace: qtbot.waitUntil(lambda: not workspace.job.busy, timeout=240_000)
