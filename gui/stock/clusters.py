"""Clusters on the floor, each in its colour."""

from collections.abc import Collection
from itertools import product

import numpy as np
from PySide6.QtGui import QColor, QPainter

from gui.canvas.viewport import Viewport
from gui.floor_plan.marks import paint_bays
from gui.theme import colours
from lanewise.project.project import Project
from lanewise.warehouse.floor_plan.geometry import NOWHERE, floor_of
from lanewise.warehouse.floor_plan.racks import racks_of
from lanewise.warehouse.stock.clusters import known_skus, pick_faces, stock_of
from solvers.arrays import Floats, Ints

_RESERVE_OPACITY = 0.4
_SHADES = (100, 135, 72)
"""The theme's series is used as it is, then lighter, then darker."""
_MOST_STRIPES, _STRIPES_IN_ALL = 3, 1200
"""The most stripes in one bay, and on a whole floor that has more than one to a bay."""


def cluster_colour(number: int) -> str:
    """Return the colour of the SKU at this place in the list of all. Neighbours in the list differ."""
    shade, hue = divmod(number, len(colours().series))
    return QColor(colours().series[hue]).lighter(_SHADES[shade % len(_SHADES)]).name()


class ClusterLayer:
    """The chosen SKUs, or all if none is chosen. A bay that holds several is striped.

    Where a chosen SKU has pick faces, its reserve is paler.
    """

    def __init__(self, project: Project, chosen: Collection[str], storey: int = 0) -> None:
        floor, number = (
            floor_of(project).on(storey),
            {sku: place for place, sku in enumerate(known_skus(project))},
        )
        racks, index = racks_of(floor), floor.location_index
        rows = [row for sku in chosen for row in stock_of(project, sku)] if chosen else project.stock
        bays = np.append(racks.bay_of, NOWHERE)[
            np.array([index.get(row.location, NOWHERE) for row in rows], np.int64)
        ]
        skus = np.array([number.get(row.sku, NOWHERE) for row in rows], np.int64)
        pairs = np.unique((bays * len(number) + skus)[(bays != NOWHERE) & (skus != NOWHERE)])
        bays, skus = np.divmod(pairs, max(1, len(number)))
        kept, self.stripes = _stripes(racks.bays, bays)
        self._colours = skus[kept] % (len(_SHADES) * len(colours().series))
        self._opacities = np.full(len(kept), 0.95 if chosen else 0.55)
        for sku in chosen:
            if faces := [index[face] for face in pick_faces(project, sku) if face in index]:
                is_reserve = (skus[kept] == number[sku]) & ~np.isin(bays[kept], racks.bay_of[faces])
                self._opacities[is_reserve] = _RESERVE_OPACITY

    def paint(self, painter: QPainter, view: Viewport) -> None:
        for number, opacity in product(
            np.unique(self._colours).tolist(), np.unique(self._opacities).tolist()
        ):
            stripes = self.stripes[(self._colours == number) & (self._opacities == opacity)]
            paint_bays(painter, view, stripes, cluster_colour(number), opacity)


def _stripes(shapes: Floats, bays: Ints) -> tuple[Ints, Floats]:
    """Return the entries of the sorted `bays` that get a stripe, and the stripes' shapes."""
    first = bays.searchsorted(bays)
    most = np.clip(_STRIPES_IN_ALL // (1 + np.count_nonzero(np.diff(bays))), 1, _MOST_STRIPES)
    place, count = (
        np.arange(len(bays)) - first,
        np.minimum(bays.searchsorted(bays, "right") - first, most),
    )
    kept = np.flatnonzero(place < count)
    corners = shapes[bays[kept]]
    along = (place[kept, None] + np.array([0, 1, 1, 0])) / count[kept, None]
    return kept, corners[:, [0, 0, 3, 3]] + along[..., None] * (corners[:, 1:2] - corners[:, :1])
