"""The rules of a network that no single column can tell."""

import math
from collections.abc import Iterator, Sequence

from lanewise.network.demand import largest_volume
from lanewise.network.demand_checks import demand_problems
from lanewise.network.history.checks import with_history_problems
from lanewise.network.time_checks import time_problems
from lanewise.network.trip_checks import trip_problems
from lanewise.network.trucks import truck_types_of
from lanewise.project.checks import part_problems
from lanewise.project.limits import MOST_TRUCKLOADS
from lanewise.project.memo import memoised
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables.network import Hub, Lane
from lanewise.project.wording import amount

_SMALLEST_LOAD = 1e-6
"""Within the solvers' tolerances, less than this share of a truckload could travel without a truck."""
_TRUCK_SETTINGS = {
    "truck_capacity": "the volume that one truck carries",
    "truck_fixed_cost": "what one truck costs in a period before it drives, or 0",
}


def network_problems(project: Project) -> Iterator[Problem]:
    return with_history_problems(project, _period_problems)


def _period_problems(project: Project) -> Iterator[Problem]:
    yield from part_problems(project, "network")
    yield from _truck_problems(project)
    yield from _position_problems(project.hubs)
    yield from _lane_problems(project.lanes)
    yield from time_problems(project)
    yield from _shipment_problems(project)
    yield from _empty_shipments(project)
    yield from _size_problems(project)
    yield from trip_problems(project)
    yield from demand_problems(project)


def _truck_problems(project: Project) -> Iterator[Problem]:
    given = {name for name, text in project.settings if text.strip()}
    for name, meaning in _TRUCK_SETTINGS.items():
        if name not in given and not project.truck_types:
            yield Problem(f"{name} is missing; give {meaning}", "settings", column=name)
        elif name in given and project.truck_types:
            cause = f"{name} is not used, as the truck_types table takes its place; clear it"
            yield Problem(cause, "settings", column=name, severity="warning")
    for row, kind in enumerate(project.truck_types, 1):
        if kind.one_way and kind.fixed_cost:
            cause = f'"{kind.type}" is hired, so its fixed_cost is not used; price hires by cost_factor'
            yield Problem(cause, "truck_types", row, "fixed_cost", "warning")
        if kind.one_way and kind.available is not None:
            cause = f'"{kind.type}" is hired, and available limits only owned trucks; clear it'
            yield Problem(cause, "truck_types", row, "available", "warning")


def _position_problems(hubs: Sequence[Hub]) -> Iterator[Problem]:
    for row, hub in enumerate(hubs, 1):
        for first, second in (("latitude", "longitude"), ("x", "y")):
            if (getattr(hub, first) is None) != (getattr(hub, second) is None):
                cause = f'"{hub.hub}" has only one of {first} and {second}; give both to place it'
                yield Problem(cause, "hubs", row, first, "warning")


@memoised()
def _lane_problems(lanes: tuple[Lane, ...]) -> list[Problem]:
    problems = []
    first_row: dict[tuple[str, str], int] = {}
    for row, lane in enumerate(lanes, 1):
        if not (lane.origin and lane.destination):
            continue
        if lane.origin == lane.destination:
            cause = f'the lane starts and ends at "{lane.origin}"; choose another end'
            problems.append(Problem(cause, "lanes", row, "to"))
        elif first_row.setdefault((lane.origin, lane.destination), row) != row:
            cause = f'the lane from "{lane.origin}" to "{lane.destination}" is listed twice; delete one'
            problems.append(Problem(cause, "lanes", row, "from"))
    return problems


def _shipment_problems(project: Project) -> Iterator[Problem]:
    truckload = max((kind.capacity for kind in truck_types_of(project)), default=0.0)
    for row, shipment in enumerate(project.shipments, 1):
        name = shipment.shipment
        if 0 < shipment.volume < _SMALLEST_LOAD * truckload:
            cause = f'"{name}" fills less than a millionth of a truck; raise its volume or lower the capacity'
            yield Problem(cause, "shipments", row, "volume")
        if shipment.weight and not shipment.volume:
            cause = f'"{name}" has a weight but no volume; give its volume, or clear its weight'
            yield Problem(cause, "shipments", row, "volume")
        if shipment.origin and shipment.origin == shipment.destination:
            cause = (
                f'"{name}" starts and ends at "{shipment.origin}", so it is not moved; check its destination'
            )
            yield Problem(cause, "shipments", row, "destination", "warning")


def _empty_shipments(project: Project) -> Iterator[Problem]:
    in_scenarios = {row.shipment for row in project.scenarios}
    for row, shipment in enumerate(project.shipments, 1):
        if not (shipment.volume or shipment.volume_sd or shipment.shipment in in_scenarios):
            cause = f'"{shipment.shipment}" has a volume of 0, so nothing is moved; give its volume'
            yield Problem(cause, "shipments", row, "volume", "warning")


def _size_problems(project: Project) -> Iterator[Problem]:
    """Volumes in kilograms against a capacity in pallets would otherwise be planned, truck by truck."""
    kinds = truck_types_of(project)
    if (capacity := max((kind.capacity for kind in kinds), default=0.0)) > 0:
        place = ("truck_types", "capacity") if project.truck_types else ("settings", "truck_capacity")
        yield from _too_many_loads("volumes", largest_volume(project) / capacity, *place)
    if (payload := max((kind.max_weight or math.inf for kind in kinds), default=0.0)) > 0:
        weight = sum(shipment.weight or 0.0 for shipment in project.shipments)
        yield from _too_many_loads("weights", weight / payload, "truck_types", "max_weight")


def _too_many_loads(measure: str, loads: float, table: str, column: str) -> Iterator[Problem]:
    if loads > MOST_TRUCKLOADS:
        cause = (
            f"the {measure} come to {amount(loads, 0)} truckloads, and at most {MOST_TRUCKLOADS:,} can be "
            f"planned; give {column} in the same unit as the {measure}"
        )
        yield Problem(cause, table, column=column)
