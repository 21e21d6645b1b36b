"""Start and end the Qt application."""

import gc
import signal
import sys
import threading
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal, Slot
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

import resources
from gui import warm_up
from gui.jobs import JobRunner
from gui.shell.faults import FaultReporter, run_safely
from gui.shell.window import MainWindow
from lanewise.version import VERSION

_YOUNG_PER_FULL_COLLECTION = 200
_RETRY_MILLISECONDS = 200


class Application(QApplication):
    file_requested = Signal(str)
    """Finder hands over a file by an event, where other systems start the program with its name."""

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent) and event.file():
            self.file_requested.emit(event.file())
            return True
        return super().event(event)


def open_window(source: str | None) -> int:
    application = make_application()
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window = MainWindow()
    faults = FaultReporter(window)
    faults.recurred.connect(window.banner.announce)
    faults.install()
    application.file_requested.connect(partial(_open_when_free, window))
    window.show()
    if source:
        QTimer.singleShot(0, window, partial(_open_when_free, window, source))
    QTimer.singleShot(300, window, warm_up.PICKING.start)
    try:
        return run_safely(application.exec)
    finally:
        warm_up.shut_down()


def _open_when_free(window: MainWindow, source: str) -> None:
    """An open dialog belongs to the project that is there now."""
    if QApplication.activeModalWidget():
        QTimer.singleShot(_RETRY_MILLISECONDS, window, partial(_open_when_free, window, source))
    else:
        window.files.open_from_desktop(source)


def make_application() -> Application:
    # macOS offers the arguments as files too, even Python's own, unless Qt knows them.
    application = Application([*sys.argv, *sys.orig_argv])
    application.setApplicationName("Lanewise")
    application.setApplicationVersion(VERSION)
    application.setDesktopFileName("lanewise")
    application.setWindowIcon(QIcon(str(resources.FOLDER / "icons" / "lanewise.svg")))
    sys.setswitchinterval(switch_interval())
    threading.stack_size(16 << 20)  # The default on macOS is too small for Numba.
    _GarbageCollector(application)
    return application


def switch_interval() -> float:
    """One repaint calls into Python thousands of times, and each call may wait this long for a busy worker.

    Windows waits in whole milliseconds. Anything shorter is no wait at all, and the threads would spin.
    """
    return 0.001 if sys.platform == "win32" else 0.0001


class _GarbageCollector(QObject):
    """Garbage is collected on the window's thread only, since collecting a Qt object elsewhere crashes Qt."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        gc.disable()
        self._timer = QTimer(self, interval=100)
        self._timer.timeout.connect(self._collect)
        self._timer.start()

    @Slot()
    def _collect(self) -> None:
        young, _, young_collections = gc.get_count()
        # A full collection goes through every row and module. It waits for a moment when nobody feels that.
        unwatched = QApplication.applicationState() != Qt.ApplicationState.ApplicationActive
        if young_collections >= _YOUNG_PER_FULL_COLLECTION * (1 if unwatched else 25) and not _is_solving():
            gc.collect()
        elif young > gc.get_threshold()[0]:
            gc.collect(1)


def _is_solving() -> bool:
    return any(
        job.busy for window in QApplication.topLevelWidgets() for job in window.findChildren(JobRunner)
    )
