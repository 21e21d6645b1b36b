"""The order in which today's pickers take the picks of a tour."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from lanewise.project.memo import memoised
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import Location
from lanewise.project.tables.warehouse_settings import POLICIES, PickingOrder
from lanewise.project.wording import natural_key
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.routing.translation import TourRequest
from solvers.control import Control, UnsuitableMethodError
from solvers.picking.problem import Tour
from solvers.picking.scattered.problem import solve_part


def obstacle_to(project: Project, order: PickingOrder) -> str:
    """Say why nobody can pick in this order in this warehouse, or return blank if they can."""
    if order == "sequence" and all(row.sequence is None for row in project.locations):
        return "No location has a sequence number yet: import or type a Sequence column for them."
    if order in POLICIES:
        from solvers.picking.policies.blocks import blocks_of  # Slow to import.

        floor = floor_of(project)
        if len(set(floor.walkways.junction_storey.tolist())) > 1:
            return "This policy is made for one floor, and this layout has several."
        try:
            blocks_of(floor.unfolded)
        except UnsuitableMethodError as refusal:
            return str(refusal)
    return ""


def todays_order(project: Project) -> PickingOrder:
    """The order of the setting, or that of the bin codes if the warehouse does not allow it."""
    order = project.today_settings.today_order
    return "code" if obstacle_to(project, order) else order


def order_problems(project: Project) -> Iterator[Problem]:
    """Warn if savings are not measured against the order that the project seems to be picked in."""
    if obstacle := obstacle_to(project, project.today_settings.today_order):
        row = [name for name, _ in project.settings].index("today_order") + 1
        cause = f"savings are against picking by bin code, as today_order cannot be followed. {obstacle}"
        yield Problem(cause.removesuffix("."), "settings", row, "value", "warning")
    elif not dict(project.settings).get("today_order") and not obstacle_to(project, "sequence"):
        cause = (
            "there are sequence numbers, but savings are against picking by bin code; if you pick by "
            "sequence, say so under How we work today in Picking, or in the setting today_order"
        )
        yield Problem(cause, "locations", column="sequence", severity="warning")


class TodaysPicker:
    """Today's picker takes each line from the bins nearest the depot that the stock rules allow."""

    def __init__(self, project: Project) -> None:
        self._locations, self._order = project.locations, todays_order(project)

    def walk(self, request: TourRequest) -> Tour:
        from solvers.picking.in_order import tour_by_policy, tour_in_order  # Slow to import.

        sources = request.problem.fallback
        places = request.problem.through(sources)
        if self._order in POLICIES:
            tour = tour_by_policy(places, self._order)
        else:
            tour = tour_in_order(places, self._in_order(request.locations(sources.tolist())))
        return solve_part(lambda _: tour, sources, Control(), keeps_bound=False)

    def _in_order(self, locations: Sequence[str]) -> Sequence[int]:
        picks = range(len(locations))
        if self._order == "as-listed":
            return picks
        return sorted(picks, key=lambda pick: self._ranks[locations[pick]])

    @cached_property
    def _ranks(self) -> Mapping[str, int]:
        in_order = locations_in_order(self._locations, self._order == "sequence")
        return {location: rank for rank, location in enumerate(in_order)}


@memoised()
def locations_in_order(locations: tuple[Location, ...], by_sequence: bool) -> tuple[str, ...]:
    """Locations without a sequence number come last. Those with the same go by their codes."""
    rows = sorted(locations, key=lambda row: natural_key(row.location))
    if by_sequence:
        rows.sort(key=lambda row: (row.sequence is None, row.sequence))
    return tuple(row.location for row in rows)
