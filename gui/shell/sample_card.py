"""A sample on the start page, with a small picture of it."""

from functools import cache

from PySide6.QtCore import QRectF, Qt, QTimer, Slot
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QPushButton, QWidget

from gui.canvas.painting import Layer
from gui.canvas.viewport import Viewport, bounds_of
from gui.floor.plan import PlanLayer
from gui.network.thumbnail import NetworkThumbnail
from gui.theme import colours
from gui.widgets.parts import column, label, with_role
from lanewise.samples.catalogue import Sample


class SampleCard(QPushButton):
    def __init__(self, sample: Sample) -> None:
        super().__init__()
        with_role(self, "card")
        self.setAccessibleName(sample.title)
        self.setAccessibleDescription(sample.summary)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFixedSize(204, 212)
        summary = label(sample.summary, "muted", wrap=True)
        column(
            _Thumbnail(sample), label(sample.title, "heading"), summary, None, margin=10, spacing=4, on=self
        )


class _Thumbnail(QWidget):
    """Blank at first: generating the samples must not delay the window."""

    def __init__(self, sample: Sample) -> None:
        super().__init__()
        self._sample = sample
        self._picture: tuple[Layer, QRectF] | None = None
        self._timer = QTimer(self, singleShot=True, interval=30)
        self._timer.timeout.connect(self._generate)
        self.setFixedHeight(126)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colours().ground))
            painter.drawRoundedRect(self.rect(), 6, 6)
            if self._picture:
                layer, bounds = self._picture
                layer.paint(painter, Viewport(width=self.width(), height=self.height()).fitted(bounds, 10))
            else:
                self._timer.start()

    @Slot()
    def _generate(self) -> None:
        if self.isVisible():
            self._picture = _picture_of(self._sample)
            self.update()


@cache
def _picture_of(sample: Sample) -> tuple[Layer, QRectF]:
    project = sample.build()
    if project.has("network"):
        network = NetworkThumbnail(project)
        return network, network.bounds
    plan = PlanLayer(project.with_tables(depots=()))
    return plan, bounds_of(plan.floor.layout.xy) or QRectF()
