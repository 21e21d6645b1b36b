from dataclasses import replace
from itertools import combinations

import pytest
from hypothesis import assume, given

from solvers.picking.batching.swept_lengths import swept_lengths
from tests.solvers.picking import oracle
from tests.solvers.picking.floors import even_grid, random_list, tangles, with_alternating_one_way_aisles


@given(tangles(max_picks=5))
def test_every_cart_is_as_long_as_brute_force_finds(places):
    places = oracle.solvable(places)
    swept = swept_lengths(places, [[pick] for pick in places.picks])
    assume(swept and places.picks)
    totes = range(len(places.picks))
    carts = [cart for size in totes for cart in combinations(totes, size + 1)]
    shortest = [
        oracle.shortest_length(replace(places, picks=tuple(places.picks[tote] for tote in cart)))
        for cart in carts
    ]
    assert swept.of([(), *carts]) == pytest.approx([0, *shortest], rel=1e-5, abs=1e-5)


@pytest.mark.parametrize("layout", [even_grid(12, 12), with_alternating_one_way_aisles(even_grid(4, 2))])
def test_wide_and_one_way_layouts_are_declined(layout):
    places = random_list(layout, 3)
    assert swept_lengths(places, [places.picks]) is None
