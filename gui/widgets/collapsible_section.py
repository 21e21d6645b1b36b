"""A section that opens on a click."""

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import QFormLayout, QToolButton, QWidget

from gui.theme import set_icon
from gui.widgets.parts import column, with_role


class Fold(QWidget):
    def __init__(self, title: str, content: QWidget) -> None:
        super().__init__()
        self._content = content
        self.toggle = with_role(QToolButton(), "fold")
        self.toggle.setText(title)
        self.toggle.setCheckable(True)
        self.toggle.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.toggle.toggled.connect(self._set_open)
        column(self.toggle, content, spacing=2, on=self)
        self._set_open(False)

    def take_turns_with(self, other: "Fold") -> None:
        """Opening either closes the other, where there is no room for both."""
        self.toggle.toggled.connect(other._close_for_other)
        other.toggle.toggled.connect(self._close_for_other)

    @Slot(bool)
    def _close_for_other(self, other_is_open: bool) -> None:
        if other_is_open:
            self.toggle.setChecked(False)

    @Slot(bool)
    def _set_open(self, is_open: bool) -> None:
        set_icon(self.toggle, "chevron-down" if is_open else "chevron-right", "muted")
        if is_open:
            line_up_forms(self._content)
        self._content.setVisible(is_open)


def line_up_forms(content: QWidget) -> None:
    """Forms that stand one above the other get labels of one width."""
    items = (
        form.itemAt(row, QFormLayout.ItemRole.LabelRole)
        for form in content.findChildren(QFormLayout)
        for row in range(form.rowCount())
    )
    labels = [label for item in items if item and (label := item.widget())]
    width = max((label.sizeHint().width() for label in labels), default=0)
    for label in labels:
        label.setMinimumWidth(width)
