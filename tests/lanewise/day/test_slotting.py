import random
from itertools import combinations

import pytest

import lanewise
from lanewise.day.slotting import Move, advise, apply_moves
from lanewise.layout import templates
from lanewise.layout.naming import Naming
from lanewise.layout.racking import Racking
from lanewise.tables.warehouse import OrderLine, Stock
from solvers.control import Control
from tests.support.sites import day_in_corridor


def advice_for(project):
    return advise(project, lanewise.route(project), Control())


def test_a_best_seller_goes_to_the_front_and_pinned_lines_follow():
    project = day_in_corridor({"O1": "C", "O2": "C", "O3": "W"}).with_tables(stock=[Stock("c", "C", 9.0)])
    advice = advice_for(project)
    assert advice.moves == (Move("C", "A", ("c",), (), saving=120, tours=2),)
    moved = apply_moves(project, advice.moves)
    assert (moved.stock, lanewise.route(moved).length) == ((Stock("c", "A", 9.0),), advice.length - 120)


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

    def saving(*moves):
        return advice.length - lanewise.route(apply_moves(project, moves)).length

    assert [move.saving for move in advice.moves] == pytest.approx(list(map(saving, advice.moves)))
    assert advice.saving == pytest.approx(saving(*advice.moves))
    assert advice.moves[0].saving == pytest.approx(max(map(saving, combinations(places, 2))))
