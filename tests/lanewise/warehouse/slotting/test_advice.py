import json
import random
from datetime import datetime, timedelta

import pytest

import lanewise
from lanewise.cli.main import run
from lanewise.project.edits import set_setting
from lanewise.project.fingerprint import fingerprint
from lanewise.project.results.slotting import Advice, Move
from lanewise.project.tables.warehouse import Aisle, Junction, Location, OrderLine, Sku, Stock
from lanewise.reports.slotting import slotting_report
from lanewise.warehouse.slotting.advice import TOO_LITTLE_HISTORY, advise
from lanewise.warehouse.slotting.history import cut_history, day_by_day, only
from lanewise.warehouse.slotting.moving import (
    current_advice,
    follow_advice,
    lock_bins,
    move_stock,
    with_advice,
)
from solvers.control import Control
from tests.support.sites import corridor, day_in_corridor, fork


def pairs(project, moves=None):
    return [move.locations for move in lanewise.slot(project, moves=moves).moves]


def with_bins(project, column, **values):
    rows = [
        row._replace(**{column: values[row.location]}) if row.location in values else row
        for row in project.locations
    ]
    return project.with_tables(locations=rows)


def best_seller(**tables):
    """SKU c lies farthest away, and is all that is ordered."""
    orders = [OrderLine(f"O{number}", "c") for number in range(3)]
    return corridor(**{"orders": orders, "stock": [Stock("c", "C", 9.0)]} | tables)


def weeks(*days, **tables):
    """Each day has 30 orders for the SKU that it names. Each of a, b, c and w lies in its namesake."""
    orders = [
        OrderLine(f"O{day}-{order}", sku, release=datetime(2027, 3, 1) + timedelta(day))
        for day, sku in enumerate(days)
        for order in range(30)
    ]
    return corridor(orders=orders, stock=[Stock(code.lower(), code) for code in "ABCW"], **tables)


def test_a_best_seller_goes_to_the_front_with_its_lots_and_its_pinned_lines():
    stock = [Stock("c", "C", 1.0, lot="1"), Stock("c", "C", 9.0, lot="2"), Stock("d", "C", 4.0)]
    project = best_seller(stock=stock, orders=[OrderLine("O1", "c", "C"), OrderLine("O2", "c", lot="1")])
    advice = lanewise.slot(project)
    assert advice.moves == (Move("C", "W", ("c", "d"), saving=140, tours=2),)
    assert (advice.holdout, advice.notes) == (None, (TOO_LITTLE_HISTORY,))
    moved = follow_advice(with_advice(project, advice))
    assert [row.location for row in (*moved.stock, *moved.orders)] == ["W", "W", "W", "W", ""]
    assert lanewise.route(moved).length == advice.length - advice.saving == 20


@pytest.mark.parametrize(
    ("column", "values", "expected"),
    [
        ("zone", {"B": "Chilled", "C": "Chilled"}, [("C", "B")]),
        ("priority", {"A": 1.0, "C": 1.0}, [("C", "A")]),
        ("pickable", {"W": False}, [("C", "A")]),
        ("locked", {"W": True}, [("C", "A")]),
        ("locked", {"C": True}, []),
        ("capacity", {"W": 0.89, "A": 0.9}, [("C", "A")]),
    ],
)
def test_goods_go_only_where_the_bins_allow(column, values, expected):
    assert pairs(with_bins(best_seller(skus=[Sku("c", volume=0.1)]), column, **values)) == expected


def test_a_drawn_zone_holds_too():
    project = best_seller().with_tables(zones=[{"zone": "Cold", "x": 35, "y": 0, "width": 20, "height": 20}])
    assert pairs(project) == [("C", "B")]


def test_packs_count_as_their_pieces_against_capacity():
    project = best_seller(
        stock=[Stock("c", "C", 1.0, unit="Box")], packs=[("c", "Box", 9)], skus=[Sku("c", volume=1)]
    )
    assert pairs(with_bins(project, "capacity", W=8.0)) == [("C", "A")]


