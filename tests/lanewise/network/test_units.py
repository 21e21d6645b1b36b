import pytest

import lanewise
from lanewise.network.map.distance_unit import converted_to
from lanewise.network.map.rates import Rates, fill_lanes, usual_rates
from lanewise.network.planning.translation import problem_of, schedule_of
from lanewise.network.schedule import summary
from lanewise.network.schedule.timetable import timetable, with_empty_trucks
from lanewise.project import wording
from lanewise.project.edits import set_setting
from lanewise.project.tables.network import Shipment, TruckType
from lanewise.reports.network import cost_report
from solvers.network.model.evaluation import evaluate
from solvers.network.model.problem import Flow, Trip
from tests.support.networks import settings, shuttle


def planned(project, trucks=1):
    """The trucks take all the freight from A to B, and come back empty."""
    problem, volume = problem_of(project), project.shipments[0].volume
    trips = [Trip(0, 1, trucks), Trip(1, 2, trucks)]
    plan = evaluate(problem, trips, [Flow(0, 0, 1, "truck", volume)])
    schedule = with_empty_trucks(schedule_of(project, problem, plan, "auto", 0.0, ()))
    return project.with_result("network", schedule, project)


def measured(distances=(100.0, 150.0), **tables):
    lanes = [lane._replace(distance=km) for lane, km in zip(shuttle().lanes, distances, strict=True)]
    return shuttle(lanes=lanes, shipments=[Shipment("S1", "A", "B", 30.0, 1, 2)], **tables)


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        ((1204.4,), "1,204"),
        ((12.5, "€"), "€12.50"),
        ((-1204.4, "US$"), "-US$1,204"),
        ((12.0, "CHF"), "12 CHF"),
        ((12.4, "zł", 5000), "12 zł"),
        ((-0.001, "£"), "£0"),
    ],
)
def test_money_is_written_with_its_sign_before_or_its_code_after(arguments, text):
    assert wording.money(*arguments) == text


def test_distance_empty_running_and_co2_reach_the_summary_the_report_and_json():
    schedule = planned(measured(settings=settings(co2_factor="0.9", currency="€")), trucks=2).results.network
    facts = ["500 km driven, 80 % of it empty", "450 kg of CO2 from trucks, at 0.9 kg/km"]
    assert summary.distance_facts(schedule) == facts
    assert summary.price(schedule) == "€400 a week"
    report = cost_report(schedule)
    assert set(facts) <= set(report.chapters[0].lead)
    assert report.listings[0].fields[1].title == "Cost (€)"
    figures = {"unit": "km", "driven": 500, "empty": 400, "co2_kg": 450, "unmeasured_trips": 0}
    assert schedule.to_dict()["distance"] == figures


def test_a_truck_is_empty_only_if_the_timetable_leaves_it_so():
    """Two trucks have the room for these three loads, but only by splitting one."""
    loads = [Shipment(name, "A", "B", 20.0, 1, 2) for name in "XYZ"]
    project = measured(trip_rules=[("A", "B", 1, 3, "fix")]).with_tables(shipments=loads)
    schedule = lanewise.plan(project, method="milp")
    assert [len(truck.runs[0].cargo) for truck in timetable(schedule)] == [1, 1, 1]
    assert (schedule.mileage.driven, schedule.mileage.empty) == (750, 450)


def test_what_is_not_known_is_not_claimed():
    assert planned(measured((None, None))).results.network.to_dict()["distance"] is None
    partly = planned(measured((100.0, None))).results.network
    assert summary.distance_facts(partly) == [
        "100 km driven, 0 % of it empty; without 1 trip of unknown distance"
    ]


def test_a_types_own_factor_comes_before_the_setting():
    project = measured(
        truck_types=[TruckType("Electric", 30.0, co2_factor=0.0)], settings=[("co2_factor", "1")]
    )
    assert planned(project).results.network.mileage.co2_kg == 0


def test_units_leave_a_plan_up_to_date_and_are_saved_with_it(tmp_path):
    project = set_setting(planned(measured(settings=settings(co2_factor="0.9"))), "currency", "$")
    lanewise.save(converted_to(project, "mi"), tmp_path / "miles.lanewise")
    results = lanewise.load(tmp_path / "miles.lanewise").results
    assert (results.outdated, results.network.currency) == ((), "$")
    assert results.network.mileage == pytest.approx((155.35, 93.21, 225, 0), abs=0.02)


def test_the_rates_are_saved_and_mean_the_same_in_miles():
    rates = Rates(detour=1.5, speed=50, truck_cost=2, express_cost=0, longest=400)
    filled = fill_lanes(shuttle(lanes=[]), rates)
    assert usual_rates(filled) == rates
    in_miles = converted_to(filled, "mi").with_tables(lanes=[])
    assert fill_lanes(in_miles, usual_rates(in_miles)).lanes[0] == filled.lanes[0]._replace(distance=93.2)


def test_lanes_are_priced_anew_by_their_own_distances_unless_measured_again():
    rates = Rates(detour=1, truck_cost=2)
    assert fill_lanes(measured(), rates, reprice=True).lanes[1].truck_cost == 300
    assert fill_lanes(measured(), rates, reprice=True, remeasure=True).lanes[1].truck_cost == 200


def test_a_column_in_miles_is_converted_on_reading(tmp_path):
    (tmp_path / "hubs.csv").write_text("hub\nA\nB\n")
    (tmp_path / "lanes.csv").write_text("from,to,truck_cost,truck_time,Distance (miles)\nA,B,5,1,100\n")
    assert lanewise.load(tmp_path).lanes[0].distance == pytest.approx(160.9344)
