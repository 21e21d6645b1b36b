"""The choice of what pick sheets show, which is remembered for all projects."""

from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QWidget

from gui.preferences import preferences
from gui.widgets.parts import column, label, row
from lanewise.reports.pick_lines import OPTIONS, SheetStyle

_KEY = "sheets/left_out"


def remembered_style() -> SheetStyle:
    return SheetStyle(frozenset(str(preferences().value(_KEY, "")).split(";")) - {""})


def ask_for_style(parent: QWidget) -> None:
    dialog = SheetOptions(parent, remembered_style())
    if dialog.exec():
        preferences().setValue(_KEY, ";".join(sorted(dialog.chosen().left_out)))
    dialog.deleteLater()


class SheetOptions(QDialog):
    def __init__(self, parent: QWidget, style: SheetStyle) -> None:
        super().__init__(parent)
        self.setWindowTitle("Options for pick sheets")
        self.boxes = {option: QCheckBox(option) for options in OPTIONS.values() for option in options}
        for option, box in self.boxes.items():
            box.setChecked(style.shows(option))
        groups = (
            column(label(title, "heading"), *(self.boxes[option] for option in options), None)
            for title, options in OPTIONS.items()
        )
        note = (
            "A column is printed only where it has something to say. Without barcodes, more stops fit a page."
        )
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column(
            row(*groups, spacing=32), label(note, "muted", wrap=True), buttons, margin=16, spacing=12, on=self
        )

    def chosen(self) -> SheetStyle:
        return SheetStyle(frozenset(option for option, box in self.boxes.items() if not box.isChecked()))
