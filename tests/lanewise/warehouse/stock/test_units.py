"""Lots, shelf life, packs, kits, pick faces, priorities and totes, one at a time."""

from datetime import datetime

import pytest

import lanewise
from lanewise import Refill, replenish
from lanewise.checks import find_problems
from lanewise.project.problems import InputError
from lanewise.project.results.routing import Stop
from lanewise.project.tables.warehouse import OrderLine, Stock
from lanewise.reports.picking import picking_report
from lanewise.warehouse.due_dates import due_dates, priorities, releases
from lanewise.warehouse.stock.verdicts import verdicts_on
from tests.support.sites import corridor, picks, with_faces

MARCH, APRIL, JUNE = (datetime(2027, month, 1) for month in (3, 4, 6))


def stops(project):
    return [stop for tour in lanewise.route(project).tours for stop in tour.stops]


def reasons(project):
    return [shortage.reason for shortage in lanewise.route(project).shortages]


def verdicts(project, row=0):
    found = verdicts_on(project, project.orders[row], lanewise.route(project).tours)
    return {each.candidate.location: (each.rule, each.reason) for each in found}


def test_a_pinned_line_gets_a_stop_for_each_lot():
    stock = [Stock("X", "A", 2.0, expiry=JUNE, lot="new"), Stock("X", "A", 2.0, expiry=APRIL, lot="old")]
    project = corridor(stock=stock, orders=[("O1", "X", "A", 3)], settings=[("stock_rule", "fefo")])
    assert {stop.lot: stop.quantity for stop in stops(project)} == {"old": 2, "new": 1}


def test_the_tour_chooses_among_the_bins_of_a_lot_and_is_proven():
    stock = [Stock("X", "W", lot="7"), Stock("X", "B", lot="7"), Stock("X", "A", lot="8"), Stock("Y", "C")]
    routing = lanewise.route(corridor(stock=stock, orders=[OrderLine("O1", "X", lot="7"), ("O1", "Y")]))
    assert (picks(routing), routing.status) == (["O1 X 1 B", "O1 Y 1 C"], "optimal")


@pytest.mark.parametrize("cart_orders", ["1", "2"])
def test_no_bound_is_too_high_where_the_lines_of_an_order_share_some_of_their_lots(cart_orders):
    stock = [Stock("X", "W", lot="7"), Stock("X", "B", lot="7"), Stock("X", "A", lot="8"), Stock("Y", "C")]
    orders = [OrderLine("O1", "X", lot="7"), ("O1", "X"), ("O1", "Y"), ("O2", "Y")]
    project = corridor(stock=stock, orders=orders, settings=[("cart_orders", cart_orders)])
    assert (lanewise.route(project, time_limit=1).lower_bound or 0) <= 160 / int(cart_orders)


def test_an_earlier_line_leaves_a_lot_to_the_one_that_asks_for_it():
    stock = [Stock("X", "A", 1.0, lot="7"), Stock("X", "C", 1.0, lot="8")]
    project = corridor(stock=stock, orders=[("O1", "X"), OrderLine("O2", "X", lot="7")])
    assert picks(lanewise.route(project)) == ["O1 X 1 C", "O2 X 1 A"]


def test_shortages_name_the_lot_the_shelf_life_and_the_kit():
    project = corridor(
        stock=[Stock("X", "A", 5.0, expiry=APRIL, lot="7")],
        kits=[("Set", "Y", 2)],
        orders=[
            OrderLine("O1", "X", lot="9"),
            OrderLine("O2", "X", min_shelf_days=32, release=MARCH),
            OrderLine("O3", "X", min_shelf_days=31, release=MARCH),
            ("O4", "Set"),
        ],
    )
    assert reasons(project) == [
        'lot "9" is not in the stock table',
        "5 would have less than 32 days left",
        'SKU "Y" is not in the stock table; it is a part of "Set"',
    ]


