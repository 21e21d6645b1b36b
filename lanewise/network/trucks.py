"""The kinds of truck that a project has: those of its table, or else the one of its settings."""

from lanewise.project.edits import set_setting
from lanewise.project.project import Project
from lanewise.project.tables.network import TruckType


def truck_types_of(project: Project) -> tuple[TruckType, ...]:
    """The settings describe one owned type with no name. There is none while they are incomplete."""
    if project.truck_types:
        return project.truck_types
    settings = project.network_settings
    if settings.truck_capacity is None or settings.truck_fixed_cost is None:
        return ()
    return (TruckType("", settings.truck_capacity, fixed_cost=settings.truck_fixed_cost),)


def with_truck_as_type(project: Project) -> Project:
    """Move the truck of the settings into the table of types, if that is empty and the truck is complete."""
    if project.truck_types or not (types := truck_types_of(project)):
        return project
    project = project.with_tables(truck_types=[types[0]._replace(type="Own")])
    return set_setting(set_setting(project, "truck_capacity", ""), "truck_fixed_cost", "")
