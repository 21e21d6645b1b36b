"""What a schedule's cost is made of, as one bar with its key."""

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from gui.tables.base import LEFT, RIGHT
from gui.theme import colours, cost_colours
from lanewise.project import wording

_BAR_HEIGHT = _MARGIN = 12


class CostSplit(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Cost split")
        self.costs: dict[str, float] = {}
        self._currency = ""

    def present(self, costs: dict[str, float], currency: str = "") -> None:
        """The costs come in the order of `cost_colours`."""
        self.costs, self._currency = costs, currency
        self.setAccessibleDescription(
            ", ".join(f"{name} {wording.money(cost, currency)}" for name, cost in costs.items())
        )
        self.setFixedHeight(_BAR_HEIGHT + 6 + len(costs) * (self.fontMetrics().height() + 3))
        self.setVisible(bool(costs))
        self.update()

    def picture_to_export(self) -> "_Picture":
        return _Picture(self.costs, self._currency, self.size())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            _paint_split(painter, self.costs, self._currency, self.width())


class _Picture:
    def __init__(self, costs: dict[str, float], currency: str, inside: QSize) -> None:
        self._costs, self._currency, self._width = costs, currency, inside.width()
        self.size = inside + QSize(2 * _MARGIN, 2 * _MARGIN)

    def paint(self, painter: QPainter) -> None:
        painter.translate(_MARGIN, _MARGIN)
        _paint_split(painter, self._costs, self._currency, self._width)


def _paint_split(painter: QPainter, costs: dict[str, float], currency: str, width: int) -> None:
    theme, total = colours(), sum(costs.values()) or 1.0
    left, line = 0.0, QRectF(0, _BAR_HEIGHT + 6, width, painter.fontMetrics().height() + 3)
    for (name, cost), shade in zip(costs.items(), cost_colours(), strict=False):
        length = width * cost / total
        painter.fillRect(QRectF(left, 0, max(length - 1, 0), _BAR_HEIGHT), QColor(shade))
        painter.fillRect(QRectF(0, line.center().y() - 5, 10, 10), QColor(shade))
        painter.setPen(QColor(theme.text))
        painter.drawText(line.adjusted(16, 0, 0, 0), LEFT, name)
        painter.drawText(line.adjusted(0, 0, -56, 0), RIGHT, wording.money(cost, currency, total))
        painter.setPen(QColor(theme.muted))
        painter.drawText(line, RIGHT, wording.percent(cost / total))
        left += length
        line.translate(0, line.height())
