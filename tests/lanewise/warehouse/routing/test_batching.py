import random
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lanewise
from lanewise.project.tables.warehouse import Aisle, Depot, Junction, OrderLine, Sku, Stock
from lanewise.reports.picking import picking_report
from lanewise.warehouse.routing import batching
from lanewise.warehouse.routing.router import Router
from solvers.control import Control
from tests.support.sites import day_in_corridor, due_at

FOUR = {"O1": "C", "O2": "W", "O3": "B", "O4": "W"}


def carts(routing):
    return sorted(tour.orders for tour in routing.tours)


def test_neighbours_share_a_cart_and_each_stop_says_its_tote():
    routing = lanewise.route(day_in_corridor(FOUR, cart_orders=2))
    assert (carts(routing), routing.length) == ([("O1", "O3"), ("O2", "O4")], 90)
    stops = routing.to_dict()["tours"][0]["stops"]
    assert [(stop["order"], stop["tote"]) for stop in stops] == [("O3", 2), ("O1", 1)]


@pytest.mark.parametrize("method", ["as-listed", "nearest-bin", "vns"])
def test_other_methods_fill_carts_first_come_first_served(method):
    routing = lanewise.route(day_in_corridor(FOUR, cart_orders=2), method=method)
    assert (carts(routing), routing.length) == ([("O1", "O2"), ("O3", "O4")], 160)


def test_a_cart_is_listed_class_by_class():
    project = day_in_corridor({"O1": "CA", "O2": "BW"}, cart_orders=2)
    skus = [Sku(sku, pick_class=1 if sku in "cb" else 2) for sku in "abcw"]
    [tour] = lanewise.route(project.with_tables(skus=skus), method="as-listed").tours
    assert [stop.location for stop in tour.stops] == list("CBAW")


def test_a_plan_is_proven_as_a_whole_and_its_tours_for_their_carts():
    project = day_in_corridor(FOUR, cart_orders=2)
    routing = lanewise.route(project)
    assert {tour.proof for tour in routing.tours} == {"Proven shortest for this cart"}
    assert (routing.lower_bound, routing.to_dict()["status"]) == (pytest.approx(90), "optimal")
    assert routing.proof == "Proven shortest, however the carts are loaded"
    assert routing.only(["O1"]).lower_bound is None
    listings = {listing.title: listing.rows for listing in picking_report(project, routing).listings}
    assert {row[-1] for row in listings["Tours"]} == {"Proven shortest for this cart"}
    assert listings["Whole plan"] == [(2, 90, 90, routing.proof)]


def test_proven_tours_on_first_come_carts_do_not_prove_the_plan():
    routing = lanewise.route(day_in_corridor(FOUR, cart_orders=2), method="nearest-bin")
    assert (routing.lower_bound, routing.status) == (None, "feasible")
    assert routing.proof == "Not proven shortest: other carts might walk less"


def test_the_bound_counts_on_no_bin_where_the_search_weighs_only_some(monkeypatch):
    monkeypatch.setattr(batching, "_MOST_CHOICES", 1)
    project = day_in_corridor({"O1": "C"}, cart_orders=2)
    stock = [Stock("X", place, 1.0) for place in "BW"]
    routing = lanewise.route(project.with_tables(orders=[*project.orders, OrderLine("O2", "X")], stock=stock))
    assert routing.lower_bound == pytest.approx(80)


def test_the_bounds_of_waves_add_up():
    project = due_at(day_in_corridor(FOUR, cart_orders=4, wave_hours=1), O1="09:00", O2="10:00", O3="10:01")
    routing = lanewise.route(project)
    assert (len(routing.tours), routing.status) == (3, "optimal")


def test_pick_sheets_say_which_tote():
    project = day_in_corridor(FOUR, cart_orders=2)
    _, totes, picks = picking_report(project, lanewise.route(project)).chapters[0].blocks
    assert totes.rows == [(1, "O1", 1, 1), (2, "O3", 1, 1)]
    column = [field.title for field in picks.fields].index("Tote")
    assert [(row[1], row[column]) for row in picks.rows] == [("B", 2), ("C", 1)]


def test_the_sheet_of_one_order_keeps_its_tours_number():
    project = day_in_corridor(FOUR, cart_orders=2)
    [sheet] = picking_report(project, lanewise.route(project), "O4").chapters
    assert (sheet.title, sheet.lead[0].split(" · ")[0]) == ("Tour 2", "Tour 2 of 2")


def test_only_orders_of_one_wave_share_a_cart():
    project = due_at(day_in_corridor(FOUR, cart_orders=4, wave_hours=1), O1="09:00", O2="10:00", O3="10:01")
    assert carts(lanewise.route(project)) == [("O1", "O2"), ("O3",), ("O4",)]


