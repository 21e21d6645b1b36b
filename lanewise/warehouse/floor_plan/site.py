"""The floor, the depots and the SKUs of a project, from which the problem of any tour is made."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from lanewise.project.project import Project
from lanewise.project.tables.warehouse import Sku
from lanewise.warehouse.floor_plan.geometry import Floor, floor_of, tour_ends
from lanewise.warehouse.floor_plan.zones import location_zones
from solvers.picking.problem import Pick, TourProblem


@dataclass(frozen=True)
class Site:
    """A site is what all the tours of a project have in common."""

    floor: Floor
    start: int
    end: int
    skus: Mapping[str, Sku]
    zones: Mapping[str, str] = field(default_factory=dict)
    """Under zone picking, this has the zone of each location that has one."""

    def pick_class(self, sku: str) -> int | None:
        return self.skus[sku].pick_class if sku in self.skus else None

    def tour_problem(self, picks: Iterable[tuple[str, str]]) -> TourProblem:
        """The problem of a tour with these picks, each of which is a SKU and a location."""
        floor, row_of, points = self.floor, self.floor.location_index, []
        for sku, location in picks:
            row = row_of[location]
            points.append(Pick(int(floor.aisle[row]), float(floor.offset[row]), self.pick_class(sku)))
        return TourProblem(floor.unfolded, self.start, self.end, tuple(points))


def site_of(project: Project) -> Site:
    """The site of a project whose warehouse has passed its checks."""
    ends = tour_ends(project)
    assert ends is not None
    zones = location_zones(project) if project.warehouse_settings.zone_picking else {}
    return Site(floor_of(project), *ends, {sku.sku: sku for sku in project.skus}, zones)
