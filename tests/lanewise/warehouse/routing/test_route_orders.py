from datetime import datetime

import pytest

import lanewise
from lanewise.project.tables.settings import Setting
from lanewise.project.tables.warehouse import Aisle, Depot, Junction, Location, OrderLine, Sku, Stock
from lanewise.warehouse.routing.timeline import Timeline
from tests.support.sites import corridor

BASE = corridor()


def picks(routing):
    return sorted((stop.order, stop.location, stop.quantity) for tour in routing.tours for stop in tour.stops)


def short(routing):
    return [(shortage.order, shortage.quantity, shortage.reason) for shortage in routing.shortages]


def test_the_shortest_tour_is_proven_and_beats_the_list():
    [tour] = lanewise.route(BASE).tours
    assert (tour.length, tour.lower_bound, tour.status) == (70, 70, "optimal")
    assert lanewise.route(BASE, method="as-listed").length == 90


def test_a_tour_may_end_at_another_depot():
    project = corridor(depots=[*BASE.depots, Depot("Dock", "East")], settings=[Setting("end_depot", "Dock")])
    assert lanewise.route(project).length == 60


def test_a_location_given_by_position_snaps_to_the_nearest_aisle():
    project = corridor(locations=[Location("P", x=12.0, y=-1.5)], orders=[OrderLine("O1", "", "P")])
    assert lanewise.route(project).tours[0].walk == (("east", 0, 12), ("east", 12, 0))


def test_unknown_unpickable_and_unreachable_locations_are_short_and_the_rest_is_routed():
    project = corridor(
        aisles=[BASE.aisles[0]._replace(closed=True), BASE.aisles[1]],
        locations=[*BASE.locations, Location("Reject", "east", 1.0, pickable=False)],
        orders=[OrderLine("O1", "", code) for code in ("Q", "W", "Reject", "A")] + [OrderLine("O2", "Gone")],
    )
    routing = lanewise.route(project)
    assert picks(routing) == [("O1", "A", 1)]
    assert [reason for _, _, reason in short(routing)] == [
        'location "Q" is unknown',
        'location "W" is unreachable: its aisle is closed',
        'location "Reject" is not pickable',
        'SKU "Gone" is not in the stock table',
    ]


def test_picks_on_one_way_branches_that_exclude_each_other():
    project = corridor(
        junctions=[Junction("In", 0.0, 0.0), Junction("Out", 10.0, 0.0)],
        aisles=[Aisle(code, "In", "Out", one_way=True) for code in ("upper", "lower")],
        locations=[Location("U1", "upper", 2.0), Location("U2", "upper", 4.0), Location("L", "lower", 5.0)],
        depots=[Depot("In", "In"), Depot("Out", "Out")],
        settings=[Setting("end_depot", "Out")],
        orders=[OrderLine("O1", "", code) for code in ("L", "U2", "U1")],
    )
    routing = lanewise.route(project)
    assert picks(routing) == [("O1", "U1", 1), ("O1", "U2", 1)]
    assert '"L"' in routing.shortages[0].reason


def test_scarce_stock_goes_to_the_earlier_due_date_even_when_one_order_is_routed():
    orders = [OrderLine("Late", "X", "", 4.0), OrderLine("Soon", "X", "", 4.0, datetime(2027, 1, 1))]
    project = corridor(stock=[Stock("X", "A", 5.0)], orders=orders)
    assert picks(lanewise.route(project)) == [("Late", "A", 1), ("Soon", "A", 4)]
    assert picks(lanewise.route(project, orders=["Late"])) == [("Late", "A", 1)]


def test_reserved_units_stay():
    project = corridor(stock=[Stock("X", "A", 10.0, 8.0)], orders=[OrderLine("O1", "X", "", 5.0)])
    assert short(lanewise.route(project)) == [("O1", 3, "8 of 10 are reserved")]


def test_a_free_line_leaves_the_units_that_a_later_line_is_pinned_to():
    orders = [OrderLine("O1", "X", "", 3.0), OrderLine("O2", "X", "A", 3.0)]
    project = corridor(stock=[Stock("X", "A", 3.0), Stock("X", "B", 3.0)], orders=orders)
    assert picks(lanewise.route(project)) == [("O1", "B", 3), ("O2", "A", 3)]


def test_repeated_lines_are_one_stop():
    assert picks(lanewise.route(corridor(orders=[OrderLine("O1", "X", "A", 0.5)] * 2))) == [("O1", "A", 1)]


def test_lower_pick_classes_come_first():
    project = corridor(skus=[Sku("Z", pick_class=1), Sku("Y", pick_class=2), Sku("X", pick_class=3)])
    [tour] = lanewise.route(project).tours
    assert ([stop.sku for stop in tour.stops], tour.length) == (["Z", "Y", "X"], 90)


@pytest.mark.parametrize(
    ("options", "message"), [({"method": "best"}, "no method"), ({"orders": ["O9"]}, '"O9"')]
)
def test_unknown_arguments_are_refused(options, message):
    with pytest.raises(lanewise.InputError, match=message):
        lanewise.route(BASE, **options)


def test_the_picker_stands_still_while_picking():
    project = corridor(orders=[OrderLine("O1", "", "A")], settings=[Setting("walking_speed", "2")])
    timeline = Timeline(lanewise.route(project).tours[0], project.warehouse_settings)
    assert timeline.duration == 20
    assert [timeline.distance_walked(time) for time in (2, 5, 15, 17, 20)] == [4, 10, 10, 14, 20]