def test_the_release_decides_expiry_before_the_start_of_the_day():
    project = corridor(
        stock=[Stock("X", "A", 5.0, expiry=APRIL)],
        orders=[OrderLine("O1", "X", release=JUNE), ("O2", "X")],
        settings=[("day_start", "2027-03-01 08:00")],
    )
    assert reasons(project) == ["5 expired before 2027-06-01"]


def test_a_value_on_one_line_holds_for_the_order():
    lines = (OrderLine("O1", "X"), OrderLine("O1", "Y", release=MARCH.replace(hour=9), priority="high"))
    lines += (OrderLine("O2", "X"),)
    assert (due_dates(lines), releases(lines)) == ({"O1": MARCH}, {"O1": MARCH.replace(hour=9)})
    assert priorities(lines) == {"O1": 2, "O2": 3}


def test_among_numbers_a_blank_priority_comes_last():
    orders = [("O1", "X"), {"order": "O2", "sku": "X", "priority": 50}]
    assert picks(lanewise.route(corridor(stock=[("X", "A", 1)], orders=orders))) == ["O2 X 1 A"]


@pytest.mark.parametrize(("pieces", "text"), [(72, "3 Box (72)"), (74, "3 Box + 2 (74)"), (5, "5")])
def test_a_stop_counts_whole_packs(pieces, text):
    assert Stop("O1", "X", "A", pieces, 0, unit="Box", pack_size=24).amount == text


@pytest.mark.parametrize("cart_orders", ["1", "2"])
def test_stops_name_their_pack_and_kit(cart_orders):
    project = corridor(
        stock=[Stock("X", "A", 9.0, unit="box"), ("Y", "B"), ("Duo", "C", 0), ("Card", "W")],
        packs=[("X", "Box", 24)],
        kits=[("Set", "Duo", 3), ("Duo", "X", 2), ("Set", "X", 1), ("Set", "Card", 1), ("Card", "Y", 1)],
        orders=[OrderLine("O1", "X", quantity=3.0, unit="Box"), ("O2", "Set", "", 2)],
        settings=[("cart_orders", cart_orders)],
    )
    assert {(stop.order, stop.sku, stop.amount, stop.kit) for stop in stops(project)} == {
        ("O1", "X", "3 Box (72)", ""),
        ("O2", "X", "14", "Set"),
        ("O2", "Card", "2", "Set"),
    }


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"kits": [("K", "X"), ("K", "K")]}, 'kits, row 2: kit "K" contains itself;'),
        (
            {"kits": [("K", "L"), ("L", "M"), ("M", "K"), ("N", "K")]},
            'row 3: kit "M" contains itself through',
        ),
        (
            {"stock": [Stock("X", "A"), Stock("X", "B", unit="Tray")]},
            'stock, row 2: unit "Tray" is not defined',
        ),
        ({"packs": [("X", "Box", 6), ("X", "box", 8)]}, "packs, row 2: .* 6 pieces in an earlier row"),
    ],
)
def test_a_faulty_kit_or_pack_is_named_with_its_row(tables, message):
    with pytest.raises(InputError, match=message):
        lanewise.route(corridor(**tables))


@pytest.mark.parametrize("method", ["auto", "as-listed"])
@pytest.mark.parametrize("totes", [(3, 2, 2, 1), (5, 1, 3, 4), (2, 2, 2, 3, 3, 1, 1, 4, 1, 2)])
def test_no_cart_takes_more_totes_than_it_has_places(method, totes):
    orders = [OrderLine(str(n), "X", "ABC"[n % 3], totes=each) for n, each in enumerate(totes)]
    project = corridor(orders=orders, settings=[("cart_orders", "4")])
    routing = lanewise.route(project, method=method, time_limit=1)
    assert len(routing.orders) == len(totes)
    for tour in routing.tours:
        assert len(tour.orders) == 1 or sum(totes[int(order)] for order in tour.orders) <= 4
    assert any("a cart to itself" in each.cause for each in find_problems(project)) == (5 in totes)


