"""The right of the import dialog: what would come in, the file itself, and the rows with problems."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF
from PySide6.QtWidgets import QHeaderView, QTabWidget, QWidget

from gui.canvas.canvas import Canvas
from gui.floor_plan.plan import PlanLayer
from gui.tables.report import Line, ReportView
from gui.widgets.parts import column, label
from lanewise.files.spreadsheets.sheet import cell_text
from lanewise.files.tables.grid import Grid
from lanewise.importing.bins import BINS
from lanewise.importing.preview import ImportPreview
from lanewise.project import wording
from lanewise.project.project import Project

_MOST_ROWS = 200
_MOST_COLUMNS = 100
_MOST_PROBLEMS = 10_000


class Preview(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.floor, self.result, self.file = _Floor(), _Rows("Rows to import"), _Rows("Rows of the file")
        self.tabs = QTabWidget()
        for page, title in ((self.floor, "Layout"), (self.result, "Rows to import"), (self.file, "The file")):
            self.tabs.addTab(page, title)
        self.problems = ReportView("Problems", [">Row", "What happens", "Problem"], stretch=2)
        self.problems.fit_height(5)
        self.warnings = label(role="warning", wrap=True)
        column(self.warnings, self.tabs, self.problems, on=self).setStretchFactor(self.tabs, 1)
        self._lead: QWidget | None = None
        self.present(None)

    def present_file(self, grid: Grid) -> None:
        headers = list(grid.columns)[:_MOST_COLUMNS]
        rows = [
            (str(number), *(cell_text(grid.columns[header][index]) for header in headers))
            for index, number in enumerate(grid.row_numbers[:_MOST_ROWS])
        ]
        self.file.present([f" {header}" for header in headers], rows)  # A leading ">" would be a mark.

    def present(self, preview: ImportPreview | None) -> None:
        is_layout = bool(preview and preview.rows and preview.table is BINS)
        self.tabs.setTabVisible(0, is_layout)
        self.tabs.setTabVisible(1, preview is not None)
        lead: QWidget = self.result if preview else self.file
        if is_layout:
            lead = self.floor
        if lead is not self._lead:
            self._lead = lead
            self.tabs.setCurrentWidget(lead)
        self.problems.setVisible(bool(preview and preview.problems))
        self.warnings.setVisible(bool(preview and preview.warnings))
        if preview:
            self.warnings.setText("\n".join(f"• {wording.capitalised(each)}." for each in preview.warnings))
            self._present_rows(preview)
            self._present_problems(preview)
            self.floor.present(preview.project if is_layout else Project())

    def _present_rows(self, preview: ImportPreview) -> None:
        columns = preview.table.columns
        rows = [
            (str(number), *(each.format(row[each.position]) for each in columns))
            for number, row in zip(preview.row_numbers[:_MOST_ROWS], preview.rows, strict=False)
        ]
        self.result.present([f">{each.title}" if each.kind.numeric else each.title for each in columns], rows)

    def _present_problems(self, preview: ImportPreview) -> None:
        outcomes = {"error": "Left out", "warning": "Goes in"}
        self.problems.set_lines(
            [
                Line((str(each.row), outcomes[each.severity], each.cause), tone=each.severity)
                for each in preview.problems[:_MOST_PROBLEMS]
            ]
        )


class _Rows(ReportView):
    """The first rows, under headers that change with the file and the table."""

    def __init__(self, name: str) -> None:
        super().__init__(name, [">Row"], "No rows.")
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        self.horizontalHeader().setMaximumSectionSize(260)

    def present(self, headers: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        self.set_headers([">Row", *headers])
        self.set_lines([Line(row) for row in rows])
        self.resizeColumnsToContents()


class _Floor(Canvas):
    def __init__(self) -> None:
        super().__init__("The layout that would be built")
        self._bounds: QRectF | None = None

    def present(self, project: Project) -> None:
        plan = PlanLayer(project)
        self.backdrop, self._bounds = [plan], plan.bounds
        self.fit()

    def bounds(self) -> QRectF | None:
        return self._bounds
