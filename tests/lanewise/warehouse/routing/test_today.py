import json

import pytest

import lanewise
from lanewise.checks import find_problems
from lanewise.cli.main import run
from lanewise.project.edits import set_setting
from lanewise.project.tables.warehouse import Aisle, Depot, Junction, Location, OrderLine, Sku, Stock
from lanewise.warehouse.routing.router import Router
from lanewise.warehouse.routing.today import counterpart, name_of_today, route_as_today
from solvers.control import Control
from tests.support.sites import corridor, day_in_corridor, fork, timed, write_csv_folder


def walked(project):
    return [[stop.location for stop in tour.stops] for tour in route_as_today(project).tours]


def lines(*locations):
    return [OrderLine("O1", code.lower(), code) for code in locations]


def numbered(project, **numbers):
    rows = [row._replace(sequence=numbers.get(row.location)) for row in project.locations]
    return project.with_tables(locations=rows)


def routed(project):
    return project.with_result("warehouse", Router(project).compare("auto", Control()), project)


def test_codes_are_taken_in_their_natural_order():
    places = [Location("A-10", "east", 10.0), Location("A-9", "east", 30.0), Location("a-2", "west", 5.0)]
    project = corridor(locations=places, orders=lines("A-10", "a-2", "A-9"))
    assert (walked(project), name_of_today(project)) == ([["a-2", "A-9", "A-10"]], "picking by bin code")


@pytest.mark.parametrize(
    ("order", "stops", "length"), [("code", "ABW", 70), ("as-listed", "BWA", 90), ("sequence", "AWB", 90)]
)
def test_each_order_of_picking(order, stops, length):
    project = set_setting(numbered(corridor(), A=0, W=2.5), "today_order", order)
    assert (walked(project), route_as_today(project).length) == ([list(stops)], length)


def test_a_policy_is_walked_as_the_method_walks_it():
    project = set_setting(lanewise.load("sample:parts-store"), "today_order", "s-shape")
    assert route_as_today(project).length == lanewise.route(project, method="s-shape").length


@pytest.mark.parametrize("order", ["code", "as-listed", "s-shape"])
def test_pick_classes_come_before_the_order(order):
    skus = [Sku("a", pick_class=2), Sku("b", pick_class=1), Sku("c", pick_class=2)]
    project = corridor(orders=lines("A", "B", "C"), skus=skus, settings=[("today_order", order)])
    [stops] = walked(project)
    assert (stops[0], len(stops)) == ("B", 3)


def test_nobody_goes_round_the_block_for_each_bin_of_a_one_way_aisle():
    project = lanewise.Project().with_tables(
        junctions=[Junction("Front", 0, 0), Junction("Middle", 0, 10), Junction("Back", 0, 20)],
        aisles=[
            Aisle("far", "Back", "Middle", one_way=True),
            Aisle("near", "Middle", "Front", one_way=True),
            Aisle("up", "Front", "Back", one_way=True),
        ],
        locations=[Location("1", "near", 8.0), Location("2", "near", 2.0), Location("3", "far", 5.0)],
        depots=[Depot("Pack", "Front")],
        orders=lines("1", "2", "3"),
    )
    assert (walked(project), route_as_today(project).length) == ([["3", "2", "1"]], 40)


def test_aisles_with_no_way_back_decide_the_order():
    assert walked(fork(orders=lines("U3", "U1"), settings=[("today_order", "as-listed")])) == [["U1", "U3"]]


def test_a_policy_keeps_to_one_way_aisles():
    project = set_setting(lanewise.load("sample:cold-store"), "today_order", "s-shape")
    one_way = {aisle.aisle for aisle in project.aisles if aisle.one_way}
    legs = [leg for tour in route_as_today(project).tours for leg in tour.walk if leg[0] in one_way]
    assert name_of_today(project) == "S-shape picking"
    assert legs
    assert all(start < end for _, start, end in legs)


def test_scattered_stock_comes_from_the_nearest_bins():
    stock = [Stock("X", "C"), Stock("X", "W", 1.0), Stock("X", "A", 1.0)]
    assert walked(corridor(stock=stock, orders=[OrderLine("O1", "X", quantity=2.0)])) == [["A", "W"]]


@pytest.mark.parametrize(
    ("places", "tours", "name"),
    [
        ("", [["A", "C"], ["B"]], "picking by bin code on first-come carts of 2"),
        (1, [["C"], ["A"], ["B"]], "picking by bin code, one order at a time"),
        (3, [["A", "B", "C"]], "picking by bin code on first-come carts of 3"),
    ],
)
def test_todays_carts_are_the_plans_unless_given(places, tours, name):
    project = day_in_corridor({"1": "C", "2": "A", "3": "B"}, cart_orders=2, today_cart_orders=places)
    assert (walked(project), name_of_today(project)) == (tours, name)


