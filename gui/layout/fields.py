"""Form fields derived from the description of a column, and a form for a whole record of them."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QSizePolicy, QWidget

from gui.widgets.parts import label, row, tooltip
from lanewise.project.problems import InputError
from lanewise.project.tables.cells import FLAG
from lanewise.project.tables.schema import Column, columns_of


class Field(QWidget):
    """A field shows what one or many things have in a column."""

    edited = Signal()
    """This is emitted on every keystroke."""
    committed = Signal()

    def __init__(self, column: Column, suggestions: Sequence[str] = ()) -> None:
        super().__init__()
        self.column = column
        self.control: QCheckBox | QComboBox | QLineEdit
        self._line: QLineEdit | None = None
        if column.kind is FLAG:
            self.control = QCheckBox()
            self.control.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
            self.control.clicked.connect(self._commit)
        elif options := list(suggestions or column.kind.choices):
            self.control = QComboBox(editable=bool(suggestions), minimumContentsLength=6)
            self.control.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            self.control.addItems(options)
            self.control.activated.connect(self._commit)
            self._line = self.control.lineEdit()
        else:
            self.control = self._line = QLineEdit()
        if self._line:
            self._line.textEdited.connect(self.edited)
            self._line.editingFinished.connect(self._finish_typing)
        self.control.setAccessibleName(column.title)
        self.setToolTip(tooltip(column.help))
        self.control.setToolTip(self.toolTip())
        self.setFocusProxy(self.control)
        self._unit = label(column.unit, "muted")
        layout = row(self.control, self._unit, spacing=4, on=self)
        if column.kind is FLAG:
            layout.addStretch(1)
        self._unit.setVisible(column.is_length or bool(column.unit))

    def add_to(self, form: QFormLayout) -> None:
        title = label(self.column.title)
        title.setToolTip(self.toolTip())
        title.setMinimumWidth(84)
        form.addRow(title, self)

    def show_unit(self, unit: str) -> None:
        self._unit.setText(self.column.unit or unit)

    def show_values(self, values: set[Any]) -> None:
        text = self.column.format(next(iter(values))) if len(values) == 1 else ""
        if isinstance(self.control, QCheckBox):
            state = Qt.CheckState.Checked if True in values else Qt.CheckState.Unchecked
            self.control.setCheckState(Qt.CheckState.PartiallyChecked if len(values) > 1 else state)
            self.control.setTristate(len(values) > 1)
        elif self._line:
            if self._line.isModified():  # A result that arrives leaves what is being typed alone.
                return
            self._line.setText(text)
            self._line.setCursorPosition(0)
            self._line.setPlaceholderText("various" if len(values) > 1 else "")
        elif isinstance(self.control, QComboBox):
            self.control.setCurrentIndex(self.control.findText(text))

    def value(self) -> Any:
        """Raises `InputError` if what is typed cannot be used."""
        if isinstance(self.control, QCheckBox):
            return self.control.isChecked()
        text = self.control.currentText() if isinstance(self.control, QComboBox) else self.control.text()
        try:
            value = self.column.parse(text)
            fault = self.column.fault(value)
        except ValueError as error:
            fault = str(error)
        if fault:
            raise InputError(f"{self.column.titled(fault)}.")
        return value

    @Slot()
    def _finish_typing(self) -> None:
        if self._line and self._line.isModified():
            self._line.setModified(False)
            self.committed.emit()

    @Slot()
    def _commit(self) -> None:
        self.edited.emit()
        self.committed.emit()


def form_layout(on: QWidget) -> QFormLayout:
    layout = QFormLayout(on)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setVerticalSpacing(4)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    return layout


class RecordForm(QWidget):
    """A field for each field of a `NamedTuple` that is described by columns."""

    edited = Signal()

    def __init__(self, record: Any, **suggestions: Sequence[str]) -> None:
        super().__init__()
        self._type, form = type(record), form_layout(self)
        self.fields = {
            each.field: Field(each, suggestions.get(each.field, ())) for each in columns_of(self._type)
        }
        for field, value in zip(self.fields.values(), record, strict=True):
            field.show_values({value})
            field.edited.connect(self.edited)
            if value is None and isinstance(field.control, QLineEdit):
                field.control.setPlaceholderText(field.column.if_blank)
            if field.column.field in suggestions:  # These are long, and need the whole width.
                form.addRow(field)
            else:
                field.add_to(form)

    def show_unit(self, unit: str) -> None:
        for field in self.fields.values():
            field.show_unit(unit)

    def record(self) -> Any:
        return self._type(*(field.value() for field in self.fields.values()))
