import random

import numpy as np
import pytest

import lanewise
from lanewise.checks import find_problems
from lanewise.project.problems import InputError
from lanewise.project.tables.warehouse import Location
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.floor_plan.racks import racks_of
from lanewise.warehouse.layout import templates
from lanewise.warehouse.layout.aisles import draw_aisles
from lanewise.warehouse.layout.geometry import Motion
from lanewise.warehouse.layout.moving import move
from lanewise.warehouse.layout.naming import Naming
from lanewise.warehouse.layout.racking import Racking
from lanewise.warehouse.layout.selection import everything
from lanewise.warehouse.layout.templates import Hall, Parallel
from tests.support.plans import aisles_named, brute_force, ladder, with_order

RACKS = Racking(bay_width=2.0, levels=1), Naming()


def edited_ladder():
    site = draw_aisles(ladder(), [(10j, 10 + 10j)])
    site = move(site, aisles_named(site, "C"), Motion(3))
    return move(site, everything(site), Motion(degrees=30))


PARALLEL = {
    "three blocks": lambda: templates.parallel(Parallel(5, (5, 4), (11, 19, 9), depot="middle"), *RACKS),
    "unequal": lambda: templates.parallel(Parallel(5, shorter_by=(8, 8, 0, 0, 6)), *RACKS),
    "drawn": ladder,
    "edited": edited_ladder,
}
SITES = PARALLEL | {
    "one-way": lambda: templates.parallel(Parallel(4, one_way=True, depot="right"), *RACKS),
    "fishbone": lambda: templates.fishbone(Hall(50, 32), *RACKS),
    "flying V": lambda: templates.flying_v(Hall(50, 32), *RACKS),
    "chevron": lambda: templates.chevron(Hall(50, 32), *RACKS),
}


def orders_in(site):
    rng = random.Random(1)
    return [with_order(site, *(each.location for each in rng.sample(site.locations, 6))) for _ in range(4)]


@pytest.mark.parametrize("name", SITES)
def test_tours_match_brute_force(name):
    for site in orders_in(SITES[name]()):
        assert find_problems(site) == []
        assert lanewise.route(site).length == pytest.approx(brute_force(site))


@pytest.mark.parametrize("name", PARALLEL)
@pytest.mark.parametrize("policy", ["s-shape", "return", "midpoint", "largest-gap", "combined"])
def test_the_classic_policies_work_on_parallel_aisles(name, policy):
    site = orders_in(PARALLEL[name]())[0]
    [tour] = lanewise.route(site, method=policy).tours
    assert len(tour.stops) == 6
    assert tour.length >= brute_force(site) - 1e-6


def test_s_shape_on_a_drawn_layout_has_the_textbook_length():
    assert (
        lanewise.route(with_order(ladder(), "A-01-1", "C-01-1"), method="s-shape").length == 2 * 20 + 2 * 10
    )


@pytest.mark.parametrize("name", SITES)
@pytest.mark.parametrize("sides_known", [True, False])
def test_racks_keep_out_of_the_walkways_and_of_each_other(name, sides_known):
    site = SITES[name]()
    if not sides_known:
        site = site.with_tables(locations=[Location(*each[:3]) for each in site.locations])
    walkways, racks = floor_of(site).walkways, racks_of(floor_of(site))
    just_inside = 0.98 * racks.runs + 0.02 * racks.runs.mean(axis=1, keepdims=True)
    points = just_inside.reshape(-1, 2)
    gaps = np.hypot(*(walkways.points(*walkways.snap(points)[:2]) - points).T)
    assert gaps.min() >= 0.8 * racks.walkway_width / 2
    corners = racks.runs @ (1, 1j)
    relative = (points @ (1, 1j))[:, None] - corners[:, 0]
    along, across = ((relative / (corners[:, at] - corners[:, 0])).real for at in (1, 3))
    assert ((along > 0) & (along < 1) & (across > 0) & (across < 1)).sum(axis=1).max() == 1


@pytest.mark.parametrize(
    ("shape", "cause"),
    [(Parallel(shorter_by=(50,)), "more than its length"), (Parallel(block_lengths=(2,)), "No bay fits")],
)
def test_impossible_sizes_are_explained(shape, cause):
    with pytest.raises(InputError, match=cause):
        templates.parallel(shape, *RACKS)
