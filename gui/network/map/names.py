"""The names of the hubs, each on a free side of its hub and above the traffic."""

from collections.abc import Mapping, Set
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from gui.canvas.painting import draw_centred
from gui.canvas.viewport import Viewport
from gui.network.map.hubs import RADIUS, HubsLayer
from gui.theme import colours
from solvers.arrays import Floats, Ints

_SIDES = np.array([(0, 1), (0, -1), (1, 0), (-1, 0), (0.9, 0.8), (-0.9, 0.8), (0.9, -0.8), (-0.9, -0.8)])
"""A name may stand in these directions from its hub, from the best to the worst."""
_FOREMOST = 6
"""So many of the first hubs are named even if their names must lie over other hubs."""


class NamesLayer:
    """Hubs that are singled out come first, then busy ones. A name with no room appears on zooming in."""

    def __init__(
        self, hubs: HubsLayer, traffic: Mapping[str, int], singled_out: Set[str], margin: float
    ) -> None:
        """`traffic` counts the trucks at each hub, and `margin` is kept free at the top and the foot."""
        self._hubs, self._margin = hubs, margin
        self._order = sorted(
            range(len(hubs.names)),
            key=lambda hub: (hubs.names[hub] not in singled_out, -traffic.get(hubs.names[hub], 0)),
        )
        foremost = self._order[: max(_FOREMOST, len(singled_out))]
        self._foremost = {hub for hub in foremost if hubs.names[hub] in singled_out or traffic}
        self.plates = lru_cache(maxsize=3)(self._place)
        """This gives the box of each name that has room in a view."""

    def paint(self, painter: QPainter, view: Viewport) -> None:
        painter.setFont(self._font(view))
        for name, plate in self.plates(view).items():
            draw_with_halo(painter, plate.center(), name, colours().text)

    def _font(self, view: Viewport) -> QFont:
        font = QFont()
        font.setPixelSize(11 if self._hubs.radius(view) > RADIUS / 2 else 10)
        font.setBold(True)
        return font

    def _place(self, view: Viewport) -> dict[str, QRectF]:
        hubs, metrics = self._hubs, QFontMetricsF(self._font(view))
        is_seen = view.sees(hubs.points[:, None])
        seen = [hub for hub in self._order if is_seen[hub]]
        centres, radius = view.to_screen(hubs.points[seen]), hubs.radius(view)
        sizes = [(metrics.horizontalAdvance(hubs.names[hub]) + 4, metrics.height()) for hub in seen]
        halves = np.reshape(sizes, (-1, 1, 2)) / 2
        middles = centres[:, None] + _SIDES * (halves + radius + 1)
        leftmost, rightmost = halves[..., 0] + 1, view.width - halves[..., 0] - 1
        middles[:, :2, 0] = middles[:, :2, 0].clip(leftmost, rightmost)  # Names above and below may slide.
        corners = middles - halves
        fits = (corners >= (0, self._margin)) & (middles + halves <= (view.width, view.height - self._margin))
        covered = np.where(fits.all(axis=2), _hubs_under(middles, halves + 0.6 * radius, centres), np.inf)
        plates: dict[str, QRectF] = {}
        for hub, size, its_corners, counts in zip(
            seen, sizes, corners.tolist(), covered.tolist(), strict=True
        ):
            most = len(seen) if hub in self._foremost else 0
            sides = sorted(
                (side for side, count in enumerate(counts) if count <= most), key=counts.__getitem__
            )
            for plate in (QRectF(QPointF(*its_corners[side]), QSizeF(*size)) for side in sides):
                if not any(map(plate.intersects, plates.values())):
                    plates[hubs.names[hub]] = plate
                    break
        return plates


def _hubs_under(middles: Floats, reaches: Floats, centres: Floats) -> Ints:
    """Count for each hub and side the hubs that lie within reach of the middle of its name."""
    across, down = (
        abs(middles[..., axis, None] - centres[:, axis]) < reaches[..., axis, None] for axis in (0, 1)
    )
    counts: Ints = (across & down).sum(axis=2)
    return counts


def draw_with_halo(painter: QPainter, centre: QPointF, text: str, colour: str) -> None:
    """Draw text that stays readable over lines, and hides less of the map than a plate would."""
    painter.setPen(QColor(colours().surface))
    for right, down in ((-1, -1), (-1, 1), (1, -1), (1, 1), (-2, 0), (2, 0)):
        draw_centred(painter, centre.x() + right, centre.y() + down, text)
    painter.setPen(QColor(colour))
    draw_centred(painter, centre.x(), centre.y(), text)
