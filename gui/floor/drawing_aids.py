"""The drawing aids: the floor-plan picture and zones under the racks, walls and notes over them."""

import numpy as np
from PySide6.QtCore import QBuffer, QByteArray, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QImageReader, QPainter, QPolygonF

from gui.canvas.painting import draw_tag, pen, set_text_size
from gui.canvas.viewport import Viewport
from gui.theme import DARK, colours, faded
from lanewise.project.memo import memoised
from lanewise.project.project import Project
from lanewise.project.tables.drawing import PicturePiece, Zone
from lanewise.warehouse.layout.geometry import wall_ends, zone_corners
from lanewise.warehouse.layout.picture import picture_file
from solvers.arrays import Floats

NOTE_TEXT_SIZE = 12

_FORMATS = ("png", "jpeg", "svg")
_LONGEST_SIDE, _SVG_SIDE = 6000, 4096


def read_picture(content: bytes) -> QImage:
    """Read a PNG, JPEG or SVG file, and scale a very large one down. Anything else gives a null image."""
    for name in _FORMATS:
        source = QBuffer()
        source.setData(QByteArray(content))
        reader = QImageReader(source, QByteArray(name.encode()))
        reader.setAutoDetectImageFormat(False)
        reader.setAutoTransform(True)
        if reader.canRead() and not (size := reader.size()).isEmpty():
            side = _SVG_SIDE if name == "svg" else min(max(size.width(), size.height()), _LONGEST_SIDE)
            reader.setScaledSize(size.scaled(side, side, Qt.AspectRatioMode.KeepAspectRatio))
            return reader.read().convertToFormat(QImage.Format.Format_ARGB32_Premultiplied)
    return QImage()


@memoised(size=1)
def _pyramid(pieces: tuple[PicturePiece, ...]) -> list[QImage]:
    """The picture on white paper, at half the size each time, so that thin lines survive zooming out."""
    image = read_picture(picture_file(pieces))
    if image.isNull():
        return []
    with QPainter(image) as painter:
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_DestinationOver)
        painter.fillRect(image.rect(), Qt.GlobalColor.white)
    levels = [image]
    while min(levels[-1].width(), levels[-1].height()) > 256:
        half = levels[-1].width() // 2
        levels.append(levels[-1].scaledToWidth(half, Qt.TransformationMode.SmoothTransformation))
    return levels


@memoised(size=1)
def _negatives(pieces: tuple[PicturePiece, ...]) -> list[QImage]:
    """Invert the picture for the dark theme, whose walls and words cannot be read on white paper."""
    levels = [level.copy() for level in _pyramid(pieces)]
    for level in levels:
        level.invertPixels()
    return levels


def picture_corners(project: Project) -> list[complex]:
    """Return the picture's corners anticlockwise from the lower left, or none if there is no picture."""
    if not project.picture or not (levels := _pyramid(project.picture_data)):
        return []
    picture = project.picture[0]
    origin, right = complex(picture.x, picture.y), picture.width or 0
    up = 1j * right * levels[0].height() / levels[0].width()
    return [origin, origin + right, origin + right + up, origin + up]


def aid_points(project: Project) -> Floats:
    """The points that a view of the whole drawing includes."""
    points = [
        *(end for wall in project.walls for end in wall_ends(wall)),
        *(corner for zone in project.zones for corner in zone_corners(zone)),
        *(complex(note.x, note.y) for note in project.notes),
        *(picture_corners(project) if project.picture and project.picture[0].opacity else ()),
    ]
    return np.array(points, np.complex128).view(np.float64).reshape(-1, 2)


def paint_picture(painter: QPainter, view: Viewport, project: Project) -> None:
    if corners := picture_corners(project):
        frame = QRectF(view.pixel(corners[3]), view.pixel(corners[1]))
        levels = (_negatives if colours() is DARK else _pyramid)(project.picture_data)
        needed = frame.width() * painter.device().devicePixelRatioF()
        image = next((level for level in reversed(levels) if level.width() >= needed), levels[0])
        painter.save()
        painter.setOpacity(painter.opacity() * project.picture[0].opacity)
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.drawImage(frame, image)
        painter.restore()


def paint_zones(painter: QPainter, view: Viewport, zones: tuple[Zone, ...]) -> None:
    for number, zone in enumerate(zones):
        colour = colours().series[number % len(colours().series)]
        outline = QPolygonF([view.pixel(corner) for corner in zone_corners(zone)])
        painter.setPen(pen(faded(colour, 0.7)))
        painter.setBrush(faded(colour, 0.13))
        painter.drawConvexPolygon(outline)


def paint_walls_and_texts(painter: QPainter, view: Viewport, project: Project, thickness: float) -> None:
    stroke = pen(colours().muted, min(max(thickness * view.scale, 2), 12))
    stroke.setCapStyle(Qt.PenCapStyle.SquareCap)
    painter.setPen(stroke)
    for wall in project.walls:
        painter.drawLine(*map(view.pixel, wall_ends(wall)))
    set_text_size(painter, 12, bold=True)
    painter.setPen(QColor(colours().muted))
    for zone in project.zones:
        corners = sorted(map(view.pixel, zone_corners(zone)), key=lambda corner: corner.x() + 2 * corner.y())
        if painter.fontMetrics().horizontalAdvance(zone.zone) + 12 <= (zone.width or 0) * view.scale:
            painter.drawText(corners[0] + QPointF(6, 16), zone.zone)
    set_text_size(painter, NOTE_TEXT_SIZE)
    for note in project.notes:
        at = view.pixel(complex(note.x, note.y))
        draw_tag(painter, at.x(), at.y(), note.note or " ")
