"""Asks what a pasted or imported from-to matrix holds, and makes lanes of it."""

from pathlib import Path

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QDialogButtonBox, QFormLayout, QWidget

from gui.document import Document
from gui.widgets.parts import button, column, label, named, with_role
from lanewise.files.spreadsheets.opening import Spreadsheet
from lanewise.importing.matrix import Matrix, Rows, read_matrix
from lanewise.network.edits import with_usual_rules
from lanewise.network.map.matrix_lanes import QUANTITIES, MatrixOutcome, lanes_from_matrix
from lanewise.network.map.rates import usual_rates
from lanewise.project import wording
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.numbers import settle_number

_LARGEST_FILE = 300_000
"""A matrix of 200 hubs has fewer bytes than this. Larger files are not read an extra time to find out."""


def take_matrix(parent: QWidget, document: Document, rows: Rows) -> bool:
    """Offer to make lanes of these cells if they are a matrix, and tell whether they are."""
    matrix = read_matrix(rows, {hub.hub for hub in document.project.hubs})
    if matrix is None:
        return False
    dialog = MatrixDialog(matrix, document.project, parent)
    if dialog.exec() and (outcome := dialog.outcome):
        if not document.name:
            document.open(with_usual_rules(Project()), "Untitled")
        edited = document.project.with_tables(hubs=outcome.project.hubs, lanes=outcome.project.lanes)
        document.edit("Lanes from a matrix", edited)
        document.noticed.emit(
            f"Added {wording.count(outcome.added, 'lane')} and updated {outcome.updated:,}."
        )
    dialog.deleteLater()
    return dialog.is_a_matrix


def take_matrix_file(parent: QWidget, document: Document, path: Path) -> bool:
    """Do the same for a file of one sheet. What cannot be read is left for the usual import to explain."""
    try:
        if path.stat().st_size > _LARGEST_FILE or len((file := Spreadsheet(path)).sheet_names) > 1:
            return False
        rows = file.sheet(file.sheet_names[0]).rows
    except (InputError, OSError):
        return False
    return take_matrix(parent, document, rows)


class MatrixDialog(QDialog):
    def __init__(self, matrix: Matrix, project: Project, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Lanes from a matrix")
        self._matrix, self._project = matrix, project
        self.outcome: MatrixOutcome | None = None
        self.quantity = named(QComboBox(placeholderText="Choose…"), "What the matrix holds")
        self.quantity.addItems([quantity.title for quantity in QUANTITIES])
        self.mark = named(QComboBox(placeholderText="Choose…"), "How numbers are written")
        self.both_ways = QCheckBox("Use each figure for the way back too, where that has none")
        self.both_ways.setChecked(matrix.is_triangular)
        form = QFormLayout()
        form.addRow("The figures are", self.quantity)
        if number := matrix.ambiguous_number:
            self.mark.addItems([settle_number(number, "point"), settle_number(number, "comma")])
            form.addRow(f"{number} means", self.mark)
        self.effect = label(wrap=True)
        self.effect.setMinimumHeight(5 * self.fontMetrics().height())
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.make_button = self.buttons.addButton("Make lanes", QDialogButtonBox.ButtonRole.AcceptRole)
        self.is_a_matrix = True
        self.list_button = button("Read it as a list instead", self._decline)
        self.list_button.setAutoDefault(False)
        self.buttons.addButton(self.list_button, QDialogButtonBox.ButtonRole.ResetRole)
        lead = "Rows are origins and columns are destinations. A blank, a dash or a zero makes no lane."
        parts = label(lead, "muted", wrap=True), form, self.both_ways, self.effect, self.buttons
        column(*parts, margin=14, spacing=10, on=self)
        self.setMinimumWidth(460)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        for changed in (
            self.quantity.currentIndexChanged,
            self.mark.currentIndexChanged,
            self.both_ways.toggled,
        ):
            changed.connect(self._preview)
        self._preview()

    def _decline(self) -> None:
        self.is_a_matrix = False
        self.reject()

    @Slot()
    def _preview(self) -> None:
        self.outcome, text = None, ""
        if self.quantity.currentIndex() >= 0 and (self.mark.currentIndex() >= 0 or not self.mark.count()):
            try:
                self.outcome = self._work_out()
                text = _effect(self.outcome, self._project)
            except InputError as error:
                text = str(error)
        self.effect.setText(text)
        with_role(self.effect, "" if self.outcome else "warning")
        self.make_button.setEnabled(bool(self.outcome and self.outcome.added + self.outcome.updated))

    def _work_out(self) -> MatrixOutcome:
        quantity = QUANTITIES[self.quantity.currentIndex()]
        figures = self._matrix.figures(
            self.both_ways.isChecked(),
            "comma" if self.mark.currentIndex() == 1 else "point",
            are_hours=quantity.column.endswith("_hours"),
        )
        return lanes_from_matrix(self._project, figures, quantity)


def _effect(outcome: MatrixOutcome, before: Project) -> str:
    sentences = []
    if outcome.updated:
        sentences.append(f"Updates this one column in {wording.count(outcome.updated, 'lane')}.")
    if outcome.added:
        rates = usual_rates(before)
        cost = wording.money(rates.truck_cost, before.report_settings.currency)
        sentences.append(
            f"Adds {wording.count(outcome.added, 'lane')}. What the matrix does not give follows from the "
            f"rates of Fill in lanes: {cost} a {rates.unit}, at {rates.speed:.0f} {rates.unit} an hour."
        )
    if hubs := [hub.hub for hub in outcome.project.hubs[len(before.hubs) :]]:
        sentences.append(f"Adds {wording.count(len(hubs), 'hub')}: {wording.listed(hubs, 'and', 4)}.")
    if outcome.skipped:
        sentences.append(
            f"Skips {wording.count(outcome.skipped, 'lane')} with no cost: bring in distances or costs first."
        )
    return " ".join(sentences) or "The matrix has no figures."
