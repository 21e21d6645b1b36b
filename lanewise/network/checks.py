"""The rules of a network that no single column can tell."""

from collections.abc import Iterator, Sequence

from lanewise.network.demand import largest_volume
from lanewise.network.demand_checks import demand_problems
from lanewise.network.intervals import period_name, when
from lanewise.project.checks import part_problems
from lanewise.project.limits import MOST_TRUCKLOADS
from lanewise.project.memo import memoised
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables.network import CurrentTrip, Hub, Lane, Shipment, TripRule
from lanewise.project.tables.settings import NetworkSettings
from lanewise.project.wording import amount

_SMALLEST_LOAD = 1e-6
"""In truckloads. Within the solvers' tolerances, less could travel without a truck."""
_WRAP = "set wrap_around, under Advanced"
_REQUIRED_SETTINGS = {
    "truck_capacity": "the volume that one truck carries",
    "truck_fixed_cost": "what one truck costs in a period before it drives, or 0",
}


def network_problems(project: Project) -> Iterator[Problem]:
    yield from part_problems(project, "network")
    settings = project.network_settings
    yield from _setting_problems(project)
    yield from _position_problems(project.hubs)
    yield from _lane_problems(project.lanes)
    for row, shipment in enumerate(project.shipments, 1):
        yield from _shipment_problems(row, shipment, settings)
    yield from _empty_shipments(project)
    yield from _size_problems(project)
    yield from _trip_problems("trip_rules", project.trip_rules, project)
    yield from _trip_problems("current_trips", project.current_trips, project)
    yield from _repeated_rules(project.trip_rules)
    yield from demand_problems(project)


def _setting_problems(project: Project) -> Iterator[Problem]:
    given = {name for name, text in project.settings if text.strip()}
    for name, meaning in _REQUIRED_SETTINGS.items():
        if name not in given:
            yield Problem(f"{name} is missing; give {meaning}", "settings", column=name)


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


def _shipment_problems(row: int, shipment: Shipment, settings: NetworkSettings) -> Iterator[Problem]:
    name, release, due, last = f'"{shipment.shipment}"', shipment.release, shipment.due, settings.intervals
    if release > last:
        cause = f"{name} is released in interval {release}, but the period has {last}; release it earlier"
        yield Problem(cause, "shipments", row, "release")
    elif due < release:
        due_on, released_on = (when(interval, last) for interval in (due, release))
        mend = f"for the next {period_name(last)}, write {due + last}" + f" and {_WRAP}" * (
            not settings.wrap_around
        )
        cause = f"{name} is due {due_on}, before its release {released_on}; {mend}"
        yield Problem(cause, "shipments", row, "due")
    elif due > last and not settings.wrap_around:
        cause = f"{name} is due in interval {due}, but the period has {last}; make it earlier or {_WRAP}"
        yield Problem(cause, "shipments", row, "due")
    if 0 < shipment.volume < _SMALLEST_LOAD * (settings.truck_capacity or 0):
        cause = f"{name} fills less than a millionth of a truck; raise its volume or lower truck_capacity"
        yield Problem(cause, "shipments", row, "volume")
    if shipment.origin and shipment.origin == shipment.destination:
        cause = f'{name} starts and ends at "{shipment.origin}", so it is only stored; check its destination'
        yield Problem(cause, "shipments", row, "destination", "warning")


def _empty_shipments(project: Project) -> Iterator[Problem]:
    in_scenarios = {row.shipment for row in project.scenarios}
    for row, shipment in enumerate(project.shipments, 1):
        if not (shipment.volume or shipment.volume_sd or shipment.shipment in in_scenarios):
            cause = f'"{shipment.shipment}" has a volume of 0, so nothing is moved; give its volume'
            yield Problem(cause, "shipments", row, "volume", "warning")


def _size_problems(project: Project) -> Iterator[Problem]:
    """Volumes in kilograms against a capacity in pallets would otherwise be planned, truck by truck."""
    if capacity := project.network_settings.truck_capacity:
        loads = largest_volume(project) / capacity
        if loads > MOST_TRUCKLOADS:
            cause = (
                f"the volumes come to {amount(loads, 0)} truckloads, and at most {MOST_TRUCKLOADS:,} can be "
                "planned; give truck_capacity in the same unit as the volumes"
            )
            yield Problem(cause, "settings", column="truck_capacity")
    for table, trips in (("trip_rules", project.trip_rules), ("current_trips", project.current_trips)):
        if (trucks := sum(trip.trucks for trip in trips)) > MOST_TRUCKLOADS:
            cause = f"these trips come to {trucks:,} trucks; list at most {MOST_TRUCKLOADS:,}"
            yield Problem(cause, table, column="trucks")


def _trip_problems(
    table: str, trips: Sequence[TripRule | CurrentTrip], project: Project
) -> Iterator[Problem]:
    hubs, last = {hub.hub for hub in project.hubs}, project.network_settings.intervals
    lanes = {(lane.origin, lane.destination) for lane in project.lanes}
    for row, trip in enumerate(trips, 1):
        ends = trip.origin, trip.destination
        if hubs.issuperset(ends) and ends not in lanes:
            cause = f'no lane leads from "{trip.origin}" to "{trip.destination}"; add one or delete this row'
            yield Problem(cause, table, row, "to")
        if trip.depart > last:
            cause = (
                f"the trip leaves in interval {trip.depart}, but the period has {last}; let it leave earlier"
            )
            yield Problem(cause, table, row, "depart")


def _repeated_rules(rules: Sequence[TripRule]) -> Iterator[Problem]:
    first_row: dict[tuple[str, str, int], int] = {}
    for row, rule in enumerate(rules, 1):
        if rule.origin and rule.destination and first_row.setdefault(rule.trip, row) != row:
            cause = f'this trip from "{rule.origin}" to "{rule.destination}" has two rules; delete one'
            yield Problem(cause, "trip_rules", row, "rule")
