"""Trucks' weeks, hub boards, manifests and the changes against today, on plans that need no solver."""

from dataclasses import replace

import lanewise
from lanewise.checks import find_problems
from lanewise.network.planning.translation import problem_of
from lanewise.network.schedule import shifts, summary
from lanewise.network.schedule.changes import changes_against_today, tally
from lanewise.network.schedule.timetable import timetable
from lanewise.reports import hubs, trucks
from solvers.network.model.problem import Leg, Rotation, Trip
from tests.support.networks import HOURLY, docks, docks_schedule, evaluated, settings, shuttle
from tests.support.round_trips import HOURS, planned_triangle, triangle


def plan():
    return planned_triangle().results.network


def unchained(trips):
    """These trips as today's are priced: under the rules, but with no rotations."""
    schedule = evaluated(triangle(settings=settings(**HOURLY), shipments=[]), trips)
    return replace(schedule, come_home=True, drivers_hours=plan().drivers_hours)


def test_driving_hours_round_down_and_rests_up():
    hours = HOURS | {"driving_hours": "9.9", "rest_hours": "10.1"}
    assert problem_of(triangle(settings=settings(**HOURLY, **hours))).drivers_hours == (9, 11)


def test_rotations_are_in_the_json_and_in_the_file(tmp_path):
    assert [leg["depart"] for leg in plan().to_dict()["rotations"][0]["trips"]] == [167, 172, 200]
    lanewise.save(planned_triangle(), tmp_path / "home.lanewise")
    assert lanewise.load(tmp_path / "home.lanewise").results.network == plan()


def test_a_trucks_week_leads_from_home_to_home_with_its_rests():
    [listing] = trucks.timetables(plan()).chapters[0].blocks
    assert [(*row[:3], row[-1]) for row in listing.rows[:3]] == [
        ("Sun 22:00", "A", "B", "Waits 1 h"),
        ("Mon 03:00 +1", "B", "C", "Rests 24 h"),
        ("Tue 07:00 +1", "C", "A", "Rests 131 h"),
    ]
    assert listing.sections[0][0][:2] == ("Truck 1", "Home: A · 3 trips, 12 h on the road, 2 rests")
    assert not summary.caveats(plan())


def test_a_trucks_home_is_not_in_the_middle_of_a_shift():
    legs = Leg(1, 2), Leg(2, 30), Leg(0, 166)
    schedule = evaluated(triangle(shipments=[]), [Trip(*leg, 1) for leg in legs], [], [Rotation(0, legs)])
    [truck] = timetable(schedule)
    assert (truck.home, [run.depart for run in truck.rotation]) == ("A", [166, 170, 198])


def test_drivers_hours_by_the_day_get_a_warning():
    [warning] = find_problems(shuttle(settings=settings(**HOURS)))
    assert (warning.severity, warning.column) == ("warning", "rest_hours")


def test_freight_that_goes_on_with_its_truck_is_not_unloaded():
    [listing] = hubs.manifests(plan()).listings
    assert [row[2:4] + row[5:] for row in listing.rows if row[0] == "B"] == [
        ("Leave aboard", "Truck 1", "Far", 20, "C", ""),
        ("Unload", "Truck 2", "Near", 20, "B", "Delivered"),
    ]


def test_a_board_lists_what_leaves_and_arrives_by_day(monkeypatch):
    monkeypatch.setattr(hubs, "_SHORT_BOARD", 1)
    departures, arrivals = hubs.boards(plan()).chapters[2].blocks
    assert [row[:4] for row in departures.rows] == [
        ("21:00", "A", "Tue 01:00", "Truck 2"),
        ("07:00", "A", "Tue 11:00", "Truck 1"),
    ]
    assert [(section.title, size) for section, size in arrivals.sections] == [("Mon", 2)]


def test_the_weekly_timetable_has_a_line_for_each_lane():
    [listing] = trucks.lane_timetable(docks_schedule()).listings
    assert listing.rows[-1] == ("Kiel", "Kassel", "6 h", "18:00, 18:00 H", "", "", "", "", "", "")


def test_todays_trips_are_told_where_they_break_the_hours():
    assert not shifts.breaches(unchained([Trip(0, 1, 1), Trip(1, 5, 1), Trip(2, 20, 1)]))
    [breach] = summary.caveats(unchained([Trip(0, 1, 1), Trip(1, 5, 1), Trip(2, 19, 1)]))
    assert "hours are broken on 1 trip, such as from C to A on Mon 18:00" in breach


def test_a_saving_against_today_says_what_todays_price_leaves_out():
    schedule = replace(plan(), today_cost=2 * plan().cost.total)
    assert summary.savings(schedule)[0].endswith("), which leaves out any cost of coming home or resting")
    assert summary.savings(replace(schedule, come_home=False))[0].endswith(")")


def test_the_bound_on_todays_price_claims_nothing_of_other_plans():
    today = replace(plan(), method="today", lower_bound=100.0)
    assert summary.effort(today).endswith("no loading of these trips can cost less than 100")


def test_rounds_that_keep_the_rules_are_found_again_from_their_trips():
    starts = 150, 155, 160, 165, 2
    trips = [Trip(lane, (start + 55 * lane - 1) % 168 + 1, 1) for start in starts for lane in range(3)]
    assert not shifts.breaches(unchained(trips))


def test_trucks_that_swap_places_are_shown_to_do_so():
    schedule = unchained([Trip(2, 1, 1), Trip(1, 50, 1), Trip(0, 100, 1)])
    assert [shifts.whereabouts(schedule, truck) for truck in timetable(schedule)] == [
        "Starts in B, ends in C; next week it is Truck 2",
        "Starts in C, ends in B; next week it is Truck 1",
    ]
    assert "2 trucks of 2 do not come home" in shifts.breaches(schedule)[0]


def test_changes_account_for_every_truck():
    today = [
        ("Kiel", "Kassel", "Mon 18:00", 2, "Semi"),
        ("Kassel", "Kiel", "Tue, Wed 03:00"),
    ]
    changes = changes_against_today(docks(current_trips=today), docks_schedule())
    assert [(change.kind, *change.cells(docks().clock)) for change in changes] == [
        ("Moved", "Tue 03:00", "Tue 05:00, Semi"),
        ("Dropped", "Wed 03:00", ""),
        ("Added", "", "Tue 01:00, Carrier"),
        ("Unchanged", "Mon 18:00, Semi", "Mon 18:00, Semi"),
        ("Other type", "Mon 18:00, Semi", "Mon 18:00, Carrier"),
    ]
    assert tally(changes) == "1 trip added, 1 dropped, 1 moved, 1 on another type of truck, 1 unchanged"
