"""What stands beside a column or a setting on the screen: its unit in this project, and its help."""

from lanewise.project.project import Project
from lanewise.project.tables.moments import DAY
from lanewise.project.tables.schema import Column


def unit_shown(column: Column, project: Project) -> str:
    """Return the unit, such as "ft/s" or "€/week". With no currency, the latter is "per week"."""
    if column.is_length:
        return project.warehouse_settings.length_unit
    if "{" not in column.unit:
        return column.unit
    clock, reporting = project.clock, project.report_settings
    unit = column.unit.format(
        length=project.warehouse_settings.length_unit,
        distance=reporting.distance_unit,
        money=reporting.currency,
        intervals="days" if clock.minutes == DAY and not clock.is_numbered else "intervals",
        period=clock.period_name,
    )
    return f"per {unit[1:]}" if unit.startswith("/") else unit


def full_help(column: Column) -> str:
    """Files and the list of problems go by the stored name, so it is given wherever the title hides it."""
    return f"{column.help}\n\nIn files: {column.name}" if column.label else column.help
