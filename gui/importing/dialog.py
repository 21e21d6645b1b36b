"""The import dialog. It reads and previews in a thread, so Import only has to hand the result over."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from PySide6.QtCore import Qt, QTimer, Slot
from PySide6.QtWidgets import QDialog, QFrame, QProgressBar, QScrollArea, QSpinBox, QWidget

from gui.importing.columns import narrow_box
from gui.importing.preview import Preview
from gui.importing.questions import Questions
from gui.importing.recipe_form import RecipeForm
from gui.jobs import JobRunner
from gui.widgets.parts import button, column, label, named, panel, row, with_role
from gui.widgets.waiting import tick_of
from lanewise.files.spreadsheets.answers import AmbiguityError, Topic
from lanewise.files.spreadsheets.encodings import CODE_PAGES
from lanewise.files.spreadsheets.opening import Spreadsheet
from lanewise.files.spreadsheets.sheet import Sheet
from lanewise.files.tables.grid import Grid
from lanewise.importing.bins import BINS
from lanewise.importing.preview import ImportPreview, preview_import
from lanewise.importing.proposal import grid_for_import, guess_target, sheets_to_import, table_beside_layout
from lanewise.importing.recipe import Recipe
from lanewise.importing.saved_recipes import remember
from lanewise.project import wording
from lanewise.project.limits import MOST_ROWS
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.schema import Table
from solvers.control import Control

_TYPING_PAUSE_MILLISECONDS = 120


@dataclass(frozen=True)
class Reading:
    sheet: Sheet
    grid: Grid
    table: Table
    beside_layout: Table | None
    """This table is still to be imported from this sheet if it gives the layout."""


@dataclass(frozen=True)
class _Opened:
    sheet_names: list[str]
    sheet: Sheet
    rivals: list[str]
    """These other sheets hold a table too."""


class ImportDialog(QDialog):
    def __init__(self, parent: QWidget, path: Path, project: Project, sheet_name: str = "") -> None:
        super().__init__(parent)
        self.reading: Reading | None = None
        self.previewed: ImportPreview | None = None
        self._path, self._project, self._sheet_name = path, project, sheet_name
        self._sheet = Sheet("", [])
        self.setWindowTitle(f"Import {path.name}")
        self.sheets = narrow_box("Sheet")
        self.other_sheets = label(role="warning", wrap=True)
        self.header_row = named(QSpinBox(minimum=1, maximum=MOST_ROWS), "Header row")
        self.header_row.setKeyboardTracking(False)
        self.form, self.questions, self.preview = RecipeForm(project), Questions(), Preview()
        self.summary = label(wrap=True)
        self.progress = named(QProgressBar(textVisible=False), "Progress")
        self.import_button = button("Import", self.accept, role="primary")
        self.cancel_button = button("Cancel", self.reject)
        self._lay_out()

        self.job = JobRunner(self)
        self.job.progressed.connect(self._show_share)
        self.job.finished.connect(self._receive)
        self.job.refused.connect(self._explain)
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MILLISECONDS)
        self._pause.timeout.connect(self._make_preview)
        self.form.changed.connect(self._preview_soon)
        self.questions.answered.connect(self._take_answer)
        self.sheets.textActivated.connect(self._read)
        self.header_row.valueChanged.connect(self._move_header)
        self._read(sheet_name)

    def accept(self) -> None:
        if self.reading and self.previewed and self.previewed.rows:
            remember(self.reading.grid, self.form.recipe())
            super().accept()

    def done(self, result: int) -> None:
        self._pause.stop()
        self.job.shut_down()
        super().done(result)

    def _lay_out(self) -> None:
        self._sheet_choice = panel(row(label("Sheet"), self.sheets))
        self._sheet_choice.hide()
        self.other_sheets.hide()
        top = row(self._sheet_choice, label("Headers are in row"), self.header_row, None)
        left = QScrollArea(widgetResizable=True)
        left.setWidget(panel(column(top, self.other_sheets, self.form, None, margin=2, spacing=8)))
        left.setFrameShape(QFrame.Shape.NoFrame)
        left.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        left.setFixedWidth(410)
        right = column(self.questions)
        right.addWidget(self.preview, 1)
        self.progress.setFixedSize(140, 8)
        self.import_button.setDefault(True)
        foot = row(self.progress, self.cancel_button, self.import_button, spacing=8)
        foot.insertWidget(0, self.summary, 1)
        column(row(left, right, spacing=12), foot, margin=12, spacing=10, on=self)
        room = self.screen().availableSize()
        self.resize(min(1100, room.width() - 40), min(660, room.height() - 60))

    @Slot(str)
    def _read(self, sheet_name: str) -> None:
        path, encoding = self._path, self.questions.answers().encoding
        self._sheet_name, self.reading = sheet_name, None
        self.form.hide()
        self.header_row.setEnabled(False)

        def work(control: Control[float]) -> _Opened:
            file = Spreadsheet(path, encoding)
            tick = tick_of(control)
            sheets = [file.sheet(sheet_name, tick)] if sheet_name else sheets_to_import(file, tick)
            return _Opened(file.sheet_names, sheets[0], [sheet.name for sheet in sheets[1:]])

        self._start(f"Reading {path.name}…")
        self.job.start("", work)

    @Slot(int)
    def _move_header(self, header_row: int | None) -> None:
        sheet, project, names = self._sheet, self._project, (self._sheet.name, self._path.stem)

        def work(_control: Control[float]) -> Reading:
            grid = grid_for_import(sheet, header_row)
            return Reading(sheet, grid, guess_target(grid, names, project), table_beside_layout(grid))

        self._start("Looking at the columns…")
        self.job.start("", work)

    @Slot()
    def _preview_soon(self) -> None:
        self._start("Checking the rows…")
        self._pause.start()

    @Slot()
    def _make_preview(self) -> None:
        assert self.reading
        grid, project, answers = self.reading.grid, self._project, self.questions.answers()
        try:
            recipe = self.form.recipe()
        except InputError as error:
            self._explain(error)
            return
        self._drop_overruled_answers(recipe)
        self.job.start("", lambda control: preview_import(grid, recipe, answers, project, tick_of(control)))

    def _drop_overruled_answers(self, recipe: Recipe) -> None:
        """Take away an answer that the user has since changed in the form."""
        columns = [f"{name}={''.join(headers)}" for name, headers in recipe.sources.items()]
        in_form: dict[Topic, list[str]] = {"column": columns, "pattern": [recipe.layout.pattern]}
        for topic, held in in_form.items():
            if (box := self.questions.boxes.get(topic)) and box.currentData() not in (None, *held):
                self.questions.drop(topic)

    @Slot(str)
    def _take_answer(self, topic: str) -> None:
        if topic == "encoding":
            self._read(self._sheet_name)
        elif topic == "column":  # The form holds the answers about columns and patterns, and keeps them.
            name, _, header = self.questions.boxes["column"].currentData().partition("=")
            self.form.columns.choose(name, header)
        elif topic == "pattern":
            self.form.layout_choices.pattern.setText(self.questions.boxes["pattern"].currentData())
        elif self.reading:
            self._preview_soon()

    def _start(self, status: str) -> None:
        self._pause.stop()
        self.job.abandon()
        self._conclude(None, status, "muted")
        self.progress.setMaximum(0)
        self.progress.show()

    @Slot(object)
    def _show_share(self, share: float) -> None:
        self.progress.setMaximum(100)
        self.progress.setValue(round(100 * share))

    @Slot(object)
    def _receive(self, result: _Opened | Reading | ImportPreview) -> None:
        if isinstance(result, ImportPreview):
            self.preview.present(result)
            self.questions.drop_unanswered()
            self.form.layout_choices.show_guesses(result)
            is_clean = result.rows and not (result.problems or result.warnings or result.repeats)
            self._conclude(result, _summary(result), "good" if is_clean else "warning")
        elif isinstance(result, Reading):
            self._present(result)
        else:
            self._offer_sheets(result)

    def _offer_sheets(self, opened: _Opened) -> None:
        names, sheet = opened.sheet_names, opened.sheet
        self._sheet = sheet
        self.other_sheets.setText(f"Also holding a table: {wording.listed(opened.rivals, 'and', most=4)}")
        self.other_sheets.setVisible(bool(opened.rivals))
        self.header_row.setEnabled(True)
        self.sheets.clear()
        self.sheets.addItems(names)
        self.sheets.setCurrentText(sheet.name)
        self._sheet_choice.setVisible(len(names) > 1)
        for note in sheet.notes:
            self.questions.ask("encoding", f"{note}.", CODE_PAGES, "Encoding")
        self._move_header(None)

    def _present(self, reading: Reading) -> None:
        self.reading = reading
        self.header_row.blockSignals(True)
        self.header_row.setValue(reading.grid.header_number)
        self.header_row.blockSignals(False)
        self.preview.present_file(reading.grid)
        self.form.show()
        self.form.present(reading.grid, reading.table, reading.beside_layout)

    @Slot(object)
    def _explain(self, error: Exception) -> None:
        self.preview.present(None)
        if isinstance(error, AmbiguityError):
            self.questions.drop_unanswered(error.topic)
            self.questions.ask_about(error)
            self._conclude(None, "Answer the question above.", "warning")
        else:
            self.questions.drop_unanswered()
            self._conclude(None, wording.capitalised(str(error)), "error")

    def _conclude(self, preview: ImportPreview | None, text: str, tone: str) -> None:
        self.previewed = preview
        self.progress.hide()
        with_role(self.summary, tone).setText(text)
        self.import_button.setEnabled(bool(preview and preview.rows))


def _summary(preview: ImportPreview) -> str:
    facts = [f"{wording.count(len(preview.rows), 'bin' if preview.table is BINS else 'row')} to import"]
    if preview.table is BINS and preview.rows:  # The size gives a wrong unit away.
        width, depth = np.ptp([(junction.x, junction.y) for junction in preview.project.junctions], axis=0)
        unit = preview.project.warehouse_settings.length_unit
        facts.append(f"a floor of {wording.distance(width, unit)} × {wording.distance(depth, unit)}")
    if preview.left_out:
        facts.append(f"{wording.count(preview.left_out, 'row')} left out")
    if preview.repeats:
        facts.append(
            f"{preview.repeats:,} already in the project: choose Replace under Rows, or they count twice"
        )
    if to_mend := sum(problem.severity == "warning" for problem in preview.problems):
        facts.append(f"{wording.count(to_mend, 'problem')} to mend afterwards")
    if preview.warnings:
        facts.append(f"{wording.count(len(preview.warnings), 'warning')} above")
    return " · ".join(facts)
