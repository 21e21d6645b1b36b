"""Put the figures of a from-to matrix into one column of the lanes."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from lanewise.network.map.missing_hubs import add_missing_hubs
from lanewise.network.map.placement import placement_of
from lanewise.network.map.rates import usual_rates
from lanewise.project.project import Project
from lanewise.project.tables.network import Lane
from lanewise.project.tables.settings import KILOMETRES, DistanceUnit

Ends = tuple[str, str]


class Quantity(NamedTuple):
    title: str
    column: str
    unit: DistanceUnit | None = None


QUANTITIES = (
    Quantity("Distance in km", "distance", "km"),
    Quantity("Distance in miles", "distance", "mi"),
    Quantity("Truck cost for a trip", "truck_cost"),
    Quantity("Truck hours", "truck_hours"),
    Quantity("Truck cost for a unit of volume", "unit_cost"),
    Quantity("Express cost for a unit of volume", "express_cost"),
    Quantity("Express hours", "express_hours"),
)


class MatrixOutcome(NamedTuple):
    project: Project
    updated: int
    added: int
    skipped: int
    """So many lanes could not be added, as neither the matrix nor the map gives them a cost."""


def lanes_from_matrix(project: Project, figures: Mapping[Ends, float], quantity: Quantity) -> MatrixOutcome:
    """A lane that exists keeps its other columns. A new one gets them from the rates of Fill in lanes."""
    if quantity.unit:
        stretch = KILOMETRES[quantity.unit] / KILOMETRES[project.report_settings.distance_unit]
        figures = {ends: round(figure * stretch, 2) for ends, figure in figures.items()}
    existing = {(lane.origin, lane.destination) for lane in project.lanes}
    new = [ends for ends in figures if ends not in existing]
    hubs = add_missing_hubs(project.with_tables(lanes=[*project.lanes, *(Lane(*ends) for ends in new)])).hubs
    placement, rates = placement_of(project.with_tables(hubs=hubs)), usual_rates(project)
    added = []
    for ends in new:
        if quantity.column == "distance":
            added.append(rates.priced(Lane(*ends), figures[ends]))
        elif placement.guessed.isdisjoint(ends):
            added.append(rates.lane(placement, *ends))
        elif quantity.column == "truck_cost":
            added.append(Lane(*ends))
    lanes = [_with_figure(lane, quantity.column, figures) for lane in (*project.lanes, *added)]
    edited = project.with_tables(hubs=hubs, lanes=lanes)
    return MatrixOutcome(edited, len(figures) - len(new), len(added), len(new) - len(added))


def _with_figure(lane: Lane, column: str, figures: Mapping[Ends, float]) -> Lane:
    """Hours take the place of a time in intervals, which would otherwise overrule them."""
    if (figure := figures.get((lane.origin, lane.destination))) is None:
        return lane
    cells: dict[str, Any] = {column: figure}
    if column.endswith("_hours"):
        cells[column.replace("_hours", "_time")] = None
    return lane._replace(**cells)
