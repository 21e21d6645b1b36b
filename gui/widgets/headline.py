"""The card at the top of the results: the figure, what it saves, and how sure it is."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QPushButton

from gui.widgets.parts import column, label, with_role


class Headline(QFrame):
    def __init__(self) -> None:
        super().__init__()
        with_role(self, "card")
        self.title = label(role="muted", wrap=True)
        self.figure = label(role="figure", wrap=True)
        self.detail = label(wrap=True)
        self.verdict = label(wrap=True)
        self._column = column(
            self.title, self.figure, self.detail, self.verdict, margin=10, spacing=2, on=self
        )

    def add_link(self, link: QPushButton) -> None:
        """Put a link at the foot of the card."""
        self._column.addWidget(link, alignment=Qt.AlignmentFlag.AlignLeft)

    def present(
        self, title: str, figure: str = "", detail: str = "", verdict: str = "", tone: str = "muted"
    ) -> None:
        """`tone` is the verdict's role: good, warning or muted."""
        for line, text in (
            (self.title, title),
            (self.figure, figure),
            (self.detail, detail),
            (self.verdict, verdict),
        ):
            line.setText(text)
            line.setVisible(bool(text))
        with_role(self.verdict, tone)
