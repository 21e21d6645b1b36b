"""The variations of a network's fleet: which types, how many trucks of its own, and how large."""

from lanewise.network.trucks import with_truck_as_type
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.studies.design import Today


def fleet_mixes(project: Project) -> dict[str, Project]:
    """The project with all its truck types, with each left out and with each alone, by their names."""
    names = [kind.type for kind in project.truck_types]
    if len(names) < 2:
        raise InputError(
            "There is only one kind of truck, so there is no mix to choose. "
            "Add another, or a hire, under Trucks in Network."
        )
    mixes = {"All types": names}
    if len(names) > 2:
        mixes |= {f"No {name}": [other for other in names if other != name] for name in names}
    owned = [kind.type for kind in project.truck_types if not kind.one_way]
    hired = [name for name in names if name not in owned]
    mixes |= {f"Only {name}": [name] for name in names}
    for label, group in (("Own trucks only", owned), ("Hires only", hired)):
        if group and group not in mixes.values():
            mixes[label] = group
    return {label: _keeping(project, kept) for label, kept in mixes.items()}


def _keeping(project: Project, types: list[str]) -> Project:
    """A demanded trip of a type that is gone may run with any other. A ban on that type goes with it."""
    if len(types) == len(project.truck_types):
        return project
    known = {"", *types}
    ruled = {(rule.origin, rule.destination, rule.depart) for rule in project.trip_rules if not rule.type}
    rules = [rule for rule in project.trip_rules if rule.type in known]
    for rule in project.trip_rules:
        trip = rule.origin, rule.destination, rule.depart
        if rule.type not in known and rule.rule != "forbid" and rule.trucks and trip not in ruled:
            ruled.add(trip)
            rules.append(rule._replace(type="", rule="add"))
    return project.with_tables(
        truck_types=[kind for kind in project.truck_types if kind.type in known],
        trip_rules=rules,
        current_trips=[
            trip if trip.type in known else trip._replace(type="") for trip in project.current_trips
        ],
    )


def with_unlimited_fleet(project: Project) -> Project:
    project = with_truck_as_type(project)
    if all(kind.one_way for kind in project.truck_types):
        raise InputError("Every truck is hired. Add a type that you could own under Trucks in Network.")
    return project.with_tables(truck_types=[kind._replace(available=None) for kind in project.truck_types])


def todays_fleet(project: Project) -> Today:
    is_limited = any(kind.available is not None for kind in project.truck_types if not kind.one_way)
    return Today(None if is_limited else 100, project)


def with_own_trucks(unlimited: Project, percent: float) -> Project:
    """Limit each owned type to a share of the trucks that it has in the project's plan."""
    schedule = unlimited.results.network
    assert schedule
    owned = {kind.name: kind.owned for kind in schedule.truck_types}
    if not any(owned.values()):
        raise InputError("The plan owns no truck even if it may, so a limit makes no difference.")
    types = [
        kind if kind.one_way else kind._replace(available=int(owned[kind.type] * percent / 100 + 0.5))
        for kind in unlimited.truck_types
    ]
    return unlimited.with_tables(truck_types=types)


def with_truck_size(project: Project, percent: float) -> Project:
    """Scale the capacity and the payload of every type."""
    if percent == 100:
        return project
    project, factor = with_truck_as_type(project), percent / 100
    types = [
        kind._replace(
            capacity=factor * kind.capacity, max_weight=kind.max_weight and factor * kind.max_weight
        )
        for kind in project.truck_types
    ]
    return project.with_tables(truck_types=types)
