"""Tiny named networks for the tests."""

from lanewise.network.planning.translation import problem_of, schedule_of
from lanewise.project.project import Project
from lanewise.project.tables.network import Hub, Lane, ScenarioVolume, Shipment, TruckType
from lanewise.project.tables.settings import Setting
from solvers.network.model.evaluation import evaluate
from solvers.network.model.problem import Flow, Trip

HOURLY = {"intervals": "168", "interval_minutes": "60", "wrap_around": "yes"}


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


def docks(**tables):
    """Two whole shipments leave Kiel on Monday evening. One goes on from Kassel after an hour on the dock."""
    return Project(
        hubs=(Hub("Kiel"), Hub("Kassel", handling_cost=8.0, transfer_hours=1.0), Hub("Ulm")),
        lanes=(
            Lane("Kiel", "Kassel", 450.0, truck_hours=5.5),
            Lane("Kassel", "Kiel", 450.0, truck_hours=5.5),
            Lane("Kassel", "Ulm", 400.0, truck_hours=5.0, unit_cost=1.0, truck_capacity=20.0),
        ),
        shipments=(
            Shipment("A", "Kiel", "Ulm", 20.0, "Mon 18:00", "Tue 06:00", weight=20_000.0),
            Shipment("B", "Kiel", "Kassel", 25.0, "Mon 17:30", "Tue 06:00"),
        ),
        truck_types=(
            TruckType("Semi", 33.0, 24_000.0, fixed_cost=900.0),
            TruckType("Carrier", 33.0, 24_000.0, cost_factor=1.6, one_way=True),
        ),
        settings=tuple(
            Setting(*pair) for pair in (HOURLY | {"split": "no", "early_delivery": "yes"}).items()
        ),
    ).with_tables(**tables)


def docks_schedule():
    """An owned truck and a hire leave Kiel together, and another hire goes on to Ulm."""
    trips = [Trip(0, 19, 1, 0), Trip(0, 19, 1, 1), Trip(1, 30, 1, 0), Trip(2, 26, 1, 1)]
    flows = [Flow(0, 0, 19, "truck", 20.0), Flow(0, 2, 26, "truck", 20.0), Flow(1, 0, 19, "truck", 25.0)]
    return evaluated(docks(), trips, flows)


def evaluated(project, trips, flows=(), rotations=()):
    """The schedule with these numbered trips and flows, for which no solver is needed."""
    problem = problem_of(project)
    return schedule_of(project, problem, evaluate(problem, trips, flows, rotations), "auto", 0.0, ())
