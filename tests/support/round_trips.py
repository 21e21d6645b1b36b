"""A network whose trucks come home and rest, with a plan that needs no solver."""

from lanewise.project.project import Project
from lanewise.project.tables.network import Hub, Lane, Shipment
from solvers.network.model.problem import Flow, Leg, Rotation, Trip
from tests.support.networks import HOURLY, evaluated, settings

HOURS = {"come_home": "yes", "driving_hours": "9", "rest_hours": "11"}


def triangle(**tables):
    """Each lane of the ring from A by B and C takes four hours, so a driver manages two in a shift."""
    return Project(
        hubs=tuple(Hub(name, x=100.0 * at, y=80.0 * (at % 2)) for at, name in enumerate("ABC")),
        lanes=tuple(Lane(*ends, 100.0, truck_hours=4.0) for ends in ("AB", "BC", "CA")),
        shipments=(
            Shipment("Far", "A", "C", 20.0, "Sun 18:00", "Mon 12:00"),
            Shipment("Near", "A", "B", 20.0, "Sun 18:00", "Mon 12:00"),
        ),
        settings=settings(early_delivery="yes", **HOURLY, **HOURS),
    ).with_tables(**tables)


def planned_triangle(**tables):
    """Two trucks leave A on Sunday night. The second goes straight on, and the first rests in B."""
    project = triangle(**tables)
    weeks = [(167, 186, 190), (167, 172, 200)]
    rotations = [Rotation(0, tuple(Leg(*leg) for leg in enumerate(week))) for week in weeks]
    trips = [Trip(0, 167, 2), Trip(1, 18, 1), Trip(2, 22, 1), Trip(1, 4, 1), Trip(2, 32, 1)]
    flows = [Flow(0, 0, 167, "truck", 20.0), Flow(0, 1, 172, "truck", 20.0), Flow(1, 0, 167, "truck", 20.0)]
    return project.with_result("network", evaluated(project, trips, flows, rotations), project)
