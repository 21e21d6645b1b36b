"""Which part of a drawing is shown, and how large. In a drawing y points up; on the screen it points down."""

from dataclasses import dataclass, replace

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QTransform

from solvers.arrays import Flags, Floats


@dataclass(frozen=True)
class Viewport:
    x: float = 0.0
    y: float = 0.0
    """The point of the drawing in the middle of the view."""
    scale: float = 10.0
    """The number of pixels to one unit of the drawing."""
    width: float = 1.0
    height: float = 1.0
    storey: int = 0
    """Of a drawing that has several levels on top of each other, this one is shown."""

    def transform(self) -> QTransform:
        """Return the transform from the drawing to the screen."""
        left, top = self.width / 2 - self.x * self.scale, self.height / 2 + self.y * self.scale
        return QTransform(self.scale, 0, 0, -self.scale, left, top)

    def to_screen(self, points: Floats) -> Floats:
        middle = self.width / 2, self.height / 2
        screen: Floats = (points - (self.x, self.y)) * (self.scale, -self.scale) + middle
        return screen

    def pixel(self, point: complex) -> QPointF:
        """Where x + yi is on the screen."""
        right, up = (point.real - self.x) * self.scale, (point.imag - self.y) * self.scale
        return QPointF(self.width / 2 + right, self.height / 2 - up)

    def to_world(self, pixel: QPointF) -> QPointF:
        right, down = pixel.x() - self.width / 2, pixel.y() - self.height / 2
        return QPointF(self.x + right / self.scale, self.y - down / self.scale)

    def sees(self, shapes: Floats, margin: float = 0.0) -> Flags:
        """Tell which shapes, an array of (count, corners, 2), come within `margin` pixels of the view."""
        half = (np.array([self.width, self.height]) / 2 + margin) / self.scale
        corners = np.ascontiguousarray((shapes - (self.x, self.y)).T)  # Reducing short rows is slow.
        inside = (corners.max(axis=1) >= -half[:, None]) & (corners.min(axis=1) <= half[:, None])
        return np.asarray(inside[0] & inside[1])

    def culled(self, segments: Floats, margin: float) -> Floats:
        """Keep the segments, given in pixels, that come within `margin` of the view."""
        low, high = np.minimum(segments[:, 0], segments[:, 1]), np.maximum(segments[:, 0], segments[:, 1])
        is_near = (high >= -margin) & (low <= (self.width + margin, self.height + margin))
        near: Floats = segments[is_near.all(axis=1)]
        return near

    def panned(self, pixels: QPointF) -> "Viewport":
        return replace(self, x=self.x - pixels.x() / self.scale, y=self.y + pixels.y() / self.scale)

    def zoomed(self, scale: float, around: QPointF) -> "Viewport":
        """Return the view at another scale, with the point under the pixel `around` staying where it is."""
        scaled = replace(self, scale=scale)
        shift = self.to_world(around) - scaled.to_world(around)
        return replace(scaled, x=self.x + shift.x(), y=self.y + shift.y())

    def fitted(self, bounds: QRectF, margin: float = 32.0) -> "Viewport":
        span = max(bounds.width(), bounds.height()) or 10.0
        scale = min(
            max(self.width - 2 * margin, 1) / max(bounds.width(), span / 100),
            max(self.height - 2 * margin, 1) / max(bounds.height(), span / 100),
        )
        return replace(self, x=bounds.center().x(), y=bounds.center().y(), scale=scale)


def bounds_of(points: Floats) -> QRectF | None:
    flat = points.reshape(-1, 2)
    return QRectF(QPointF(*flat.min(axis=0)), QPointF(*flat.max(axis=0))) if len(flat) else None