def test_locations_are_chosen_with_the_carts():
    """O2 alone would go west, and then be no partner for O1."""
    project = day_in_corridor({"O1": "C", "O3": "W"}, cart_orders=2)
    lines = [*project.orders, OrderLine("O2", "X"), OrderLine("O4", "X")]
    routing = lanewise.route(
        project.with_tables(orders=lines, stock=[Stock("X", "W", 2.0), Stock("X", "B", 1.0)])
    )
    assert (routing.length, routing.shortages) == (90, ())


@pytest.mark.parametrize("measure", ["weight", "volume"])
def test_an_order_above_a_cart_is_split_with_the_least_walking(measure):
    project = day_in_corridor({"O1": "CWBW", "O2": "A"}, **{f"cart_{measure}": 20})
    project = project.with_tables(skus=[Sku(sku, **{measure: 10.0}) for sku in "abcw"])
    routing = lanewise.route(project)
    assert sorted((tour.length, tour.batched) for tour in routing.tours) == [
        (10, True),
        (20, False),
        (80, True),
    ]
    assert routing.lower_bound == 110
    assert "O1: trip 2 of 2" in picking_report(project, routing).chapters[1].lead


def test_a_unit_that_no_cart_can_carry_is_named_and_the_rest_is_routed():
    project = day_in_corridor({"O1": "AC"}, cart_weight=20).with_tables(skus=[Sku("c", weight=25.0)])
    routing = lanewise.route(project)
    [short] = routing.shortages
    assert short.reason == 'no cart can carry SKU "c": one unit has a weight of 25, and cart_weight is 20'
    assert routing.length == 20


def test_a_slip_in_the_units_is_refused():
    project = day_in_corridor({}, cart_weight=1).with_tables(
        orders=[OrderLine("O1", "a", "A", 1e9)], skus=[Sku("a", weight=1.0)]
    )
    with pytest.raises(lanewise.InputError, match="1,000,000,000 trips"):
        lanewise.route(project)


@pytest.mark.parametrize("method", ["auto", "as-listed"])
def test_one_way_aisles_keep_orders_apart(method):
    fork = day_in_corridor({"O1": "A", "O2": "W", "O3": "B"}, cart_orders=3, end_depot="Out")
    ways = [*fork.aisles, Aisle("nw", "West", "North", 10.0), Aisle("ne", "East", "North", 10.0)]
    fork = fork.with_tables(
        junctions=[*fork.junctions, Junction("North", 0.0, 9.0)],
        aisles=[aisle._replace(one_way=True) for aisle in ways],
        depots=[*fork.depots, Depot("Out", "North")],
    )
    routing = lanewise.route(fork, method=method)
    assert (routing.length, routing.shortages) == (90 if method == "auto" else 150, ())


def test_stop_leaves_no_order_half_picked():
    project = day_in_corridor({"O1": "ABC", "O2": "ABC"}, cart_weight=1)
    project = project.with_tables(skus=[Sku(sku, weight=1.0) for sku in "abc"])
    routing = Router(project).route("auto", Control(cancelled=lambda: True))
    assert (carts(routing), routing.lower_bound) == ([("O1",)] * 3, None)


@given(st.integers(0, 10**6), st.sampled_from(["auto", "nearest-bin"]))
def test_every_rule_holds_on_any_day(seed, method):
    rng = random.Random(seed)
    skus = {sku: Sku(sku, "", rng.choice([0.5, 2, 3, 9]), None, rng.choice([None, 1, 2])) for sku in "XYZ"}
    stock = [Stock(sku, place, rng.choice([1, 2.5, 6])) for sku in skus for place in rng.sample("ABCW", 2)]
    lines = [
        OrderLine(
            f"O{rng.randrange(4)}", row.sku, rng.choice(["", "", row.location]), rng.choice([0.1, 1, 3])
        )
        for row in rng.choices(stock, k=6)
    ]
    totes = rng.randint(1, 3)
    project = day_in_corridor({}, cart_orders=totes, cart_weight=8)
    project = project.with_tables(skus=skus.values(), stock=stock, orders=lines)
    routing = lanewise.route(project, method=method, time_limit=0.01)

    assert (routing.lower_bound or 0) <= routing.length + 1e-9
    wanted, left = Counter(), Counter({row[:2]: row.quantity for row in stock})
    for line in lines:
        wanted[line.order, line.sku] += line.quantity
    for tour in routing.tours:
        assert len(tour.orders) == len({stop.tote for stop in tour.stops}) <= totes
        assert sum(stop.quantity * skus[stop.sku].weight for stop in tour.stops) <= 8 + 1e-9
        classes = [skus[stop.sku].pick_class for stop in tour.stops if skus[stop.sku].pick_class]
        assert classes == sorted(classes)
        for stop in tour.stops:
            left[stop.sku, stop.location] -= stop.quantity
    for each in [*routing.shortages, *(stop for tour in routing.tours for stop in tour.stops)]:
        assert each.quantity > 0
        wanted[each.order, each.sku] -= each.quantity
    assert min(left.values()) > -1e-9
    assert max(map(abs, wanted.values())) < 1e-9
