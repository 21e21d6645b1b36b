"""A line that explains the field or the column in which the user is."""

from PySide6.QtCore import QModelIndex, Qt, Slot
from PySide6.QtGui import QTextDocumentFragment
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QApplication,
    QCheckBox,
    QComboBox,
    QLabel,
    QLineEdit,
    QSizePolicy,
    QTableView,
    QWidget,
)

from gui.widgets.parts import with_role

_FIELDS = QLineEdit, QComboBox, QAbstractSpinBox, QCheckBox


class HelpLine(QLabel):
    """It repeats the first paragraph of the tooltip, so one line serves every form of its window."""

    def __init__(self, lines: int = 1) -> None:
        """It keeps room for so many lines, so that nothing moves as the help changes."""
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=lines > 1)
        with_role(self, "muted")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(lines * self.fontMetrics().lineSpacing() + 2)
        self.setAlignment(Qt.AlignmentFlag.AlignTop)
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(self._follow_focus)

    @Slot(QWidget, QWidget)
    def _follow_focus(self, _before: QWidget | None, now: QWidget | None) -> None:
        if isinstance(now, QTableView):
            now.selectionModel().currentColumnChanged.connect(
                self._follow_column, Qt.ConnectionType.UniqueConnection
            )
        if now is None or now.window() is self.window():
            self.setText(_help_for(now))

    @Slot(QModelIndex)
    def _follow_column(self, _current: QModelIndex) -> None:
        self._follow_focus(None, QApplication.focusWidget())


def _help_for(widget: QWidget | None) -> str:
    """The focus may be on a part of a field, or on the editor of a table's cell."""
    while widget:
        if isinstance(widget, QTableView) and (column := widget.currentIndex().column()) >= 0:
            title, tip = (
                widget.model().headerData(column, Qt.Orientation.Horizontal, role)
                for role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole)
            )
            return _line(title or "", tip or "")
        if isinstance(widget, _FIELDS) and widget.toolTip():
            return _line(widget.accessibleName(), widget.toolTip())
        widget = widget.parentWidget()
    return ""


def _line(title: str, tip: str) -> str:
    text = QTextDocumentFragment.fromHtml(tip).toPlainText() if tip.startswith("<p") else tip
    text = text.partition("\n\n")[0]
    return " ".join((f"{title}: {text}" if title and text else text).split())
