"""The list of problems under the workspace. A click on one goes to its place."""

from PySide6.QtCore import QModelIndex, Qt, QTimer, Signal, Slot
from PySide6.QtWidgets import QToolButton

from gui.document import Document
from gui.tables.report import Line, ReportView
from gui.theme import set_icon
from lanewise.checks import find_problems
from lanewise.project.problems import Problem

_MOST_LISTED = 1000
_TONES = {"error": "error", "warning": "warning", "note": "muted"}


class ProblemsList(ReportView):
    requested = Signal(object)

    def __init__(self, document: Document) -> None:
        super().__init__("Problems", ["Kind", "Where", "What to mend"], "No problems.", stretch=2)
        self.problems: list[Problem] = []
        self._document = document
        self.toggle = QToolButton()
        self.toggle.setCheckable(True)
        self.toggle.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # The View menu has its shortcut.
        self.toggle.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.toggle.toggled.connect(self.setVisible)
        self.hide()
        self._timer = QTimer(self, singleShot=True, interval=120)  # Not for every move of a drag.
        self._timer.timeout.connect(self.refresh)
        document.changed.connect(self._timer.start)
        document.opened.connect(self.open_if_errors)
        self.clicked.connect(self._request)
        self.activated.connect(self._request)
        self.refresh()

    @property
    def has_errors(self) -> bool:
        return any(problem.severity == "error" for problem in self.problems[:1])

    @Slot()
    def refresh(self) -> None:
        self._timer.stop()
        had_problems, self.problems = bool(self.problems), find_problems(self._document.project)
        if had_problems and not self.problems:
            self.toggle.setChecked(False)  # The last one is mended, so the drawing gets its room back.
        self.set_lines(
            [
                Line(
                    (problem.severity.capitalize(), problem.place, problem.cause),
                    tone=_TONES[problem.severity],
                )
                for problem in self.problems[:_MOST_LISTED]
            ]
        )
        self.toggle.setText(f"Problems ({len(self.problems):,})" if self.problems else "No problems")
        if self.problems:
            set_icon(
                self.toggle, "alert-circle" if self.has_errors else "alert", _TONES[self.problems[0].severity]
            )
        else:
            set_icon(self.toggle, "check-circle-outline", "good")

    @Slot()
    def open_if_errors(self) -> None:
        self.refresh()
        self.toggle.setChecked(self.has_errors)

    @Slot(QModelIndex)
    def _request(self, index: QModelIndex) -> None:
        problem = self.problems[index.row()]
        self.refresh()
        if problem in self.problems:
            self.requested.emit(problem)
