import gc
import threading

import pytest
from PySide6.QtCore import QEvent, QThread
from PySide6.QtWidgets import QApplication

from gui import warm_up
from gui.shell.window import MainWindow
from lanewise.project import Project
from tests.support.hands import activate
from tests.support.sites import corridor


@pytest.fixture(scope="session", autouse=True)
def _warm_up_ends():
    yield
    for each in warm_up.ALL:
        each.shut_down()


@pytest.fixture
def window(qtbot):
    """The real main window at 1366 × 768. A test fails if it leaves a thread behind."""
    gc.disable()  # As in the application: a worker must never collect Qt objects.
    threads = set(threading.enumerate())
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
    left = set(threading.enumerate()) - threads
    assert not [
        thread for thread in left if not thread.name.startswith(("warm up", "Dummy")) and not thread.daemon
    ]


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
