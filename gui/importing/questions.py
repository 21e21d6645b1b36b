"""Ask how an ambiguous file is meant."""

from collections.abc import Mapping

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFrame, QWidget

from gui.widgets.parts import column, label, named, panel, row, with_role
from lanewise.files.spreadsheets.notation import UNSTATED, AmbiguityError, Notation, Topic

_MEANINGS = {
    "point": "decimal point",
    "comma": "decimal comma",
    "dmy": "day first",
    "mdy": "month first",
}


class Questions(QFrame):
    """One line for each open point. No answer is chosen beforehand, so none is given by accident."""

    answered = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        with_role(self, "banner")
        self.boxes: dict[Topic, QComboBox] = {}
        self._lines = column(margin=8, on=self)
        self.hide()

    def ask(
        self, topic: Topic, question: str, readings: Mapping[str, str], placeholder: str = "Choose…"
    ) -> None:
        if topic in self.boxes:
            return
        self.boxes[topic] = box = named(QComboBox(placeholderText=placeholder), question)
        for answer, reading in readings.items():
            box.addItem(f"{reading} ({_MEANINGS[answer]})" if answer in _MEANINGS else reading[:60], answer)
        box.currentIndexChanged.connect(lambda: self.answered.emit(topic))
        line = row(spacing=12)
        line.addWidget(label(question, wrap=True), 1)
        line.addWidget(box)
        self._lines.addWidget(panel(line))
        self.show()

    def ask_about(self, doubt: AmbiguityError) -> None:
        self.ask(doubt.topic, f"{doubt}. Which is meant?", doubt.readings)

    def drop_unanswered(self) -> None:
        """For when the file can be read without them. A guessed encoding stays open to correction."""
        for topic, box in list(self.boxes.items()):
            if topic != "encoding" and box.currentIndex() < 0 and (line := box.parentWidget()):
                del self.boxes[topic]
                line.hide()
                line.deleteLater()
        self.setVisible(bool(self.boxes))

    def notation(self, given: Notation = UNSTATED) -> Notation:
        for topic, box in self.boxes.items():
            given = given.answered(topic, box.currentData())
        return given


def settle(parent: QWidget, doubt: AmbiguityError, notation: Notation) -> Notation | None:
    """`notation` with the user's answer added, or nothing if they give none."""
    dialog, questions = QDialog(parent), Questions()
    dialog.setWindowTitle("How is this file meant?")
    dialog.setMinimumWidth(640)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    confirm = buttons.button(QDialogButtonBox.StandardButton.Ok)
    confirm.setEnabled(False)
    questions.answered.connect(lambda: confirm.setEnabled(True))
    column(questions, buttons, margin=12, spacing=12, on=dialog)
    questions.ask_about(doubt)
    answer = questions.notation(notation) if dialog.exec() else None
    dialog.deleteLater()
    return answer