def test_goods_of_unknown_volume_go_to_no_smaller_bin():
    advice = lanewise.slot(with_bins(best_seller(), "capacity", W=4.0, A=5.0, C=5.0))
    assert [move.locations for move in advice.moves] == [("C", "A")]
    assert advice.notes[-1].startswith("The goods in 1 bin lack a quantity or a volume")


def test_a_bin_near_on_the_plan_is_far_if_it_is_upstairs():
    site = best_seller()
    project = site.with_tables(
        junctions=[*site.junctions, Junction("Top", 0.0, 0.0, "1"), Junction("End", 5.0, 0.0, "1")],
        aisles=[*site.aisles, Aisle("stair", "Middle", "Top", 50.0), Aisle("loft", "Top", "End")],
        locations=[*site.locations, Location("U", "loft", 1.0), Location("V", "loft", 2.0)],
        stock=[Stock("c", "V")],
    )
    assert pairs(project) == [("V", "W")]


def test_a_swap_is_two_moves():
    project = weeks("c")
    assert [pairs(project, moves) for moves in (0, 1)] == [[], []]
    assert sorted(pairs(project, 2)) == [("C", "W"), ("W", "C")]


def test_a_best_seller_counts_though_its_stock_has_run_out():
    project = weeks("c").with_tables(stock=[Stock("c", "C", 1.0), Stock("b", "B")])
    advice = lanewise.slot(
        project.with_tables(orders=[*project.orders, OrderLine("P", "b"), OrderLine("Q", "b")])
    )
    assert dict(move.locations for move in advice.moves) == {"C": "W", "B": "A"}
    assert "short on 29 order lines" in advice.notes[-1]


def test_the_saving_on_new_orders_comes_from_days_that_the_search_did_not_see():
    steady, fickle = (lanewise.slot(weeks(*days), moves=2).holdout for days in ("cccccc", "ccccww"))
    assert (steady.earlier_orders, steady.later_orders, steady.first_day) == (120, 60, "2027-03-05")
    assert (steady.length, steady.curve) == (60 * 80, ((2, 60 * 10),))
    assert (fickle.length, fickle.curve) == (60 * 10, ((2, 60 * 80),))


def test_an_undated_history_is_cut_by_row_and_a_short_one_not_at_all():
    project = weeks(*"cccccc")
    cut = cut_history(project.with_tables(orders=[line._replace(release=None) for line in project.orders]))
    assert (min(cut.later), len(cut.later), cut.first_day) == ("O4-0", 60, "")
    assert cut_history(weeks(*"ccc")) is None


def test_each_day_has_carts_of_its_own_and_routing_gives_the_promised_figure():
    project = only(weeks(*"cc", settings=[("cart_orders", "8")]), ["O0-0", "O0-1", "O1-0"])
    advice = lanewise.slot(project, moves=2)
    assert (advice.length, advice.saving) == (2 * 80, 2 * 70)
    assert lanewise.route(move_stock(project, advice.moves)).length == 2 * 10


def test_stock_expires_by_each_order_s_own_day():
    project = weeks(*"cc", settings=[("day_start", "2027-03-01 08:00")])
    project = project.with_tables(stock=[Stock("c", "C", expiry=datetime(2027, 3, 1))])
    assert {short.order[:2] for short in lanewise.route(day_by_day(project)).shortages} == {"O1"}


@pytest.mark.parametrize("name", ["site.lanewise", "site.xlsx", "site"])
def test_advice_that_is_partly_followed_is_saved_and_holds_until_another_edit(name, tmp_path):
    project = day_in_corridor({"O1": "C", "O2": "C", "O3": "B"})
    lanewise.save(follow_advice(with_advice(project, lanewise.slot(project)), [0]), tmp_path / name)
    reopened = lanewise.load(tmp_path / name)
    assert [move.applied for move in current_advice(reopened).moves] == [True, False]
    assert [line.location for line in follow_advice(reopened).orders] == ["W", "W", "A"]
    assert current_advice(lock_bins(set_setting(reopened, "pickers", "2"), ["C"]))
    assert current_advice(lock_bins(reopened, ["A"])) is None
    assert current_advice(set_setting(reopened, "cart_orders", "2")) is None