def test_each_bin_is_told_the_rule_that_chose_it_or_passed_it_over():
    stock = [
        Stock("X", place, 4.0, expiry=day)
        for place, day in zip("ABCW", (APRIL, APRIL, APRIL, JUNE), strict=True)
    ]
    project = corridor(
        stock=stock, orders=[("O1", "X", "", 4), ("O2", "X")], settings=[("stock_rule", "fefo")]
    )
    project = with_faces(project, C=1, B=2)
    assert {place: rule for place, (rule, _) in verdicts(project).items()} == {
        "W": "Expires later",
        "A": "Reserve",
        "B": "Reserve",
        "C": "",
    }
    second = verdicts(project, 1)
    assert second["C"] == ("Used up", 'all 4 go to "O1"')
    assert second["B"][1].startswith('the stock in "C" goes first, but is used up; ')


def test_a_line_that_is_short_is_not_told_that_its_pick_face_had_enough():
    project = with_faces(
        corridor(stock=[("X", "C", 1), ("X", "A", 1)], orders=[("O1", "X", "A"), ("O2", "X", "", 2)]), C=1
    )
    assert verdicts(project, 1)["A"] == ("Used up", 'all 1 go to "O1"')


def test_a_face_is_filled_with_the_units_that_the_orders_would_take_from_the_reserve():
    stock = [
        Stock("X", "C", 2.0, expiry=MARCH),
        Stock("X", "A", 50.0, expiry=JUNE, lot="late"),
        Stock("X", "B", 5.0, 2.0, APRIL, lot="early"),
        *(Stock("Y", "C", 4.0), Stock("Y", "A", 9.0), Stock("Z", "C", 1.0), Stock("V", "C", 9.0)),
    ]
    orders = [("O1", "X", "", 9), ("O1", "Y", "", 4), ("O1", "Z"), ("O1", "V")]
    project = with_faces(corridor(stock=stock, orders=orders, settings=[("stock_rule", "fefo")]), C=1)
    assert replenish(project).refills == [
        Refill("X", "C", "B", "early", 3, True),
        Refill("X", "C", "A", "late", 4, True),
        Refill("Y", "C", "A", "", 4, False),
        Refill("Z", "C", "", "", 0, False),
    ]


def test_without_pick_faces_the_list_says_how_to_get_some():
    with pytest.raises(InputError, match="priority"):
        replenish(corridor())


@pytest.mark.parametrize(("day", "picked"), [(MARCH, "O1 Set 1 A"), (JUNE, "O1 X 2 B")])
def test_a_kit_whose_own_stock_has_expired_is_picked_as_its_parts(day, picked):
    stock = [Stock("Set", "A", 5.0, expiry=APRIL), ("X", "B")]
    project = corridor(stock=stock, kits=[("Set", "X", 2)], orders=[OrderLine("O1", "Set", due=day)])
    assert picks(lanewise.route(project)) == [picked]


def test_a_sheet_names_what_is_urgent_and_the_good_date_in_a_bin_with_an_expired_one():
    stock = [Stock("X", "A", 5.0, expiry=MARCH), Stock("X", "A", 5.0, expiry=JUNE)]
    project = corridor(stock=stock, orders=[OrderLine("O1", "X", due=APRIL, priority="urgent")])
    [sheet] = picking_report(project, lanewise.route(project)).chapters
    assert "Urgent: O1" in sheet.lead[0]
    assert "2027-06-01" in sheet.blocks[-1].rows[0]


@pytest.mark.parametrize("name", ["SET", "Set.", "\uff33et"])
def test_a_kit_that_would_lose_a_part_to_another_spelling_is_pointed_out(name):
    [problem] = find_problems(corridor(kits=[("Set", "X", 1), (name, "Y", 1)]))
    assert (problem.row, problem.severity) == (2, "warning")
    assert problem.cause.startswith(f'"{name}" and "Set" count as two kits')
