"""The open project, with its history."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, Signal, Slot
from PySide6.QtGui import QUndoCommand, QUndoStack
from PySide6.QtWidgets import QWidget

from gui.preferences import RecentFile
from lanewise.project.project import PARTS, Project
from lanewise.project.results.solving import ChartPoint
from lanewise.project.tables.schema import Part
from lanewise.studies.keeping import with_studies_of

_UNDO_STEPS = 500


class _PendingResult(NamedTuple):
    """A result that arrived after its tables had been edited, and waits for them to come back."""

    part: Part
    basis: Project
    add: Callable[[Project], Project]


class Document(QObject):
    changed = Signal()
    """The project was edited, got a result or was replaced."""
    replacing = Signal()
    """Another project is about to take this one's place."""
    opened = Signal()
    saved = Signal()
    status_changed = Signal()
    """The name has changed, or whether there is unsaved work."""
    noticed = Signal(str)
    """There is something to tell the user that needs no answer, such as why an edit was refused."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.project = Project()
        self.name = ""
        """The name is blank while nothing is open."""
        self.path: Path | None = None
        """The file or folder that the project was read from, or last saved to."""
        self.current_order = ""
        """The order that the workspaces show. Choosing another is no edit."""
        self.shows_today, self.current_week = False, -1
        """Network shows today's trips or the plan, and the scenario with this number or else the average."""
        self.history = QUndoStack(self)
        self.history.setUndoLimit(_UNDO_STEPS)
        self._saved: Project | None = self.project
        self._pending: dict[str, _PendingResult] = {}
        self._solved: dict[Part, Project] = {}
        """The latest project in which each part's result was up to date."""

    @property
    def is_modified(self) -> bool:
        return self.project is not self._saved

    def open(
        self,
        project: Project,
        name: str,
        path: Path | None = None,
        unsaved: bool = False,
        visit: RecentFile | None = None,
    ) -> None:
        """A `visit` says where the user left off in this file."""
        self.replacing.emit()
        self.history.clear()
        self._pending.clear()
        self._solved.clear()
        visit = visit or RecentFile("")
        self.current_order, self.shows_today = visit.order, bool(visit.today)
        self.current_week = int(visit.week) if visit.week.isdecimal() else -1
        self.name, self.path, self._saved = name, path, None if unsaved else project
        self._show(project)
        self.opened.emit()

    def mark_saved(self, path: Path) -> None:
        self.name, self.path, self._saved = path.stem, path, self.project
        self.history.setClean()  # So that the next edit does not merge into the saved one.
        self.status_changed.emit()
        self.saved.emit()

    def edit(self, title: str, project: Project, gesture: object = None) -> None:
        """Make `project` the current one, as one undo step.

        Edits in a row that give the same `gesture`, such as the moves of one drag, merge into one step.
        """
        if project is not self.project:
            self.history.push(_Edit(self, title, project, gesture))

    def store_result(
        self, part: Part, result: object, basis: Project, chart: Sequence[ChartPoint] = ()
    ) -> None:
        """Store a result that was worked out from `basis`. An outdated result displaces no current one."""

        def add(project: Project) -> Project:
            return project.with_result(part, result, basis, chart)

        results = self.project.results
        if self.project.differs(basis, part) and (not getattr(results, part) or part in results.outdated):
            self._pending[part] = _PendingResult(part, basis, add)
            self.store(add(self.project))
        else:
            self.store_if_current(part, part, basis, add)

    def store_if_current(
        self, kind: str, part: Part, basis: Project, add: Callable[[Project], Project]
    ) -> None:
        """Add a result once the part's tables are as in `basis`: now, or after an undo."""
        if self.project.differs(basis, part):
            self._pending[kind] = _PendingResult(part, basis, add)
            self.changed.emit()  # For the views that were drawing its progress.
            self.noticed.emit("The tables changed during the run. Undo or redo that to see its result.")
        else:
            self.store(add(self.project))

    def store(self, project: Project) -> None:
        """Take the current project with new results. That is no undo step.

        Each state carries its own tours and plan, while studies outlast undo and redo.
        """
        self._show(project)

    def follow(self, widget: QWidget, refresh: Callable[[], None]) -> None:
        """Call `refresh` after each change while `widget` is visible, and catch up when it is shown."""
        _Follower(self, widget, refresh)

    def _move_to(self, project: Project) -> None:
        project = with_studies_of(project, self.project)
        for kind, pending in list(self._pending.items()):
            if not project.differs(pending.basis, pending.part):
                project = self._pending.pop(kind).add(project)
        self._show(self._with_results_that_fit_again(project))

    def _with_results_that_fit_again(self, project: Project) -> Project:
        """Typing the tables back to what they were is as good as undoing."""
        for part in project.results.outdated:
            if (solved := self._solved.get(part)) and not project.differs(solved, part):
                results = solved.results
                project = project.with_result(
                    part, getattr(results, part), solved, results.charts.get(part, ())
                )
        return project

    def _show(self, project: Project) -> None:
        for part in PARTS:
            if getattr(project.results, part) and part not in project.results.outdated:
                self._solved[part] = project
        self.project = project
        self.changed.emit()
        self.status_changed.emit()


class _Edit(QUndoCommand):
    """The one command: it swaps whole projects, which share all that the edit left alone."""

    def __init__(self, document: Document, title: str, project: Project, gesture: object) -> None:
        super().__init__(title.replace("&", "&&"))
        self._document, self._other, self._gesture = document, project, gesture

    def redo(self) -> None:
        project, self._other = self._other, self._document.project
        self._document._move_to(project)

    def undo(self) -> None:
        self.redo()

    def id(self) -> int:
        return -1 if self._gesture is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        return isinstance(other, _Edit) and other._gesture == self._gesture


class _Follower(QObject):
    def __init__(self, document: Document, widget: QWidget, refresh: Callable[[], None]) -> None:
        super().__init__(widget)
        self._widget, self._refresh, self._behind = widget, refresh, True
        document.changed.connect(self._on_change)
        widget.installEventFilter(self)

    @Slot()
    def _on_change(self) -> None:
        self._behind = not self._widget.isVisible()
        if not self._behind:
            self._refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show and self._behind:
            self._behind = False
            self._refresh()
        return False
