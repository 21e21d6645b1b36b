"""The few messages that must interrupt."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

Button = QMessageBox.StandardButton


def ask(parent: QWidget | None, question: str, detail: str, buttons: Button, default: Button) -> Button:
    box = _box(parent, QMessageBox.Icon.Question, question, detail)
    box.setStandardButtons(buttons)
    box.setDefaultButton(default)
    answer = Button(box.exec())
    box.deleteLater()
    return answer


def complain(parent: QWidget | None, summary: str, detail: str) -> None:
    box = _box(parent, QMessageBox.Icon.Warning, summary, detail)
    box.exec()
    box.deleteLater()


def _box(parent: QWidget | None, icon: QMessageBox.Icon, summary: str, detail: str) -> QMessageBox:
    box = QMessageBox(icon, "Lanewise", f"{summary}\n\n{detail}", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    return box