def test_no_cart_waits_for_tomorrows_orders():
    project = day_in_corridor({"O1": "A", "O2": "B", "O3": "C"}, today_cart_orders=3)
    assert walked(timed(project, O1=["08:00"], O2=["2 08:00"], O3=["09:00"])) == [["A", "C"], ["B"]]


def test_a_part_of_a_cart_is_not_compared():
    project = day_in_corridor({"1": "A", "2": "B"}, today_cart_orders=2)
    plan, today = lanewise.route(project), route_as_today(project)
    assert (counterpart(today, plan), counterpart(today, plan.only(["1"]))) == (today, None)
    assert Router(project, ["1"]).compare("auto", Control()).today is None


@pytest.mark.parametrize("order", ["sequence", "s-shape"])
def test_an_order_that_cannot_be_followed_gives_way_to_the_codes_with_a_warning(order):
    project = set_setting(lanewise.load("sample:two-floors"), "today_order", order)
    assert name_of_today(project).startswith("picking by bin code")
    assert [each.severity for each in find_problems(project) if each.table == "settings"] == ["warning"]


def test_unused_sequence_numbers_are_pointed_out():
    project = numbered(corridor(), A=1)
    assert [problem.column for problem in find_problems(project)] == ["sequence"]
    assert not find_problems(set_setting(project, "today_order", "code"))


def test_another_way_drops_todays_tours_and_keeps_the_plan():
    project = routed(set_setting(numbered(corridor(), A=1), "today_order", "sequence"))
    for edited in (
        set_setting(project, "today_order", "code"),
        set_setting(project, "today_cart_orders", "2"),
        numbered(project, W=1),
    ):
        comparison = edited.results.warehouse
        assert (edited.results.outdated, comparison.today, comparison.routings["auto"].length) == (
            (),
            None,
            70,
        )
        assert edited.with_result("warehouse", project.results.warehouse, project).results == edited.results
    assert set_setting(project, "hourly_cost", "30").results == project.results


def test_an_edit_to_the_files_drops_them_too(tmp_path):
    lanewise.save(routed(corridor(settings=[("today_order", "code")])), tmp_path / "site")
    assert lanewise.load(tmp_path / "site").results.warehouse.today.length == 70
    (tmp_path / "site" / "settings.csv").write_text("setting,value\ntoday_order,as listed\n")
    results = lanewise.load(tmp_path / "site").results
    assert (results.outdated, results.warehouse.today) == ((), None)


@pytest.mark.parametrize("header", ["Pick Sequence", "PICK_SEQ", "Walk Sequence", "Laufreihenfolge"])
def test_the_usual_headers_of_a_sequence(tmp_path, header):
    folder = write_csv_folder(corridor(), tmp_path / "site")
    (folder / "locations.csv").write_text(f"location,aisle,offset,{header}\nA,east,10,20\nB,east,30,10\n")
    assert [row.sequence for row in lanewise.load(folder).locations] == [20, 10]


def test_hours_become_money(tmp_path, capsys):
    settings = {"cart_orders": 2, "today_cart_orders": 1, "hourly_cost": 36, "currency": "€"}
    project = day_in_corridor({"1": "C", "2": "C"}, **settings)
    day = lanewise.day(project)
    assert [way.routing.length for way in day.ways] == [160, 160, 80]
    assert (day.hours_saved, day.money_saved) == pytest.approx((80 / 3600, 0.8))
    assert "That saves 80 s of work, or €0.80" in list(day.facts())
    assert run(["day", str(write_csv_folder(project, tmp_path / "site")), "--json"], None) == 0
    assert json.loads(capsys.readouterr().out)["saving"] == day.to_dict()["saving"]


@pytest.mark.parametrize(
    ("cart_orders", "method", "titles"),
    [
        (1, "auto", ["As listed", "Routed"]),
        (2, "auto", ["As listed", "Routed", "Routed and batched"]),
        (1, "as-listed", ["As listed"]),
        (2, "as-listed", ["As listed", "As listed and batched"]),
    ],
)
def test_the_json_of_the_day_keeps_its_released_ways_and_has_todays_apart(cart_orders, method, titles):
    project = day_in_corridor({"1": "CAB", "2": "C"}, cart_orders=cart_orders)
    printed = lanewise.day(project, method=method).to_dict()
    assert [way["way"] for way in printed["ways"]] == titles
    singly = lanewise.route(set_setting(project, "cart_orders", "1"), method="as-listed")
    assert (printed["ways"][0]["tours"], printed["ways"][0]["length"]) == (2, singly.length)
    assert printed["today"]["length"] == lanewise.route(project, method="today").length < singly.length