def test_a_swap_of_the_first_release_is_followed_both_ways():
    project = day_in_corridor({"O1": "C", "O2": "A"})
    old = Advice((Move("C", "A", ("c",), ("a",), 60, 2),), 60, 100, fingerprint(project, "warehouse"))
    moved = follow_advice(with_advice(project, old))
    assert (old.move_count, [line.location for line in moved.orders]) == (2, ["A", "C"])
    assert follow_advice(moved).orders == moved.orders


@pytest.mark.parametrize("empty", [0, 8])
def test_every_step_of_the_list_goes_to_a_place_that_is_empty(empty):
    rng, codes = random.Random(empty), [f"L{number}" for number in range(40)]
    stock = [Stock(code.lower(), code) for code in rng.sample(codes, 40 - empty)]
    project = corridor(
        locations=[Location(code, "east", 1.0 + number // 2) for number, code in enumerate(codes)],
        stock=stock,
        orders=[OrderLine(f"O{number}", rng.choice(stock[: 1 + number // 2]).sku) for number in range(60)],
    )
    advice, held = lanewise.slot(project), {row.location: row.sku for row in stock}
    rows = slotting_report(project, advice).listings[0].rows
    assert len(rows) > advice.move_count > 10
    for _, sku, source, target, _ in rows:
        assert (held.pop(source), target in held) == (sku, False)
        held[target] = sku
    assert held == {row.location: row.sku for row in move_stock(project, advice.moves).stock}


def test_no_order_is_spread_over_two_branches_that_no_tour_joins():
    site = fork()
    project = site.with_tables(
        junctions=[*site.junctions, Junction("N", 0.0, 20.0), Junction("S", 0.0, -20.0)],
        aisles=[*site.aisles, Aisle("north", "In", "N"), Aisle("south", "In", "S")],
        locations=[
            Location(code, aisle, 9.0)
            for code, aisle in zip("ULPQ", ("upper", "lower", "north", "south"), strict=True)
        ],
        orders=[OrderLine("O1", "p", "P"), OrderLine("O1", "q", "Q")],
    )
    advice = lanewise.slot(project)
    moved = lanewise.route(move_stock(project, advice.moves))
    assert (len(advice.moves), moved.length, moved.shortages) == (1, advice.length - 18, ())


def test_stop_keeps_the_moves_once_they_have_been_checked():
    def stopped_at(word):
        steps = []
        control = Control(cancelled=lambda: any(word in each.step for each in steps), observer=steps.append)
        return advise(weeks(*"cccccc"), 2, control)

    assert stopped_at("Routing") is None
    advice = stopped_at("later")
    assert (advice.move_count, advice.holdout, advice.notes[0][:7]) == (2, None, "Stopped")


def test_orders_that_are_all_short_give_no_moves():
    assert lanewise.slot(best_seller(stock=[Stock("c", "C", 0.0)])).moves == ()


def test_the_command_prints_the_moves_and_what_they_save(tmp_path, capsys):
    lanewise.save(best_seller(), tmp_path / "site")
    assert run(["slot", str(tmp_path / "site"), "--moves", "1", "--json"], None) == 0
    printed = json.loads(capsys.readouterr().out)
    assert (printed["moves"], printed["saving"]) == (
        [{"from": "C", "to": "W", "skus": ["c"], "round": 1}],
        210,
    )
    assert run(["slot", str(tmp_path / "site"), "--out", str(tmp_path / "moves.xlsx")], None) == 0
    assert (
        "1 move. The listed moves bring all orders to 30 m, 88 % less than 240 m." in capsys.readouterr().out
    )
    assert run(["slot", str(tmp_path / "site"), "--moves", "-1"], None) == 2
