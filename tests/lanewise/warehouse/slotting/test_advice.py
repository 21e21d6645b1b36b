import random
from itertools import combinations

import pytest

import lanewise
from lanewise.project.edits import set_setting
from lanewise.project.results.slotting import Move
from lanewise.project.tables.warehouse import Aisle, Junction, Location, OrderLine, Stock
from lanewise.reports.slotting import slotting_report
from lanewise.warehouse.layout import templates
from lanewise.warehouse.layout.naming import Naming
from lanewise.warehouse.layout.racking import Racking
from lanewise.warehouse.slotting.advice import (
    advise,
    current_advice,
    exchange_stock,
    follow_advice,
    with_advice,
)
from solvers.control import Control
from tests.support.sites import day_in_corridor, fork


def advice_for(project):
    return advise(project, lanewise.route(project), Control())


def test_a_best_seller_goes_to_the_front_and_pinned_lines_follow():
    project = day_in_corridor({"O1": "C", "O2": "C", "O3": "W"}).with_tables(stock=[Stock("c", "C", 9.0)])
    advice = advice_for(project)
    assert advice.moves == (Move("C", "A", ("c",), (), saving=120, tours=2),)
    moved = follow_advice(with_advice(project, advice), advice.moves)
    assert (moved.stock, lanewise.route(moved).length) == ((Stock("c", "A", 9.0),), advice.length - 120)


@pytest.mark.parametrize("name", ["site.lanewise", "site.xlsx", "site"])
def test_advice_that_is_partly_followed_is_saved_and_holds_until_another_edit(name, tmp_path):
    project = day_in_corridor({"O1": "C", "O2": "C", "O3": "B"})
    advice = advice_for(project)
    lanewise.save(follow_advice(with_advice(project, advice), advice.moves[:1]), tmp_path / name)
    reopened = lanewise.load(tmp_path / name)
    moves = current_advice(reopened).moves
    assert [move.applied for move in moves] == [True, False]
    assert [line.location for line in follow_advice(reopened, moves).orders] == ["W", "W", "A"]
    assert current_advice(set_setting(reopened, "pickers", "2"))
    assert current_advice(set_setting(reopened, "cart_orders", "2")) is None


def test_the_moves_are_listed_for_whoever_carries_them():
    report = slotting_report(advice_for(day_in_corridor({"O1": "C", "O2": "C", "O3": "B"})), "m")
    assert report.listings[0].rows == [("c", "C", "W", "", 140), ("b", "B", "A", "", 40)]
    assert report.chapters[0].lead[:2] == ["2 moves together", "180 m less walking"]


def test_nothing_goes_where_it_cannot_be_picked():
    project = day_in_corridor({"O1": "B"})
    shut = [row._replace(pickable=row.location in "BC") for row in project.locations]
    assert advice_for(project.with_tables(locations=shut)).moves == ()


@pytest.mark.parametrize("one_way", [False, True])
def test_savings_are_what_routing_again_gives_and_the_first_is_the_best(one_way):
    shape = templates.Parallel(aisles=4, block_lengths=(9.0,), one_way=one_way)
    site, rng = templates.parallel(shape, Racking(bay_width=3.0, levels=1), Naming()), random.Random(1)
    places = [row.location for row in site.locations][::2]
    stock = [Stock(f"S{number}", place) for number, place in enumerate(places[1:])]
    lines = [OrderLine(f"O{order}", row.sku) for order in range(5) for row in rng.sample(stock, 2)]
    locations = [row for row in site.locations if row.location in places]
    project = site.with_tables(locations=locations, stock=stock, orders=lines)
    advice = advice_for(project)

    def saving(*pairs):
        return advice.length - lanewise.route(exchange_stock(project, pairs)).length

    pairs = [move.locations for move in advice.moves]
    assert [move.saving for move in advice.moves] == pytest.approx(list(map(saving, pairs)))
    assert advice.saving == pytest.approx(saving(*pairs))
    assert advice.moves[0].saving == pytest.approx(max(map(saving, combinations(places, 2))))


def test_moves_that_together_would_put_one_tour_on_two_branches_are_not_both_advised():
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
    advice = advice_for(project)
    moved = lanewise.route(follow_advice(with_advice(project, advice), advice.moves))
    assert (len(advice.moves), moved.length, moved.shortages) == (1, advice.length - 18, ())


def test_chilled_goods_stay_in_their_zone():
    project = day_in_corridor({"O1": "C"})
    zoned = [row._replace(zone="Chilled" if row.location in "BC" else "") for row in project.locations]
    assert [move.locations for move in advice_for(project.with_tables(locations=zoned)).moves] == [("C", "B")]
