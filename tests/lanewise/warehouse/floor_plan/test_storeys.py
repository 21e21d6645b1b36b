import itertools
import random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lanewise
from lanewise.checks import find_problems
from lanewise.project.problems import InputError
from lanewise.project.tables.drawing import Wall, Zone
from lanewise.project.tables.warehouse import AISLES, Location, OrderLine
from lanewise.warehouse.day import heat_map
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.floor_plan.racks import racks_of
from lanewise.warehouse.floor_plan.site import site_of
from lanewise.warehouse.floor_plan.storeys import in_order
from lanewise.warehouse.floor_plan.zones import location_zones
from lanewise.warehouse.layout import storeys
from lanewise.warehouse.layout.aisles import delete, draw_aisles
from lanewise.warehouse.layout.cross_aisles import with_cross_aisles
from lanewise.warehouse.layout.geometry import Motion
from lanewise.warehouse.layout.moving import move
from lanewise.warehouse.layout.naming import Naming
from lanewise.warehouse.layout.racking import Racking, place_racks
from lanewise.warehouse.layout.selection import Selection, everything
from solvers.control import Control, UnsuitableMethodError
from solvers.picking.graph import pick_graph
from solvers.picking.sweep.dynamic_program import swept_tour
from solvers.picking.sweep.plan import sweep_for
from tests.support.plans import ladder


def two_floors():
    return storeys.add_stair(storeys.copy_storey(ladder(), 0, "Upper"), (0, 0j), (1, 0j), 12.0)


def drawn(site, storey):
    floor = floor_of(site).on(storey)
    return sorted(floor.walkways.segments().round(6).tolist()), sorted(racks_of(floor).bays.round(6).tolist())


@pytest.mark.parametrize(
    "names",
    [
        ("-1", "0", "2", "10"),
        ("UG", "EG", "1. OG", "2. OG"),
        ("Basement", "", "Mezzanine", "First", "Second"),
    ],
)
def test_floors_go_by_their_names_unless_they_are_listed(names):
    assert in_order(reversed(names)) == names
    listed = tuple(filter(None, reversed(names)))
    assert in_order(listed, listed) == listed


def test_a_copy_lies_on_top_with_codes_of_its_own():
    site = two_floors()
    assert drawn(site, 0) == drawn(site, 1) == drawn(ladder(), 0)
    assert len({row.location for row in site.locations}) == 2 * len(ladder().locations)
    assert [problem for problem in find_problems(site) if problem.table != "orders"] == []


def test_edits_leave_the_other_floor_alone():
    site = two_floors()
    crossed = draw_aisles(site, [(10j, 10 + 10j), (0j, 10 + 20j)], storey=1)
    assert drawn(crossed, 1) == drawn(draw_aisles(ladder(), [(10j, 10 + 10j), (0j, 10 + 20j)]), 0)
    moved = move(site, everything(site, 1), Motion(2 + 3j))
    for edited in (crossed, moved):
        assert drawn(edited, 0) == drawn(site, 0)
        assert [aisle.length for aisle in edited.aisles if aisle.aisle == "Stairs 1"] == [12]


def test_racks_find_room_on_their_own_floor():
    site = draw_aisles(
        storeys.add_storey(ladder(), "Upper", 0), [(1 - 5j, 1 + 30j), (6 - 5j, 6 + 30j)], storey=1
    )
    alone = draw_aisles(lanewise.Project(), [(1 - 5j, 1 + 30j), (6 - 5j, 6 + 30j)])
    racked = place_racks(site, floor_of(site).walkways.aisles_on(1).tolist(), Racking(), Naming())
    assert drawn(racked, 1) == drawn(place_racks(alone, [0, 1], Racking(), Naming()), 0)


def test_floors_are_renamed_swapped_and_deleted_with_all_that_is_on_them():
    site = two_floors().with_tables(walls=[Wall(0, 0, 1, 1), Wall(0, 0, 2, 2, "Upper")])
    swapped = storeys.lower_storey(storeys.rename_storey(site, 1, "Cellar"), 1)
    assert floor_of(swapped).walkways.storeys == ("Cellar", "Ground")
    assert [wall.floor for wall in swapped.walls] == ["Ground", "Cellar"]
    left = storeys.delete_storey(swapped, 0)
    assert (left.aisles, left.locations, len(left.walls)) == (ladder().aisles, ladder().locations, 1)
    with pytest.raises(InputError, match="already"):
        storeys.rename_storey(site, 1, "ground")


def test_an_aisle_drawn_through_a_bare_landing_meets_the_stairs():
    site = two_floors()
    bare = delete(site, Selection.of(AISLES, everything(site, 1)[AISLES]))
    assert len(floor_of(draw_aisles(bare, [(-5 + 0j, 5 + 0j)], storey=1)).on(1).layout.ends) == 2


