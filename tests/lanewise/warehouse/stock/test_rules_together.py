"""One-way aisles, pick classes, dates, pins and carts at once, against brute force."""

import math
import random
from collections import Counter
from operator import sub

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import lanewise
from lanewise.project.edits import set_setting
from lanewise.project.results.routing import Comparison
from lanewise.project.tables.warehouse import Aisle, Depot, Junction, Location, OrderLine
from lanewise.warehouse.routing.router import Router
from lanewise.warehouse.stock import one_walk
from solvers.control import Control
from solvers.picking.methods import prepare
from tests.support.sites import corridor
from tests.support.stock_oracle import Oracle, tangled_warehouse

SEEDS = st.integers(0, 10**6)


@pytest.fixture(autouse=True, scope="module")
def _kernels():
    prepare()


def routed(project, method="auto", orders=None):
    """The search for carts is cut short, as its rules are on trial here and not its lengths."""
    settings = project.warehouse_settings
    seconds = 0.02 if settings.cart_orders > 1 or settings.cart_weight else 1.0
    return Router(project, orders).route(method, Control().within(seconds))


def picked(routing):
    units = Counter()
    for stop in (stop for tour in routing.tours for stop in tour.stops):
        units[stop.order, stop.sku, stop.location] += stop.quantity
    return units


def after(stocks, takes):
    """What may be left, and for each the least walking that leads there, once one of `takes` is taken."""
    result = {}
    for stock, walked in stocks.items():
        for take, length in takes:
            if min(left := tuple(map(sub, stock, take))) >= 0:
                result[left] = min(walked + length, result.get(left, math.inf))
    return result


def opening(project):
    return {tuple(row.quantity for row in project.stock): 0.0}


def assert_keeps_the_rules(project, routing):
    """Each tour can be walked and carried, and all are served from good stock with no unit used twice."""
    oracle, units, stocks = Oracle(project), picked(routing), opening(project)
    for tour in routing.tours:
        shortest = oracle.shortest(frozenset((stop.sku, stop.location) for stop in tour.stops))
        assert (tour.lower_bound or 0) - 1e-6 <= shortest <= tour.length + 1e-6
        assert sum(stop.quantity * oracle.skus[stop.sku].weight for stop in tour.stops) <= oracle.cart_weight
        assert len(tour.orders) <= project.warehouse_settings.cart_orders
    for order in oracle.queue():
        as_routed = [
            (take, 0)
            for take in oracle.takes(order)
            if all(
                oracle.units(take, row.sku, row.location) == units[order, row.sku, row.location]
                for row in project.stock
            )
        ]
        assert (stocks := after(stocks, as_routed))
    open_ = Counter({(line.order, line.sku): line.quantity for line in project.orders})
    for each in [*routing.shortages, *(stop for tour in routing.tours for stop in tour.stops)]:
        open_[each.order, each.sku] -= each.quantity
    assert not any(open_.values())


@given(SEEDS)
def test_each_order_gets_the_most_that_earlier_orders_can_leave_and_no_proof_is_false(seed):
    project = tangled_warehouse(seed)
    oracle, routing, stocks = Oracle(project), routed(project), opening(project)
    assert_keeps_the_rules(project, routing)
    for order in oracle.queue():
        got = [sum(n for key, n in picked(routing).items() if key[:2] == (order, sku)) for sku in "XYZ"]
        takes = [take for take in oracle.takes(order) if after(stocks, [(take, 0)])]
        assert sum(got) == max(map(sum, takes))
        alike = [take for take in takes if [oracle.units(take, sku) for sku in "XYZ"] == got]
        stocks = after(stocks, [(take, oracle.length(take)) for take in alike])
    if project.warehouse_settings.stock_rule == "shortest":
        assert (routing.lower_bound or 0) <= min(stocks.values()) + 1e-6


