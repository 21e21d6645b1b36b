"""The hubs on the map, each filled as far as its storage is, and their names."""

from collections.abc import Collection, Mapping

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter

from gui.canvas.painting import draw_centred, pen, set_text_size
from gui.canvas.viewport import Viewport
from gui.theme import colours, faded
from lanewise.network.map.placement import Placement

RADIUS = 10.0
_NEARLY_FULL = 0.95


class HubsLayer:
    def __init__(self, placement: Placement) -> None:
        self.names = list(placement.points)
        self.points = np.array(list(placement.points.values()), np.float64).reshape(-1, 2)
        self.selected: Collection[str] = ()
        self.stock: Mapping[str, tuple[float, float]] = {}
        """For each hub, the volume held and the share of its storage that this takes."""
        self._doubtful = placement.guessed if len(placement.guessed) < len(self.names) else frozenset()

    def hub_at(self, pixel: QPointF, view: Viewport) -> str | None:
        if not self.names:
            return None
        away = np.linalg.norm(view.to_screen(self.points) - (pixel.x(), pixel.y()), axis=1)
        return self.names[int(away.argmin())] if away.min() <= RADIUS + 4 else None

    def paint(self, painter: QPainter, view: Viewport) -> None:
        set_text_size(painter, 9, bold=True)
        for name, (x, y) in zip(self.names, view.to_screen(self.points).tolist(), strict=True):
            self._paint_hub(painter, name, QPointF(x, y))

    def _paint_hub(self, painter: QPainter, name: str, centre: QPointF) -> None:
        theme, disc, (volume, share) = colours(), _disc(centre), self.stock.get(name, (0.0, 0.0))
        painter.setPen(Qt.PenStyle.NoPen)
        if name in self.selected:
            painter.setBrush(faded(theme.accent, 0.45))
            painter.drawEllipse(centre, RADIUS + 6, RADIUS + 6)
        painter.setBrush(QColor(theme.surface))
        painter.drawEllipse(disc)
        if share > 0:  # A level that rises from the bottom.
            half = round(16 * np.degrees(np.arccos(1 - 2 * min(max(share, 0.08), 1))))
            painter.setBrush(faded(theme.error if share >= _NEARLY_FULL else theme.series[2], 0.65))
            painter.drawChord(disc, 270 * 16 - half, 2 * half)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(
            pen(theme.text, 1.6, Qt.PenStyle.DotLine if name in self._doubtful else Qt.PenStyle.SolidLine)
        )
        painter.drawEllipse(disc)
        if volume >= 0.5:
            text = f"{volume:.0f}" if volume < 999.5 else f"{volume / 1000:.0f}k"
            draw_centred(painter, centre.x(), centre.y(), text)


class NamesLayer:
    """Each name on the first free side of its hub. One with no room appears on zooming in."""

    def __init__(self, hubs: HubsLayer) -> None:
        self._hubs = hubs

    def paint(self, painter: QPainter, view: Viewport) -> None:
        set_text_size(painter, 11, bold=True)
        screen = QRectF(0, 0, view.width, view.height)
        centres = (QPointF(x, y) for x, y in view.to_screen(self._hubs.points).tolist())
        shown = {name: at for name, at in zip(self._hubs.names, centres, strict=True) if screen.contains(at)}
        taken = [_disc(centre) for centre in shown.values()]
        for name, centre in shown.items():
            plate = QRectF(QPointF(), QSizeF(painter.fontMetrics().size(0, name)) + QSizeF(4, 0))
            across, up = RADIUS + 2 + plate.width() / 2, RADIUS + 1 + plate.height() / 2
            for offset in ((0, up), (0, -up), (across, 0), (-across, 0)):
                plate.moveCenter(centre + QPointF(*offset))
                if screen.contains(plate) and not any(plate.intersects(other) for other in taken):
                    draw_with_halo(painter, plate.center(), name, colours().text)
                    taken.append(plate)
                    break


def draw_with_halo(painter: QPainter, centre: QPointF, text: str, colour: str) -> None:
    """Text that stays readable over lines, and hides less of the map than a plate would."""
    painter.setPen(QColor(colours().surface))
    for right, down in ((-1, -1), (-1, 1), (1, -1), (1, 1), (-2, 0), (2, 0)):
        draw_centred(painter, centre.x() + right, centre.y() + down, text)
    painter.setPen(QColor(colour))
    draw_centred(painter, centre.x(), centre.y(), text)


def _disc(centre: QPointF) -> QRectF:
    return QRectF(centre.x() - RADIUS, centre.y() - RADIUS, 2 * RADIUS, 2 * RADIUS)