def test_cross_aisles_are_varied_on_each_floor():
    site = with_cross_aisles(two_floors(), 3)
    assert drawn(site, 0) == drawn(site, 1) == drawn(with_cross_aisles(ladder(), 3), 0)
    with pytest.raises(InputError, match='"Stairs 2" arrives in a cross aisle'):
        with_cross_aisles(storeys.add_stair(site, (0, 2 + 10j), (1, 2 + 10j), 9.0), 2)


def test_a_stair_without_a_length_and_a_bin_without_a_floor_are_named():
    site = two_floors()
    site = site.with_tables(
        aisles=[aisle._replace(length=None) for aisle in site.aisles],
        locations=[
            Location("Up", x=1, y=5, floor="Upper"),
            Location("Lost", x=1, y=5),
            Location("Odd", x=1, y=5, floor="9"),
        ],
    )
    errors = {(p.table, p.row, p.column) for p in find_problems(site) if p.severity == "error" and p.row}
    assert errors == {
        ("aisles", len(site.aisles), "length"),
        ("locations", 2, "floor"),
        ("locations", 3, "floor"),
    }
    assert floor_of(site).storey.tolist() == [1, -1, -1]


def test_a_drawn_zone_takes_the_locations_of_its_floor_that_name_none():
    site = two_floors()
    site = site.with_tables(
        zones=[Zone("Chilled", 0, 10, 5, 30, floor="Upper")],
        locations=[*site.locations, Location("Own", x=1, y=5, floor="Upper", zone="Locked")],
    )
    zones = location_zones(site)
    assert zones.pop("Own") == "Locked"
    assert zones == {row.location: "Chilled" for row in site.locations if row.aisle == "D"} != {}


def test_policies_refuse_and_heat_keeps_to_its_floor():
    site = two_floors()
    site = site.with_tables(orders=[OrderLine("O1", "", site.locations[-1].location)])
    with pytest.raises((UnsuitableMethodError, InputError), match="made for one floor"):
        lanewise.route(site, method="s-shape")
    routing, floor = lanewise.route(site), floor_of(site)
    assert [heat_map.picks(floor.on(storey), routing).counts.sum() for storey in (0, 1)] == [0, 1]


def distances(site):
    """Work out the distances between locations and junctions from the tables alone."""
    graph, at = nx.MultiDiGraph(), {row.junction: complex(row.x, row.y) for row in site.junctions}
    for aisle in site.aisles:
        length = aisle.length or abs(at[aisle.start] - at[aisle.end])
        along = sorted((row.offset, row.location) for row in site.locations if row.aisle == aisle.aisle)
        for (near, one), (far, other) in itertools.pairwise([(0, aisle.start), *along, (length, aisle.end)]):
            graph.add_edge(one, other, weight=far - near)
            if not aisle.one_way:
                graph.add_edge(other, one, weight=far - near)
    return dict(nx.all_pairs_dijkstra_path_length(graph))


@settings(max_examples=12)
@given(st.integers(0, 10**6))
def test_tours_through_stacked_floors_are_as_short_as_brute_force(seed):
    rng, site = random.Random(seed), two_floors()
    site = storeys.add_stair(storeys.copy_storey(site, 1, "Top"), (1, 10 + 20j), (2, 10 + 20j), 7.0)
    for _ in range(rng.randint(0, 4)):
        ends = [
            (storey, complex(rng.choice([0, 5, 10]), rng.choice([0, 10, 20])))
            for storey in rng.sample(range(3), 2)
        ]
        site = storeys.add_stair(site, *ends, rng.uniform(1, 20))
    codes = rng.sample([row.location for row in site.locations], 6)
    site = site.with_tables(orders=[OrderLine("O1", "", code) for code in codes])
    between, depot = distances(site), site.depots[0].junction
    best = min(
        sum(between[one][other] for one, other in itertools.pairwise([depot, *order, depot]))
        for order in itertools.permutations(codes)
    )
    routing = lanewise.route(site)
    assert (routing.length, routing.status) == (pytest.approx(best), "optimal")
    problem = site_of(site).tour_problem(("", code) for code in codes)
    assert swept_tour(pick_graph(problem), sweep_for(problem), Control()).length == pytest.approx(best)


def test_a_floor_without_stairs_is_one_warning():
    [problem] = [each for each in find_problems(storeys.copy_storey(ladder(), 0, "Upper")) if each.row]
    assert problem.cause.startswith(f"no stairs or lift lead to Upper, so its {len(ladder().locations)} loc")


def test_a_floor_or_a_zone_in_two_spellings_is_pointed_out():
    site = two_floors()
    site = site.with_tables(
        junctions=[*site.junctions[:-1], site.junctions[-1]._replace(floor="UPPER")],
        locations=[row._replace(zone="Dry" if at else "Dry.") for at, row in enumerate(site.locations)],
        settings=[("zone_picking", "yes")],
    )
    causes = " ".join(problem.cause for problem in find_problems(site))
    assert '"UPPER" and "Upper" count as two floors' in causes
    assert 'and "Dry." are picked as two zones' in causes
