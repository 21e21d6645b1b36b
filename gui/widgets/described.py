"""Fields that take their title, unit and help from the description of a column."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from gui.theme import colours
from gui.widgets.parts import Widget, label, named, tooltip
from lanewise.project.captions import full_help, unit_shown
from lanewise.project.project import Project
from lanewise.project.tables.schema import Column
from lanewise.project.tables.settings import SETTING_COLUMNS

_PADDING = 6


class ValueEdit(QLineEdit):
    """The unit stands inside the field, at its right end. While blank, the field says what that means."""

    def __init__(self, column: Column) -> None:
        super().__init__(placeholderText=column.if_blank)
        self.column, self.unit = column, ""
        described(self, column)

    @property
    def fault(self) -> str:
        fault = self.column.text_fault(self.text())
        return fault and f"{self.column.titled(fault)}."

    def show_unit(self, project: Project) -> None:
        self.unit = unit_shown(self.column, project)
        self.setTextMargins(0, 0, self.fontMetrics().horizontalAdvance(f" {self.unit}"), 0)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            painter.setPen(QColor(colours().muted))
            at_the_end = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
            painter.drawText(self.rect().adjusted(0, 0, -_PADDING, 0), at_the_end, self.unit)


def setting_edit(name: str, project: Project) -> ValueEdit:
    """Make a field for a dialog, filled with the project's setting."""
    field = ValueEdit(SETTING_COLUMNS[name])
    field.setText(dict(project.settings).get(name, ""))
    field.show_unit(project)
    return field


def described(field: Widget, column: Column) -> Widget:
    return explained(field, column.title, full_help(column))


def explained(field: Widget, title: str, help: str) -> Widget:
    field.setToolTip(tooltip(help))
    return named(field, title)


def add_rows(form: QFormLayout, *fields: QWidget) -> None:
    """Give each field a row, with a label that has its title and its help."""
    for field in fields:
        title = label(field.accessibleName())
        title.setToolTip(field.toolTip())
        form.addRow(title, field)
