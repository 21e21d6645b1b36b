"""Run slow work in a thread, so that the window stays alive."""

import threading
import time
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, QThread, QTimer, Signal, Slot

from gui.worker_throttle import Heartbeat, wait_for_window
from lanewise.project.problems import InputError
from solvers.control import Control, UnsuitableMethodError

Work = Callable[[Control[Any]], object]
"""A job's work gets a control for reporting progress and noticing Stop. It must touch no Qt widget."""

_PROGRESS_MILLISECONDS = 66


def let_it_be_drawn() -> None:
    """Pause a worker that has just reported a lot and will not soon ask whether to stop."""
    time.sleep(1.25 * _PROGRESS_MILLISECONDS / 1000)
    wait_for_window()


class JobRunner(QObject):
    """One job runs at a time. A new job supersedes the old one, whose progress and result are dropped."""

    progressed = Signal(object)
    """This carries the latest thing that the work reported, at most fifteen times a second."""
    finished = Signal(object)
    refused = Signal(object)
    """The work raised this `InputError` or `UnsuitableMethodError`. Any other exception is raised again."""
    stopping = Signal()
    """The job has been asked to finish with the best that it has."""
    state_changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.status = ""
        self.share_done: float | None = None
        self._current: _Job | None = None
        self._running: set[_Job] = set()
        self._timer = QTimer(self, interval=_PROGRESS_MILLISECONDS)
        self._timer.timeout.connect(self._forward_progress)
        self._heartbeat = Heartbeat(self)

    @property
    def busy(self) -> bool:
        return self._current is not None

    def start(self, status: str, work: Work) -> None:
        self.abandon()
        self._current = job = _Job(work, self)
        self._running.add(job)
        job.finished.connect(self._collect)
        self._heartbeat.begin()
        job.start()
        self._timer.start()
        self.describe(status)

    def describe(self, status: str, share_done: float | None = None) -> None:
        """Set what the status bar says of the job."""
        self.status, self.share_done = status, share_done
        self.state_changed.emit()

    @Slot()
    def stop(self) -> None:
        """Ask the job to finish with the best that it has."""
        if self._current:
            self._current.stop.set()
            self.stopping.emit()

    @Slot()
    def abandon(self) -> None:
        """Stop the job and drop its result."""
        if self._current:
            self._current.stop.set()
            self._become_idle()

    def shut_down(self) -> None:
        """Abandon the job and wait until every thread has ended."""
        self.abandon()
        for job in self._running:
            job.wait()

    def _become_idle(self) -> None:
        self._current = None
        self._timer.stop()
        self._heartbeat.end()
        self.describe("")

    @Slot()
    def _forward_progress(self) -> None:
        job = self._current
        if job and job.progress is not job.forwarded:
            job.forwarded = job.progress
            self.progressed.emit(job.forwarded)

    @Slot()
    def _collect(self) -> None:
        job = self.sender()
        assert isinstance(job, _Job)
        job.wait()
        self._running.discard(job)
        job.deleteLater()
        if job is not self._current:
            return
        self._become_idle()
        if job.error is None:
            self.finished.emit(job.result)
        elif isinstance(job.error, InputError | UnsuitableMethodError):
            self.refused.emit(job.error)
        else:
            raise job.error


class _Job(QThread):
    def __init__(self, work: Work, parent: QObject) -> None:
        super().__init__(parent)
        self.setStackSize(16 << 20)  # The default on macOS is too small for Numba and BLAS.
        self.stop = threading.Event()
        self.progress: object = None
        self.forwarded: object = None
        self.result: object = None
        self.error: Exception | None = None
        self._work = work

    def run(self) -> None:
        try:
            self.result = self._work(Control(cancelled=self._is_stopped, observer=self._report))
        except Exception as error:
            self.error = error

    def _report(self, progress: object) -> None:
        self.progress = progress
        wait_for_window()

    def _is_stopped(self) -> bool:
        wait_for_window()
        return self.stop.is_set()
