"""Generated files in the shapes that warehouse systems export, with positions in place of a layout."""

import csv
from collections.abc import Iterable
from pathlib import Path

from benchmarks.generated.days import small_history
from lanewise.project.project import Project
from lanewise.samples import goods
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.layout.naming import Naming
from lanewise.warehouse.layout.racking import Racking
from lanewise.warehouse.layout.templates import Parallel, parallel

_CORNER = 10.0, 5.5
"""Where the first aisle begins."""


def write_exports(folder: Path) -> None:
    _write_order_lines(folder / "order-lines")
    _write_bins_and_waves(folder / "footwear")


def _write_order_lines(folder: Path) -> None:
    """One file holds it all: each line has its bin's aisle and position."""
    project = small_history()
    bins, positions = {row.sku: row.location for row in project.stock}, _positions(project)
    aisles = {row.location: row.aisle for row in project.locations}
    rows = (
        (line.order, line.sku, 1, code, aisles[code], list(positions[code]))
        for line in project.orders
        for code in [bins[line.sku]]
    )
    _write(folder / "df_lines.csv", ("OrderNumber", "SKU", "PCS", "Location", "Alley_Number", "Coord"), rows)


def _write_bins_and_waves(folder: Path) -> None:
    site = parallel(Parallel(aisles=16), Racking(levels=6), Naming())
    project = goods.stocked(site, goods.HOUSEHOLD, orders=8, lines=range(15, 31))
    bins = {row.sku: row.location for row in project.stock}
    positions = ((code, *position) for code, position in _positions(project).items())
    _write(folder / "Storage_Location.csv", ("Location", "x", "y"), positions)
    lines = ((line.order, line.sku, int(line.quantity), bins[line.sku]) for line in project.orders)
    _write(folder / "Picking_Wave_excerpt.csv", ("Wave", "Article", "Quantity", "Location"), lines, ";")


def _positions(project: Project) -> dict[str, tuple[float, float]]:
    """A rack stands a metre and a half from the middle of its aisle."""
    floor = floor_of(project)
    points = (floor.walkways.points(floor.aisle, floor.offset) + _CORNER).tolist()
    return {
        row.location: (round(x - 1.5 * side, 2), round(y, 2))
        for row, (x, y), side in zip(project.locations, points, floor.side.tolist(), strict=True)
    }


def _write(
    path: Path, headers: Iterable[str], rows: Iterable[Iterable[object]], separator: str = ","
) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=separator).writerows([headers, *rows])
