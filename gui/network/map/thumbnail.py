"""A network in miniature, for the start page."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPainterPath

from gui.canvas.painting import pen
from gui.canvas.viewport import Viewport, bounds_of
from gui.network.map.countries import CountriesLayer
from gui.network.map.hubs import HubsLayer
from gui.network.map.lanes import LanesLayer
from gui.theme import colours
from lanewise.network.map.placement import placement_of
from lanewise.project.project import Project


class NetworkThumbnail:
    def __init__(self, project: Project) -> None:
        placement = placement_of(project)
        self._points = HubsLayer(placement).points
        self._lanes = LanesLayer(placement, {(lane.origin, lane.destination) for lane in project.lanes})
        self.bounds = bounds_of(self._points) or QRectF()

    def paint(self, painter: QPainter, view: Viewport) -> None:
        frame = QPainterPath()
        frame.addRoundedRect(QRectF(0, 0, view.width, view.height), 6, 6)
        painter.setClipPath(frame)
        CountriesLayer().paint(painter, view)
        self._lanes.paint(painter, view)
        painter.setPen(pen(colours().surface))
        painter.setBrush(QColor(colours().accent))
        for x, y in view.to_screen(self._points).tolist():
            painter.drawEllipse(QPointF(x, y), 4, 4)
