"""What the window expects of a workspace."""

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtWidgets import QHBoxLayout, QSplitter, QWidget

from gui.document import Document
from gui.exporting.handouts import Handout
from gui.jobs import JobRunner
from gui.preferences import SplitterMemory
from gui.widgets.side_panel import SidePanel
from lanewise.checks import find_problems
from lanewise.project.checks import in_file
from lanewise.project.problems import InputError, Problem
from lanewise.project.tables.catalogue import TABLES


class Workspace(QWidget):
    """One view of the document: inputs on the left, a canvas in the middle, results on the right."""

    run_title = ""
    """The name of its one obvious button, if it has one."""
    panel_titles = "Inputs", "Results"
    """The left and the right panel bear these names while they are folded."""
    left: SidePanel
    right: SidePanel
    other_wanted = Signal(str)
    """The user has followed a link to the workspace with this title."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.job = JobRunner(self)
        """The status bar shows this job, and Stop stops it."""
        self.job.refused.connect(self._explain_refusal)
        document.replacing.connect(self.job.abandon)
        self._splitter = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._splitter)

    @property
    def in_front(self) -> "Workspace":
        """This workspace, or the one in which it is showing a plan."""
        return next((inner for inner in self.findChildren(Workspace) if inner.isVisible()), self)

    def arrange(
        self, left: QWidget, middle: QWidget, right: QWidget, widths: tuple[int, int] = (340, 330)
    ) -> None:
        self._make_panels(left, right)
        for place, panel in enumerate((self.left, middle, self.right)):
            self._splitter.addWidget(panel)
            self._splitter.setStretchFactor(place, panel is middle)
        self._splitter.setSizes([widths[0], 600, widths[1]])
        for place, splitter in enumerate(self.findChildren(QSplitter)):
            SplitterMemory(splitter, f"{type(self).__name__}-{place}")

    def arrange_over(
        self, left: QWidget, middle: QWidget, right: QWidget, under: QWidget, widths: tuple[int, int]
    ) -> QWidget:
        """Put a wide view under the inputs and the canvas, and return the part that lies above it."""
        self._make_panels(left, right)
        above = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        stacked = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        for splitter, name, panels, sizes, stretching in (
            (above, "above", (self.left, middle), [widths[0], 490], 1),
            (stacked, "stacked", (above, under), [455, 255], 0),
            (self._splitter, "across", (stacked, self.right), [widths[0] + 490, widths[1]], 0),
        ):
            for panel in panels:
                splitter.addWidget(panel)
            splitter.setStretchFactor(stretching, 1)
            splitter.setSizes(sizes)
            SplitterMemory(splitter, f"{type(self).__name__}-{name}")
        return above

    def hide_inputs(self) -> None:
        """Hide the inputs, to show a result that is not to be edited."""
        self.left.hide()

    def run(self) -> None:
        """Press the obvious button."""

    def handouts(self) -> list[Handout]:
        """What the Print and Export menus offer."""
        return []

    def reveal(self, problem: Problem) -> None:
        """Show the table and row that a problem is about, and unfold the panel that holds them."""

    def _make_panels(self, left: QWidget, right: QWidget) -> None:
        self.left = SidePanel(self.panel_titles[0], left, is_left=True, workspace=self)
        self.right = SidePanel(self.panel_titles[1], right, is_left=False, workspace=self)
        self.job.finished.connect(self._announce_result)

    @Slot(object)
    def _announce_result(self, result: object) -> None:
        if result is not None:
            self.right.announce("new result")

    @Slot(object)
    def _explain_refusal(self, error: Exception) -> None:
        """Rows are numbered as the window's tables show them, and not as in the file."""
        if not isinstance(error, InputError):
            self.document.noticed.emit(str(error))
            return
        project = self.document.project
        listed = {in_file(project, problem): problem for problem in find_problems(project)}
        first, *others = error.problems
        table = TABLES.get(first.table)
        if table and table.part and not project.has(table.part):
            self.document.noticed.emit(f"There is nothing to solve yet: the {table.part} is empty.")
        else:
            more = " (Problems lists the others.)" if any(other in listed for other in others) else ""
            self.document.noticed.emit(f"{listed.get(first, first)}{more}")
