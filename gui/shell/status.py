"""How the window keeps the user informed: the running job, notices, and a failing autosave."""

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtWidgets import QFrame, QLabel, QProgressBar, QWidget

from gui.jobs import JobRunner
from gui.widgets.parts import button, icon_button, label, named, row, tooltip, with_role


class JobStatus(QWidget):
    """This shows whichever watched job is running, with a button that stops it."""

    busy_changed = Signal(bool)

    def __init__(self) -> None:
        super().__init__()
        self._jobs: list[JobRunner] = []
        self.text = label()
        self._bar = named(QProgressBar(textVisible=False), "Progress")
        self._bar.setFixedSize(140, 8)
        self.stop_button = button("Stop", self.stop, "stop", tip="Stop, and keep the best result so far")
        self.stop_button.setStyleSheet("padding: 2px 10px")
        row(None, self.text, self._bar, self.stop_button, spacing=10, on=self).setContentsMargins(0, 0, 8, 0)
        self.hide()

    def watch(self, job: JobRunner) -> None:
        """The job watched last is the one shown, if it is running."""
        if job in self._jobs:
            self._jobs.remove(job)
        else:
            job.state_changed.connect(self._refresh)
        self._jobs.insert(0, job)
        self._refresh()

    def stop(self) -> None:
        if job := self._shown():
            job.stop()

    def _shown(self) -> JobRunner | None:
        return next((job for job in self._jobs if job.busy), None)

    @Slot()
    def _refresh(self) -> None:
        job = self._shown()
        self.setVisible(job is not None)
        self.busy_changed.emit(job is not None)
        if job:
            self.text.setText(job.status)
            self._bar.setRange(0, 0 if job.share_done is None else 1000)
            self._bar.setValue(round(1000 * (job.share_done or 0)))


class AutosaveWarning(QLabel):
    """The warning stays for as long as the trouble does. A notice would go with the next edit."""

    def __init__(self) -> None:
        super().__init__("Autosave is not working: save your work soon")
        with_role(self, "warning")

    @Slot(str)
    def present(self, trouble: str) -> None:
        self.setToolTip(tooltip(trouble))
        self.setAccessibleDescription(trouble)
        self.setVisible(bool(trouble))


class NoticeBanner(QFrame):
    """A notice stays until it is dismissed or the project or workspace changes. It floats over the rest."""

    def __init__(self) -> None:
        super().__init__()
        with_role(self, "banner")
        self.text = label(wrap=True)
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        layout = row(self.text, icon_button("close", "Dismiss", self.hide), on=self)
        layout.setContentsMargins(12, 2, 4, 2)
        self.hide()

    @Slot(str)
    def announce(self, text: str) -> None:
        self.text.setText(text)
        self.place()
        self.show()
        self.raise_()

    def place(self) -> None:
        """Put the banner in the middle of its parent, near the foot."""
        if parent := self.parentWidget():
            width = min(self.text.fontMetrics().horizontalAdvance(self.text.text()) + 70, parent.width() // 2)
            height = max(self.heightForWidth(width), 36)
            self.setGeometry((parent.width() - width) // 2, parent.height() - height - 76, width, height)
