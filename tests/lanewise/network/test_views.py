"""Timetable, itineraries and utilisation, on schedules that need no solver."""

from collections import Counter
from dataclasses import replace
from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from lanewise.network.schedule.itineraries import itineraries
from lanewise.network.schedule.timetable import timetable
from lanewise.network.schedule.utilisation import lane_usage, total_usage
from lanewise.project.tables.network import Hub, Lane, Shipment
from solvers.network.model.problem import Flow, Trip
from tests.support.networks import evaluated, settings, shuttle


def split_shipment():
    """50 from A to C: 40 by two trucks to B, of which 30 go on at once and 10 by express; 10 direct."""
    project = shuttle(
        hubs=[Hub("A"), Hub("B"), Hub("C")],
        lanes=[
            Lane("A", "B", 1, 1),
            Lane("B", "C", 1, 1, 1),
            Lane("C", "A", 1, 1),
            Lane("A", "C", 1, 1, 1),
            Lane("B", "A", 1, 1),
        ],
        shipments=[Shipment("S", "A", "C", 50, 1, 5)],
    )
    flows = [
        Flow(0, 0, 1, "truck", 40),
        Flow(0, 1, 2, "truck", 30),
        Flow(0, 1, 3, "express", 10),
        Flow(0, 3, 4, "express", 10),
    ]
    return evaluated(project, [Trip(0, 1, 2), Trip(1, 2, 1), Trip(4, 2, 1), Trip(2, 3, 1)], flows)


def test_a_split_shipment_has_one_itinerary_for_each_way():
    ways = [
        (part.volume, "".join(part.hubs), [(leg.depart, leg.mode) for leg in part.legs])
        for part in itineraries(split_shipment())["S"]
    ]
    assert ways == [
        (30, "ABC", [(1, "truck"), (2, "truck")]),
        (10, "ABC", [(1, "truck"), (3, "express")]),
        (10, "AC", [(4, "express")]),
    ]


def test_trucks_are_filled_in_turn_and_empty_runs_count():
    schedule = split_shipment()
    assert sorted(truck.runs[0].cargo for truck in timetable(schedule)) == [(("S", 10),), (("S", 30),)]
    assert lane_usage(schedule)["A", "B"].fill == 40 / 60
    total = total_usage(schedule)
    assert (total.runs, total.empty_runs, total.fill, total.express_share) == (5, 2, 70 / 150, 20 / 90)


@given(
    st.lists(st.tuples(st.integers(1, 7), st.integers(1, 7)), max_size=6),
    st.integers(1, 9),
    st.integers(1, 3),
    st.booleans(),
)
def test_the_timetable_drives_every_trip_with_exactly_the_fleet(round_trips, time_out, time_back, come_home):
    project = shuttle(
        lanes=[Lane("A", "B", 1, time_out), Lane("B", "A", 1, time_back)],
        shipments=[],
        settings=settings(wrap_around="yes"),
    )
    trucks = Counter((lane, depart) for departs in round_trips for lane, depart in enumerate(departs))
    schedule = evaluated(project, [Trip(*trip, count) for trip, count in trucks.items()])
    rows = timetable(replace(schedule, come_home=come_home))
    assert len(rows) == schedule.trucks
    assert Counter(("AB".index(run.origin), run.depart) for row in rows for run in row.departures) == trucks
    successors = [rows[(row.goes_on_as or row.number) - 1] for row in rows]
    assert sorted(row.number for row in successors) == [row.number for row in rows]
    assert [row.start for row in successors] == [row.runs[-1].destination for row in rows]
    busy = sum(run.arrive - run.depart + run.stop for row in rows for run in row.departures)
    assert busy == schedule.trucks * schedule.intervals
    for row in rows:
        assert all(a.destination == b.origin and a.arrive <= b.depart for a, b in pairwise(row.runs))


def test_a_truck_is_sent_home_where_there_is_a_choice():
    lanes = [Lane(*ends, 1, 1) for ends in ("AB", "CB", "BC", "BA")]
    project = shuttle(hubs=[Hub(name) for name in "ABC"], lanes=lanes, shipments=[])
    schedule = evaluated(project, [Trip(0, 1, 2), Trip(1, 1, 1), Trip(2, 2, 1), Trip(3, 4, 2)])
    homes = [truck.start + truck.runs[-1].destination for truck in timetable(schedule)]
    assert homes == ["AA", "AA", "CC"]
