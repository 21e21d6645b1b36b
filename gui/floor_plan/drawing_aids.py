"""The drawing aids: the floor-plan picture under the racks, walls and notes over them."""

import numpy as np
from PySide6.QtCore import QBuffer, QByteArray, QRectF, Qt
from PySide6.QtGui import QImage, QImageReader, QPainter

from gui.canvas.painting import draw_tag, pen, set_text_size
from gui.canvas.viewport import Viewport
from gui.theme import DARK, colours
from lanewise.project.memo import memoised
from lanewise.project.project import Project
from lanewise.project.tables.drawing import NOTES, WALLS, ZONES, PicturePiece
from lanewise.warehouse.layout.geometry import wall_ends, zone_corners
from lanewise.warehouse.layout.picture import picture_file
from lanewise.warehouse.layout.selection import aids_on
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


def aid_points(project: Project, storey: int) -> Floats:
    """The points that a view of a whole storey includes."""
    points = [
        *(end for wall in aids_on(project, WALLS, storey).values() for end in wall_ends(wall)),
        *(corner for zone in aids_on(project, ZONES, storey).values() for corner in zone_corners(zone)),
        *(complex(note.x, note.y) for note in aids_on(project, NOTES, storey).values()),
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


def paint_walls_and_texts(painter: QPainter, view: Viewport, project: Project, thickness: float) -> None:
    stroke = pen(colours().muted, min(max(thickness * view.scale, 2), 12))
    stroke.setCapStyle(Qt.PenCapStyle.SquareCap)
    painter.setPen(stroke)
    for wall in aids_on(project, WALLS, view.storey).values():
        painter.drawLine(*map(view.pixel, wall_ends(wall)))
    set_text_size(painter, NOTE_TEXT_SIZE)
    for note in aids_on(project, NOTES, view.storey).values():
        at = view.pixel(complex(note.x, note.y))
        draw_tag(painter, at.x(), at.y(), note.note or " ")
