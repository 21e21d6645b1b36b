"""Which of the file's columns fills which of the table's, and which rows are wanted."""

from collections.abc import Collection, Iterable

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QWidget

from gui.widgets.parts import column, label, named, row, tooltip
from lanewise.files.tables.helper_columns import helper_columns
from lanewise.importing.recipe import TESTS, RowFilter
from lanewise.project.captions import full_help
from lanewise.project.tables.cells import IN_PERIOD
from lanewise.project.tables.network import SHIPMENTS
from lanewise.project.tables.schema import Column, Table

_JOINABLE = ("sku", "location", "order", "hub")


def narrow_box(name: str) -> QComboBox:
    """Make a list whose width does not depend on the user's text."""
    box = named(QComboBox(), name)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(6)
    box.setMaxVisibleItems(20)
    return box


def _offer(box: QComboBox, nothing: str, headers: Iterable[str], chosen: str) -> None:
    box.clear()
    box.addItem(nothing, "")
    for header in headers:
        box.addItem(header, header)
    box.setCurrentIndex(max(box.findData(chosen), 0))
    box.view().setMinimumWidth(min(box.view().sizeHintForColumn(0) + 24, 400))


def _is_out_of_the_way(field: Column, sources: Collection[str]) -> bool:
    """Rare columns that the file does not fill come last, but most files have a date for the release."""
    return field.advanced and field.name not in sources and field.name != "release"


class ColumnsForm(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.boxes: dict[str, list[QComboBox]] = {}
        self._declined: set[str] = set()
        """The user has said that the file has no such columns, so they are not asked about again."""
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 0, 0, 0)
        self._form.setVerticalSpacing(4)
        self._form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)

    def present(self, table: Table, headers: list[str], sources: dict[str, tuple[str, ...]]) -> None:
        while self._form.rowCount():
            self._form.removeRow(0)
        helpers = [each for each in helper_columns(table) if each.name in sources]
        fields = sorted([*table.columns, *helpers], key=lambda field: _is_out_of_the_way(field, sources))
        self.boxes = {each.name: self._add(each, headers, sources.get(each.name, ())) for each in fields}
        self._declined = {name for name in sources if not sources[name]} | {each.name for each in helpers}

    def choose(self, name: str, header: str) -> None:
        """Fill a column from this header, or with a blank one from none."""
        if name not in self.boxes:  # The question was about the table that was chosen before.
            return
        self._declined.add(name)
        box = self.boxes[name][0]
        with QSignalBlocker(box):
            box.setCurrentIndex(box.findData(header))
        self.changed.emit()

    def sources(self) -> dict[str, tuple[str, ...]]:
        chosen = {
            name: tuple(filter(None, map(QComboBox.currentData, row))) for name, row in self.boxes.items()
        }
        return {name: headers for name, headers in chosen.items() if headers or name in self._declined}

    def _add(self, field: Column, headers: list[str], chosen: tuple[str, ...]) -> list[QComboBox]:
        first, second = (*chosen, "", "")[:2]
        is_needed = field.required and field is not SHIPMENTS.columns[0]  # Shipments can go by their rows.
        boxes = [narrow_box(field.title)]
        _offer(boxes[0], "Choose…" if is_needed else "–", headers, first)
        boxes[0].setToolTip(tooltip(full_help(field)))
        line = row(spacing=4)
        line.addWidget(boxes[0], 1)
        if field.code in _JOINABLE or field.kind in IN_PERIOD or second:
            boxes.append(narrow_box(f"Second part of {field.title}"))
            _offer(boxes[1], "–", headers, second)
            boxes[1].setToolTip(
                "For a cell that is made of two columns: style and size, town and state, or date and time"
            )
            line.addWidget(label("+", "muted"))
            line.addWidget(boxes[1], 1)
        for box in boxes:
            box.currentIndexChanged.connect(self.changed)
        self._form.addRow(label(f"{field.title} *" if is_needed else field.title), line)
        return boxes


class FilterForm(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.header, self.test = narrow_box("Column to filter on"), named(QComboBox(), "Test")
        self.text = named(QLineEdit(placeholderText="blank"), "Text to compare with")
        self.test.addItems(list(TESTS))
        self._condition = QWidget()
        row(self.test, self.text, spacing=4, on=self._condition)
        column(self.header, self._condition, spacing=4, on=self)
        self.header.currentIndexChanged.connect(lambda index: self._condition.setVisible(index > 0))
        for signal in (self.header.currentIndexChanged, self.test.currentIndexChanged, self.text.textChanged):
            signal.connect(self.changed)

    def present(self, headers: list[str], row_filter: RowFilter | None) -> None:
        chosen = row_filter or RowFilter("", "is", "")
        _offer(self.header, "All rows", headers, chosen.header)
        for index in range(1, self.header.count()):
            self.header.setItemText(index, f"Only where {self.header.itemData(index)}")
        self.test.setCurrentText(chosen.test)
        self.text.setText(chosen.text)

    def row_filter(self) -> RowFilter | None:
        header = self.header.currentData()
        return RowFilter(header, list(TESTS)[self.test.currentIndex()], self.text.text()) if header else None