@given(SEEDS)
@example(262)  # An earlier order must give way within its date.
def test_no_earlier_date_is_left_that_a_tour_could_have_taken_instead(seed):
    project = set_setting(tangled_warehouse(seed), "stock_rule", "fifo")
    project = project.with_tables(stock={row[:2]: row for row in project.stock}.values())
    oracle, units = Oracle(project), picked(routed(project, "nearest-bin"))
    left = [
        row for row in project.stock if row.quantity > sum(n for k, n in units.items() if k[1:] == row[:2])
    ]
    for line in project.orders:
        stops = frozenset(key[1:] for key in units if key[0] == line.order)
        dates = [row.received for row in project.stock if row.sku == line.sku and row[:2] in stops]
        for row in left:
            if dates and oracle.may_take(line, row) and row.received < max(dates):
                assert oracle.shortest(stops | {row[:2]}) == math.inf


@given(SEEDS, st.sampled_from(["auto", "nearest-bin"]), st.sampled_from(["2", "3"]))
def test_batching_never_changes_what_is_short(seed, method, totes):
    project = tangled_warehouse(seed)
    batched = set_setting(project, "cart_orders", totes)
    routing = routed(batched, method)
    assert_keeps_the_rules(batched, routing)
    assert routing.shortages == routed(project, "nearest-bin").shortages


@given(SEEDS)
def test_orders_routed_again_one_by_one_never_share_a_unit(seed):
    project = tangled_warehouse(seed)
    comparison = Comparison({"auto": routed(project)})
    for order in random.Random(seed).sample(["O1", "O2", "O3"], 2):
        newer = routed(project.with_result("warehouse", comparison, project), orders=[order])
        comparison = comparison.updated_by(Comparison({"auto": newer}))
    assert_keeps_the_rules(project, comparison.routings["auto"])


@given(SEEDS)
def test_a_search_out_of_steps_keeps_the_rules_and_leaves_nothing_that_lies_on_the_walk(seed):
    project = tangled_warehouse(seed)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(one_walk, "_STEPS_IN_ALL", 0)
        patch.setattr(one_walk, "_STEPS_FOR_ANY_ORDER", 0)
        routing = routed(project, "nearest-bin")
    assert_keeps_the_rules(project, routing)
    oracle, units = Oracle(project), picked(routing)
    untouched = [row for row in project.stock if not any(key[1] == row.sku for key in units)]
    for line in project.orders:
        stops = frozenset(key[1:] for key in units if key[0] == line.order)
        for row in untouched:
            assert not oracle.may_take(line, row) or oracle.shortest(stops | {row[:2]}) == math.inf


@given(SEEDS)
def test_shuffling_rows_whose_order_has_no_meaning_changes_no_shortage_and_no_proven_length(seed):
    project, rng = tangled_warehouse(seed), random.Random(seed)
    names = "junctions", "aisles", "locations", "depots", "stock", "skus", "settings"
    tables = {name: getattr(project, name) for name in names}
    shuffled = project.with_tables(**{name: rng.sample(rows, len(rows)) for name, rows in tables.items()})
    one, other = routed(project), routed(shuffled)
    assert one.shortages == other.shortages
    assert (one.lower_bound or 0) <= other.length + 1e-6
    assert (other.lower_bound or 0) <= one.length + 1e-6


def test_a_location_midway_between_two_aisles_goes_to_the_same_one_in_any_row_order():
    project = corridor(
        junctions=[Junction(f"{x}{y}", float(x), float(y)) for x in (0, 4) for y in (0, 9)],
        aisles=[Aisle("A", "00", "09"), Aisle("B", "40", "49"), Aisle("front", "00", "40")],
        locations=[Location("P", x=2.0, y=6.0)],
        depots=[Depot("Pack", "00")],
        orders=[OrderLine("O1", "", "P")],
    )
    assert lanewise.route(project).length == 12
    assert lanewise.route(project.with_tables(aisles=project.aisles[::-1])).length == 12
