"""A small network by the hour that comes with its plan, so that views are tested without a solver."""

from dataclasses import replace

from lanewise.network.planning.translation import problem_of, schedule_of
from lanewise.project.project import Project
from lanewise.project.tables.network import Hub, Lane, Shipment, TruckType
from lanewise.project.tables.settings import Setting
from solvers.network.model.evaluation import evaluate
from solvers.network.model.problem import Flow, Trip

FAR = "Mönchengladbach"


def two_nights(minutes=60, **plan_changes):
    """The truck takes S1 on Monday. On Tuesday a hire hands it S2 in Kassel, and S3 goes by express."""
    ends = [("Kassel", "Ulm"), ("Ulm", "Kassel"), ("Kassel", FAR), (FAR, "Kassel")]
    project = Project(
        hubs=(Hub("Kassel", 51.3, 9.5, handling_cost=2.0), Hub("Ulm", 48.4, 10.0), Hub(FAR, 51.2, 6.4)),
        lanes=tuple(Lane(*pair, 400.0, express_cost=50.0, truck_hours=3.0) for pair in ends),
        shipments=(
            Shipment("S1", "Kassel", "Ulm", 20.0, "2027-03-01 17:00", "2027-03-02 06:00"),
            Shipment("S2", "Ulm", FAR, 10.0, "2027-03-02 18:00", "2027-03-03 06:00"),
            Shipment("S3", FAR, "Kassel", 1.0, "2027-03-02 18:00", "2027-03-03 06:00"),
        ),
        truck_types=(TruckType("Semi", 33.0, fixed_cost=900.0), TruckType("Carrier", 33.0, one_way=True)),
        settings=(Setting("interval_minutes", str(minutes)), Setting("early_delivery", "yes")),
    )

    def at(hour):
        return hour * 60 // minutes + 1

    trips = [Trip(lane, at(hour), 1) for lane, hour in enumerate((18, 21, 47, 50))] + [Trip(1, at(42), 1, 1)]
    flows = [
        Flow(0, 0, at(18), "truck", 20.0),
        Flow(1, 1, at(42), "truck", 10.0),
        Flow(1, 2, at(47), "truck", 10.0),
        Flow(2, 3, at(42), "express", 1.0),
    ]
    problem = problem_of(project)
    plan = replace(evaluate(problem, trips, flows), **plan_changes)
    return project.with_result("network", schedule_of(project, problem, plan, "auto", 1.0, ()), project)
