"""Tiny named networks for the tests."""

from lanewise.project.project import Project
from lanewise.project.tables.network import Hub, Lane, ScenarioVolume, Shipment
from lanewise.project.tables.settings import Setting


def settings(**values):
    values = {"truck_capacity": "30", "truck_fixed_cost": "100"} | values
    return tuple(Setting(*pair) for pair in values.items())


def shuttle(**tables):
    """34 units from A to B overnight. At best 260: one truck there and back, and 4 by express."""
    return Project(
        hubs=(Hub("A", x=0.0, y=0.0), Hub("B", x=100.0, y=0.0)),
        lanes=(Lane("A", "B", 50.0, 1, 15.0), Lane("B", "A", 50.0, 1, 15.0)),
        shipments=(Shipment("S1", "A", "B", 34.0, 1, 2),),
        settings=settings(),
    ).with_tables(**tables)


def three_weeks():
    """One truck is best, at 725. The mean of 55 would get two, at 775; known ahead, a week costs 450."""
    weeks = zip(("W1", "W2", "W3"), (10.0, 20.0, 135.0), strict=True)
    return shuttle(scenarios=[ScenarioVolume(name, "S1", volume) for name, volume in weeks])
