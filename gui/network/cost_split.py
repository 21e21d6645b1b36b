"""What a schedule's cost is made of, as one bar with its key."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from gui.tables.base import LEFT, RIGHT
from gui.theme import colours, cost_colours
from lanewise import wording
from lanewise.network.summary import money

_BAR_HEIGHT = 12


class CostSplit(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Cost split")
        self.costs: dict[str, float] = {}

    def present(self, costs: dict[str, float]) -> None:
        """Fleet, driving, express and holding, in that order."""
        self.costs = costs
        self.setAccessibleDescription(", ".join(f"{name} {money(cost)}" for name, cost in costs.items()))
        self.setFixedHeight(_BAR_HEIGHT + 6 + len(costs) * (self.fontMetrics().height() + 3))
        self.setVisible(bool(costs))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, total = colours(), sum(self.costs.values()) or 1.0
        left, line = 0.0, QRectF(0, _BAR_HEIGHT + 6, self.width(), self.fontMetrics().height() + 3)
        with QPainter(self) as painter:
            for (name, cost), shade in zip(self.costs.items(), cost_colours(), strict=False):
                width = self.width() * cost / total
                painter.fillRect(QRectF(left, 0, max(width - 1, 0), _BAR_HEIGHT), QColor(shade))
                painter.fillRect(QRectF(0, line.center().y() - 5, 10, 10), QColor(shade))
                painter.setPen(QColor(theme.text))
                painter.drawText(line.adjusted(16, 0, 0, 0), LEFT, name)
                painter.drawText(line.adjusted(0, 0, -56, 0), RIGHT, money(cost, total))
                painter.setPen(QColor(theme.muted))
                painter.drawText(line, RIGHT, wording.percent(cost / total))
                left += width
                line.translate(0, line.height())
