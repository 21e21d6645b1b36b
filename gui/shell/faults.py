"""An unexpected error is logged and shown, and the document survives it."""

import logging
import sys
import threading
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal, Slot
from PySide6.QtWidgets import QWidget

from gui.widgets.messages import complain
from lanewise.folders import user_folder


class FaultReporter(QObject):
    _caught = Signal(str)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.log_file = user_folder("log") / "lanewise.log"
        self._window = window
        self._showing = False
        self._caught.connect(
            self._show, Qt.ConnectionType.QueuedConnection
        )  # Never in the middle of a paint.

    def install(self) -> None:
        sys.excepthook = self.report
        threading.excepthook = lambda fault: self.report(fault.exc_type, fault.exc_value, fault.exc_traceback)

    def report(
        self, kind: type[BaseException], error: BaseException | None, trace: TracebackType | None
    ) -> None:
        record = logging.makeLogRecord({"msg": "Unexpected error", "exc_info": (kind, error, trace)})
        with suppress(OSError):  # A full disk must not hide the message.
            self.log_file.parent.mkdir(parents=True, exist_ok=True)
            log = RotatingFileHandler(self.log_file, maxBytes=1 << 20, backupCount=1, encoding="utf-8")
            log.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
            log.emit(record)
            log.close()
        if not self._showing:
            self._showing = True
            self._caught.emit(f"{kind.__name__}: {error}")

    @Slot(str)
    def _show(self, cause: str) -> None:
        summary = "Something went wrong inside Lanewise. Your project is still open, and can be saved."
        complain(self._window, summary, f"{cause}\n\nThe details are in {self.log_file}")
        self._showing = False
