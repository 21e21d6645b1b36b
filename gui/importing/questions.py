"""Ask how an ambiguous file is meant."""

from collections.abc import Mapping

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFrame, QWidget

from gui.widgets.parts import column, label, named, panel, row, with_role
from lanewise.files.spreadsheets.answers import NO_ANSWERS, AmbiguityError, Answers, Topic
from lanewise.project import wording

_MEANINGS = {
    "point": "decimal point",
    "comma": "decimal comma",
    "dmy": "day first",
    "mdy": "month first",
}
_LONGEST_READING = 45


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
        """Add a question, in place of any other one on its topic."""
        if (asked := self.boxes.get(topic)) and (topic == "encoding" or _is_open(asked, question)):
            return
        self.drop(topic)
        self.boxes[topic] = box = named(QComboBox(placeholderText=placeholder), question)
        for answer, reading in readings.items():
            text = wording.excerpt(reading, _LONGEST_READING)
            is_notation = topic in ("decimal", "dates")
            box.addItem(f"{text} ({_MEANINGS[answer]})" if is_notation else wording.capitalised(text), answer)
        box.currentIndexChanged.connect(lambda: self.answered.emit(topic))
        line = row(spacing=12)
        line.addWidget(label(question, wrap=True), 1)
        line.addWidget(box)
        self._lines.addWidget(panel(line))
        self.show()

    def ask_about(self, doubt: AmbiguityError) -> None:
        self.ask(doubt.topic, f"{wording.capitalised(str(doubt))}. Which is meant?", doubt.readings)

    def drop(self, topic: Topic) -> None:
        if (box := self.boxes.pop(topic, None)) and (line := box.parentWidget()):
            line.hide()
            line.deleteLater()
        self.setVisible(bool(self.boxes))

    def drop_unanswered(self, still_open: Topic | None = None) -> None:
        """Take away what no longer needs an answer. A guessed encoding stays open to correction."""
        for topic, box in list(self.boxes.items()):
            if topic not in ("encoding", still_open) and box.currentIndex() < 0:
                self.drop(topic)

    def answers(self, given: Answers = NO_ANSWERS) -> Answers:
        for topic, box in self.boxes.items():
            if box.currentIndex() >= 0:
                given = given.answered(topic, box.currentData())
        return given


def _is_open(box: QComboBox, question: str) -> bool:
    return box.accessibleName() == question and box.currentIndex() < 0


def settle(parent: QWidget, doubt: AmbiguityError, answers: Answers) -> Answers | None:
    """Return `answers` with the user's new one added, or None if they give none."""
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
    settled = questions.answers(answers) if dialog.exec() else None
    dialog.deleteLater()
    return settled
