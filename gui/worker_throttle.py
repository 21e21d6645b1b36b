"""Let the window go first.

Every call into Qt lets go of Python's lock, and a busy worker takes it, which makes a repaint several times
as slow. Workers therefore pause while the window is behind with its events.
"""

import math
import time

from PySide6.QtCore import QObject, Qt, QTimer, Slot

_BEAT_SECONDS = 0.006
_LONGEST_PAUSE_SECONDS = 0.1

_overdue_at = math.inf
"""This is on the clock of `time.perf_counter`. On Windows, `time.monotonic` may tick slower than the beat."""


class Heartbeat(QTimer):
    """While it runs, this timer shows the workers that the window is keeping up."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent, interval=round(1000 * _BEAT_SECONDS), timerType=Qt.TimerType.PreciseTimer)
        self.timeout.connect(self._beat)

    def begin(self) -> None:
        self._beat()
        self.start()

    def end(self) -> None:
        self.stop()
        _expect_beat_in(math.inf)

    @Slot()
    def _beat(self) -> None:
        _expect_beat_in(2 * _BEAT_SECONDS)


def wait_for_window() -> None:
    """Pause a worker while the window is behind. It gets half of the time even if that never catches up."""
    began = time.perf_counter()
    while (now := time.perf_counter()) > _overdue_at:
        if now > began + _LONGEST_PAUSE_SECONDS:
            _expect_beat_in(_LONGEST_PAUSE_SECONDS)
            return
        time.sleep(_BEAT_SECONDS / 2)


def _expect_beat_in(seconds: float) -> None:
    global _overdue_at
    _overdue_at = time.perf_counter() + seconds
