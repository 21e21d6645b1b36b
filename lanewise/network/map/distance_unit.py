"""Change between kilometres and miles, with every figure that is measured in them."""

from lanewise.network.map.rates import saved_rates, usual_rates, with_rates
from lanewise.project.edits import set_setting
from lanewise.project.project import Project
from lanewise.project.tables.numbers import format_number
from lanewise.project.tables.settings import KILOMETRES, DistanceUnit


def uses_distances(project: Project) -> bool:
    """Whether any figure would change its meaning with the unit."""
    figures = [
        project.report_settings.co2_factor,
        *(lane.distance for lane in project.lanes),
        *(kind.co2_factor for kind in project.truck_types),
    ]
    return bool(saved_rates(project)) or any(figures)


def converted_to(project: Project, unit: DistanceUnit) -> Project:
    """Convert the lanes' distances, the saved rates and the CO2 factors, so that they mean what they did."""
    settings = project.report_settings
    if unit == settings.distance_unit:
        return project
    stretch = KILOMETRES[settings.distance_unit] / KILOMETRES[unit]
    converted = set_setting(project, "distance_unit", unit).with_tables(
        lanes=[lane._replace(distance=_scaled(lane.distance, stretch, 2)) for lane in project.lanes],
        truck_types=[
            kind._replace(co2_factor=_scaled(kind.co2_factor, 1 / stretch, 5)) for kind in project.truck_types
        ],
    )
    if factor := _scaled(settings.co2_factor, 1 / stretch, 5):
        converted = set_setting(converted, "co2_factor", format_number(factor))
    return with_rates(converted, usual_rates(project)) if saved_rates(project) else converted


def _scaled(value: float | None, factor: float, decimals: int) -> float | None:
    return None if value is None else round(value * factor, decimals)
