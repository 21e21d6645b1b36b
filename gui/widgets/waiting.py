"""Wait for slow work, such as reading or writing a file, while the window stays alive."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from PySide6.QtCore import QEventLoop, Qt, QTimer, Slot
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from gui.jobs import JobRunner
from gui.widgets.parts import button, column, label, named, row
from lanewise.files.spreadsheets.sheet import Tick
from solvers.control import Control

Result = TypeVar("Result")

_UNNOTICED_MILLISECONDS = 500


class CancelledError(Exception):
    """The user would not wait."""


def tick_of(control: Control[float]) -> Tick:
    """Make a tick that reports the share that is done, and ends the work once it is cancelled."""

    def tick(share: float) -> None:
        if control.cancelled():
            raise CancelledError
        control.observer(share)

    return tick


def wait_for(parent: QWidget, text: str, work: Callable[[Control[float]], Result]) -> Result:
    """Run `work` in a thread, with progress and Cancel if it takes long enough to be noticed.

    Raises what `work` raises, or `CancelledError`.
    """
    dialog = _WaitingDialog(parent, text)
    try:
        return cast(Result, dialog.wait_for(work))
    finally:
        dialog.deleteLater()


class _WaitingDialog(QDialog):
    def __init__(self, parent: QWidget, text: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("Lanewise")
        self.setMinimumWidth(380)
        self._text = label(text, wrap=True)
        self._bar = named(QProgressBar(textVisible=False, maximum=0), "Progress")
        self._bar.setFixedHeight(8)
        column(
            self._text, self._bar, row(None, button("Cancel", self.reject)), margin=16, spacing=12, on=self
        )
        self._job = JobRunner(self)
        self._job.progressed.connect(self._show_share)

    def wait_for(self, work: Callable[[Control[float]], object]) -> object:
        def outcome(control: Control[Any]) -> tuple[object, Exception | None]:
            try:
                return work(control), None
            except Exception as error:
                return None, error

        outcomes: list[tuple[object, Exception | None]] = []
        quietly = QEventLoop(self)
        self._job.finished.connect(outcomes.append, Qt.ConnectionType.DirectConnection)
        self._job.finished.connect(quietly.quit)
        self._job.finished.connect(self.accept)
        self._job.start("", outcome)
        QTimer.singleShot(_UNNOTICED_MILLISECONDS, quietly, quietly.quit)
        quietly.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        if not outcomes:
            self.exec()
        self._job.shut_down()
        result, error = outcomes[0] if outcomes else (None, CancelledError())
        if error:
            raise error
        return result

    def reject(self) -> None:
        """Stay until the work has noticed. If it finishes first, its result stands."""
        self._text.setText("Cancelling…")
        self._job.stop()

    @Slot(object)
    def _show_share(self, share: float) -> None:
        self._bar.setMaximum(100)
        self._bar.setValue(round(100 * share))
