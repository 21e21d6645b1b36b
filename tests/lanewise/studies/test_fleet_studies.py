from concurrent.futures import ThreadPoolExecutor

import pytest

from lanewise.network.trucks import with_truck_as_type
from lanewise.project.problems import InputError
from lanewise.project.tables.network import TripRule, TruckType
from lanewise.studies import running
from lanewise.studies.catalogue import SWEEPS
from lanewise.studies.design import Limits
from lanewise.studies.fleet import fleet_mixes, with_truck_size
from lanewise.studies.report import findings
from lanewise.studies.running import StudyRunner, read_values
from solvers.control import Control
from tests.support.networks import shuttle

HIRE = TruckType("Hire", 30, cost_factor=9, one_way=True)


def with_types(*more):
    project = with_truck_as_type(shuttle())
    return project.with_tables(truck_types=[*project.truck_types, *more])


@pytest.fixture
def study(monkeypatch):
    monkeypatch.setattr(running, "open_executor", lambda _cluster: ThreadPoolExecutor(2))
    return lambda project, name, values=(): StudyRunner(project, Limits("milp", 120), Control()).sweep(
        SWEEPS[name], values
    )


def test_the_fleet_mix_tries_each_type_alone(study):
    result = study(with_types(HIRE), "fleet-mix")
    costs = {run.label: run.figures["total_cost"] for run in result.runs}
    assert costs == {"All types": 260, "Only Own": 260, "Only Hire": 510}
    assert findings(result) == ['No run does better than today ("All types")']


def test_fewer_own_trucks_leave_the_freight_to_others(study):
    result = study(with_types(HIRE), "own-trucks", [0, 100])
    assert [(run.figures["trucks"], run.figures["total_cost"]) for run in result.runs] == [(0, 510), (1, 260)]


def test_three_types_are_also_left_out_in_turn():
    mixes = fleet_mixes(with_types(HIRE, TruckType("Van", 5)))
    assert list(mixes) == ["All types", "No Own", "No Hire", "No Van", "Only Own", "Only Hire", "Only Van"]


def test_a_trip_of_a_type_that_is_left_out_runs_with_another():
    project = with_types(HIRE)
    ends = project.lanes[0].origin, project.lanes[0].destination
    rules = [TripRule(*ends, 1, 2, "fix", "Hire"), TripRule(*ends, 2, 1, "forbid", "Hire")]
    assert fleet_mixes(project.with_tables(trip_rules=rules))["Only Own"].trip_rules == (
        TripRule(*ends, 1, 2, "add"),
    )


def test_the_fleet_mix_needs_two_types_and_no_values():
    with pytest.raises(InputError, match="only one kind of truck"):
        fleet_mixes(shuttle())
    with pytest.raises(InputError, match="takes no values"):
        read_values(SWEEPS["fleet-mix"], "5")


def test_truck_size_scales_the_capacity_and_payload_of_every_type():
    sized = with_truck_size(with_types(HIRE._replace(max_weight=800)), 50)
    assert [(kind.capacity, kind.max_weight) for kind in sized.truck_types] == [(15, None), (15, 400)]
