import random
from collections import Counter
from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lanewise
from lanewise.project.tables.settings import Setting
from lanewise.project.tables.warehouse import Aisle, Depot, Junction, Location, OrderLine, Stock
from lanewise.warehouse.routing.router import Router
from solvers.control import Control
from tests.support.sites import corridor

MAY, JUNE = datetime(2027, 5, 1), datetime(2027, 6, 1)


def picks(routing):
    return sorted((s.order, s.sku, s.location, s.quantity) for tour in routing.tours for s in tour.stops)


def wanting(**quantities):
    return [OrderLine("O1", sku, "", float(quantity)) for sku, quantity in quantities.items()]


def test_the_bin_is_chosen_with_the_tour_and_the_nearest_bin_is_the_baseline():
    project = corridor(stock=[Stock("X", "W"), Stock("X", "A"), Stock("Y", "B")], orders=wanting(X=1, Y=1))
    routings = Router(project).compare("auto", Control()).routings
    assert picks(routings["auto"]) == [("O1", "X", "A", 1), ("O1", "Y", "B", 1)]
    lengths = [
        (routings[name].length, routings[name].lower_bound) for name in ("auto", "nearest-bin", "as-listed")
    ]
    assert lengths == [(60, 60), (70, None), (70, None)]


def test_at_equal_length_fewer_stops_win():
    locations = [
        Location(code, aisle, 10.0) for code, aisle in (("A1", "east"), ("A2", "east"), ("W", "west"))
    ]
    stock = [Stock("X", "A1", 15.0), Stock("X", "A2", 15.0), Stock("X", "W", 25.0)]
    assert picks(lanewise.route(corridor(locations=locations, stock=stock, orders=wanting(X=20)))) == [
        ("O1", "X", "W", 20)
    ]


def test_fractions_add_up_exactly():
    stock = [Stock("X", "A", 0.1), Stock("X", "B", 0.2), Stock("X", "C", 5.0)]
    routing = lanewise.route(corridor(stock=stock, orders=wanting(X=0.3)))
    assert (picks(routing), routing.shortages) == ([("O1", "X", "A", 0.1), ("O1", "X", "B", 0.2)], ())


@pytest.mark.parametrize(("rule", "column"), [("fefo", "expiry"), ("fifo", "received")])
def test_the_earliest_date_goes_first_and_walking_decides_among_equals(rule, column):
    dates = {"C": MAY, "W": JUNE, "B": JUNE, "A": None}
    stock = [Stock("X", location, 4.0, **{column: date}) for location, date in dates.items()]
    project = corridor(stock=stock, orders=wanting(X=6), settings=[Setting("stock_rule", rule)])
    assert picks(lanewise.route(project)) == [("O1", "X", "B", 2), ("O1", "X", "C", 4)]


def test_a_reservation_beyond_its_row_holds_other_units_of_the_bin():
    project = corridor(
        stock=[Stock("X", "A", 5.0, 8.0, MAY), Stock("X", "A", 5.0, None, JUNE)], orders=wanting(X=5)
    )
    for rule in ("shortest", "fefo"):
        assert picks(lanewise.route(project.with_tables(settings=[Setting("stock_rule", rule)]))) == [
            ("O1", "X", "A", 2)
        ]


def test_a_tour_that_yields_stock_is_proven_but_the_total_is_not():
    orders = [OrderLine("Late", "X", "", 4.0), OrderLine("Soon", "X", "", 4.0, MAY)]
    project = corridor(stock=[Stock("X", "A", 5.0), Stock("X", "B", 5.0)], orders=orders)
    routing = lanewise.route(project)
    assert [(t.length, t.status, t.shares_stock) for t in routing.tours] == [
        (60, "optimal", True),
        (20, "optimal", False),
    ]
    assert routing.lower_bound is None
    assert lanewise.route(project, orders=["Late"]).length == 60


def test_an_order_routed_alone_leaves_what_standing_tours_take():
    stock = [Stock("X", "W", 1.0), Stock("X", "A", 1.0), Stock("Y", "B")]
    project = corridor(stock=stock, orders=[*wanting(X=1, Y=1), OrderLine("O2", "X")])
    routed = project.with_result("warehouse", Router(project).compare("auto", Control()), project)
    assert picks(lanewise.route(routed, orders=["O2"])) == [("O2", "X", "W", 1)]


def test_another_bin_is_found_when_one_way_aisles_part_the_nearest():
    project = corridor(
        junctions=[Junction("In", 0.0, 0.0), Junction("Out", 10.0, 0.0)],
        aisles=[Aisle("upper", "In", "Out", 10.0, True), Aisle("lower", "In", "Out", 12.0, True)],
        locations=[Location("U", "upper", 2.0), Location("L1", "lower", 4.0), Location("L2", "lower", 5.0)],
        depots=[Depot("In", "In"), Depot("Out", "Out")],
        settings=[Setting("end_depot", "Out")],
        stock=[Stock("X", "U"), Stock("X", "L2"), Stock("Y", "L1")],
        orders=wanting(X=1, Y=1),
    )
    assert picks(lanewise.route(project)) == [("O1", "X", "L2", 1), ("O1", "Y", "L1", 1)]


@given(st.integers(0, 2**32), st.sampled_from(["shortest", "fefo"]))
def test_no_bin_is_overdrawn_nothing_is_short_needlessly_and_row_order_does_not_matter(seed, rule):
    rng = random.Random(seed)
    stock = [
        Stock(sku, location, rng.choice([0.0, 1.0, 2.5, 4.0]), None, rng.choice([None, MAY, JUNE]))
        for sku in "XY"
        for location in [*"ABCW", *rng.sample("ABCW", 2)]
    ]
    orders = [
        OrderLine(
            f"O{rng.randrange(3)}",
            rng.choice("XY"),
            rng.choice(["", "", "", "A"]),
            rng.choice([1.0, 3.5, 6.0]),
        )
        for _ in range(6)
    ]
    project = corridor(stock=stock, orders=orders, settings=[Setting("stock_rule", rule)])
    routing = lanewise.route(project)
    left, open_ = Counter(), Counter()
    for row in stock:
        left[row.sku, row.location] += row.quantity
    for line in orders:
        open_[line.order, line.sku] += line.quantity
    for order, sku, location, quantity in picks(routing):
        left[sku, location] -= quantity
        open_[order, sku] -= quantity
    assert min(left.values()) >= 0
    for shortage in routing.shortages:
        open_[shortage.order, shortage.sku] -= shortage.quantity
        assert left[shortage.sku, "A"] == 0
    assert not any(open_.values())
    assert picks(lanewise.route(project.with_tables(stock=rng.sample(stock, len(stock))))) == picks(routing)
