"""A sample on the start page, with a small picture of it."""

from collections.abc import Iterable
from functools import cache

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QPushButton, QWidget

from gui.canvas.painting import Layer
from gui.canvas.viewport import Viewport
from gui.floor_plan.plan import PlanLayer
from gui.network.map.thumbnail import NetworkThumbnail
from gui.theme import colours
from gui.widgets.parts import column, label, with_role
from lanewise.samples.catalogue import Sample
from solvers.control import Control

Picture = tuple[Layer, QRectF]


class SampleCard(QPushButton):
    def __init__(self, sample: Sample) -> None:
        super().__init__()
        with_role(self, "card")
        self.setAccessibleName(sample.title)
        self.setAccessibleDescription(sample.summary)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFixedSize(180, 212)
        summary = label(sample.summary, "muted", wrap=True)
        self.thumbnail = _Thumbnail()
        column(self.thumbnail, label(sample.title, "heading"), summary, None, margin=10, spacing=4, on=self)


def draw_thumbnails(
    samples: Iterable[Sample], control: Control[dict[Sample, Picture]]
) -> dict[Sample, Picture]:
    """Draw each sample's picture. This runs as a job, since generating the samples takes a second."""
    pictures: dict[Sample, Picture] = {}
    for sample in samples:
        if control.cancelled():
            break
        pictures = pictures | {sample: _picture_of(sample)}
        control.observer(pictures)
    return pictures


class _Thumbnail(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.picture: Picture | None = None
        self.setFixedHeight(116)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colours().ground))
            painter.drawRoundedRect(self.rect(), 6, 6)
            if self.picture:
                layer, bounds = self.picture
                layer.paint(painter, Viewport(width=self.width(), height=self.height()).fitted(bounds, 10))


@cache
def _picture_of(sample: Sample) -> Picture:
    project = sample.build()
    if project.has("network"):
        network = NetworkThumbnail(project)
        return network, network.bounds
    plan = PlanLayer(project.with_tables(depots=()))
    return plan, plan.bounds or QRectF()
