from datetime import datetime

import pytest

import lanewise
from lanewise.project.tables.settings import Setting
from lanewise.project.tables.warehouse import Aisle, Depot, Junction, Location, OrderLine, Sku, Stock
from tests.support.sites import fork, picks


def lines(**orders):
    """One unit of each SKU, such as `O1="XY"`."""
    return [OrderLine(order, sku) for order, skus in orders.items() for sku in skus]


def test_a_bin_is_chosen_that_keeps_the_classes_in_order():
    project = fork(
        skus=[Sku("H", pick_class=1), Sku("G", pick_class=2)],
        stock=[Stock("H", "U1", 2.0), Stock("H", "U3", 9.0), Stock("G", "U2", 1.0)],
        orders=lines(O1="GH"),
    )
    routing = lanewise.route(project)
    assert (picks(routing), routing.shortages) == (["O1 G 1 U2", "O1 H 1 U1"], ())


def test_a_unit_that_one_tour_cannot_fetch_is_free_for_the_next_order():
    stock = [Stock("X", "U1", 1.0), Stock("Y", "L1", 1.0)]
    routing = lanewise.route(fork(stock=stock, orders=lines(O1="XY", O2="X", O3="Y")))
    assert picks(routing) == ["O1 X 1 U1", "O3 Y 1 L1"]
    assert [(short.order, short.reason) for short in routing.shortages] == [
        ("O1", 'one-way aisles keep location "L1" off a tour through the other picks'),
        ("O2", "lines that come first take from the 1 in stock"),
    ]


def test_a_shortage_with_two_causes_names_both():
    stock = [Stock("X", "U1", 2.0), Stock("X", "L1", 1.0)]
    [short] = lanewise.route(fork(stock=stock, orders=[OrderLine("O1", "X", "", 5.0)])).shortages
    reason = 'one-way aisles keep location "L1" off a tour through the other picks; only 3 in stock'
    assert (short.quantity, short.reason) == (3, reason)


def test_an_earlier_order_takes_the_other_branch_if_that_serves_a_later_one():
    stock = [Stock("X", "U1", 1.0), Stock("X", "L1", 1.0), Stock("Y", "U2", 1.0)]
    project = fork(stock=stock, orders=lines(O1="X", O2="XY"))
    assert picks(lanewise.route(project)) == ["O1 X 1 L1", "O2 X 1 U1", "O2 Y 1 U2"]
    assert picks(lanewise.route(project, orders=["O1"])) == ["O1 X 1 L1"]


def test_a_later_date_is_taken_rather_than_nothing():
    may, june = datetime(2027, 5, 1), datetime(2027, 6, 1)
    project = fork(
        stock=[Stock("X", "L1", expiry=may), Stock("X", "U1", expiry=june), Stock("Y", "U2")],
        orders=lines(O1="XY", O2="X"),
        settings=[Setting("stock_rule", "fefo")],
    )
    assert picks(lanewise.route(project)) == ["O1 X 1 U1", "O1 Y 1 U2", "O2 X 1 L1"]


def test_units_that_no_cart_can_carry_are_free_for_an_order_that_takes_less():
    project = fork(
        skus=[Sku("X", weight=10.0)],
        stock=[Stock("X", "U1", 2.0)],
        orders=[OrderLine("O1", "X", "", 2.0), OrderLine("O2", "X", "", 0.5)],
        settings=[Setting("cart_weight", "6")],
    )
    assert picks(lanewise.route(project)) == ["O2 X 0.5 U1"]


@pytest.mark.parametrize("totes", ["1", "3"])
def test_the_trips_of_one_order_may_take_different_branches(totes):
    ways = [
        ("00", "10", 2),
        ("01", "11", 2),
        ("01", "02", 10),
        ("02", "12", 1),
        ("10", "11", 2),
        ("11", "12", 10),
    ]
    project = fork(
        junctions=[Junction(f"{x}{y}", 4.0 * x, 10.0 * y) for x in (0, 1) for y in (0, 1, 2)],
        aisles=[Aisle(f"{a}-{b}", a, b, float(length), b != "11" or a != "01") for a, b, length in ways],
        locations=[Location("P", "11-12", 2.5), Location("Q", "01-11", 1.5), Location("R", "02-12", 0.75)],
        depots=[Depot("In", "00"), Depot("Out", "12")],
        skus=[Sku("light", weight=1.0), Sku("heavy", weight=3.0)],
        stock=[Stock("light", "P", 1.0), Stock("light", "R", 2.0)],
        orders=[OrderLine("O1", "heavy", "Q", 4.0), OrderLine("O1", "light", "", 3.0)],
        settings=[Setting("cart_orders", totes), Setting("cart_weight", "3")],
    )
    routing = lanewise.route(project)
    assert (routing.length, routing.shortages) == (91, ())
