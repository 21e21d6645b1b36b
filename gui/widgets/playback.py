"""Play, pause, scrub, step and speed, for anything that unfolds over time."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Mapping, Sequence

from PySide6.QtCore import QElapsedTimer, Qt, QTimer, Signal, Slot
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QComboBox, QFrame, QSlider, QToolButton

from gui.theme import set_icon
from gui.widgets.parts import icon_button, label, named, row, with_role

_SLIDER_STEPS = 2000
_FRAME_MILLISECONDS = 20
_PLEASANT_SECONDS = 30


class Playback(QFrame):
    moved = Signal(float)

    def __init__(self, speeds: Mapping[str, float], clock: Callable[[float], str]) -> None:
        """`speeds` names how much time may pass in a real second, and `clock` writes a time."""
        super().__init__()
        with_role(self, "bar")
        self.time = self.duration = 0.0
        self._marks: Sequence[float] = ()
        self._clock = clock
        self._speed_was_chosen = False
        self._frame_clock = QElapsedTimer()
        self._timer = QTimer(self, interval=_FRAME_MILLISECONDS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._advance)

        self.play_button = icon_button("play", "Play or pause", self.toggle)
        self.back_button = icon_button("skip-previous", "Step back", lambda: self.step(-1))
        self.next_button = icon_button("skip-next", "Step forward", lambda: self.step(1))
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setAccessibleName("Time")
        self.slider.setRange(0, _SLIDER_STEPS)
        self.slider.setSingleStep(_SLIDER_STEPS // 200)
        self.slider.setPageStep(_SLIDER_STEPS // 10)
        self.slider.actionTriggered.connect(self._scrub)
        self._readout = label(role="muted")
        self.speed = named(QComboBox(), "Playback speed")
        self.speed.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.offer_speeds(speeds)
        self.speed.activated.connect(self._keep_speed)
        controls = (
            self.play_button,
            self.back_button,
            self.next_button,
            self.slider,
            self._readout,
            self.speed,
        )
        self._row = row(*controls, margin=6, on=self)
        self.set_timeline(0)

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    def add_button(self, button: QToolButton) -> None:
        self._row.addWidget(button)

    def set_timeline(
        self, duration: float, marks: Sequence[float] = (), seconds: float = _PLEASANT_SECONDS
    ) -> None:
        """Rewind to the start of something new, which plays in about `seconds` unless a speed was chosen.

        Stepping goes from mark to mark.
        """
        self.duration, self._marks = duration, sorted({0.0, *marks, duration})
        self.setEnabled(duration > 0)
        if duration <= 0:
            self.pause()
        elif not self._speed_was_chosen:
            misfits = [
                abs(math.log(duration / self.speed.itemData(index) / seconds))
                for index in range(self.speed.count())
            ]
            self.speed.setCurrentIndex(misfits.index(min(misfits)))
        self.seek(0)

    def offer_speeds(self, speeds: Mapping[str, float]) -> None:
        """A speed that was chosen stays so, if it is among these."""
        chosen = self.speed.currentText()
        self.speed.clear()
        for name, rate in speeds.items():
            self.speed.addItem(name, rate)
        self.speed.setCurrentText(chosen)
        self._speed_was_chosen &= chosen in speeds

    def choose_speed(self, name: str) -> None:
        """Choose a speed as if the user had, so that it no longer follows the length of the timeline."""
        self.speed.setCurrentText(name)
        self._keep_speed()

    def seek(self, time: float) -> None:
        self.time = min(max(time, 0.0), self.duration)
        self.slider.setValue(round(_SLIDER_STEPS * self.time / (self.duration or 1)))
        self._readout.setText(self._clock(self.time))
        self.moved.emit(self.time)

    def play(self) -> None:
        if self.duration <= 0 or not self.isVisible():
            return
        if self.time >= self.duration:
            self.seek(0)
        self._frame_clock.start()
        self._timer.start()
        set_icon(self.play_button, "pause")

    def pause(self) -> None:
        self._timer.stop()
        set_icon(self.play_button, "play")

    def toggle(self) -> None:
        if self.playing:
            self.pause()
        else:
            self.play()

    def step(self, direction: int) -> None:
        self.pause()
        index = (
            bisect_right(self._marks, self.time) if direction > 0 else bisect_left(self._marks, self.time) - 1
        )
        self.seek(self._marks[min(max(index, 0), len(self._marks) - 1)])

    def hideEvent(self, event: QHideEvent) -> None:
        self.pause()

    @Slot()
    def _advance(self) -> None:
        elapsed = self._frame_clock.restart() / 1000
        if not self.slider.isSliderDown():
            self.seek(self.time + elapsed * self.speed.currentData())
        if self.time >= self.duration:
            self.pause()

    @Slot()
    def _scrub(self) -> None:
        self.seek(self.duration * self.slider.sliderPosition() / _SLIDER_STEPS)

    @Slot()
    def _keep_speed(self) -> None:
        self._speed_was_chosen = True
