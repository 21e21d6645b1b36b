import pytest

from lanewise.checks import find_problems
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.settings import Setting
from lanewise.project.tables.warehouse import DEPOTS, LOCATIONS, Aisle, Junction, Location
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.layout.aisles import (
    add_junction,
    delete,
    draw_aisles,
    join_aisles,
    place_depot,
    reverse_aisles,
)
from lanewise.warehouse.layout.clipboard import extract, from_text, paste, to_text
from lanewise.warehouse.layout.geometry import Motion
from lanewise.warehouse.layout.lines import cross_aisle_at
from lanewise.warehouse.layout.measuring import WalksFrom
from lanewise.warehouse.layout.moving import move, reshape_aisles, set_walking_length
from lanewise.warehouse.layout.selection import Selection, everything
from lanewise.warehouse.layout.snapping import Snapper
from tests.support.plans import aisles_named, junction_at, ladder, places, with_order


def crossed():
    return draw_aisles(ladder(), [(10j, 10 + 10j)], "Middle ")


def flagged(site, code, **flags):
    return site.with_tables(
        aisles=[each._replace(**flags) if each.aisle == code else each for each in site.aisles]
    )


@pytest.mark.parametrize(
    ("second", "junctions", "aisles"),
    [
        ((5 - 5j, 5 + 5j), 5, 4),  # Crossing.
        ((5 + 0j, 5 + 5j), 4, 3),  # Touching.
        ((10 + 0j, 10 + 5j), 3, 2),  # End to end.
        ((5 + 0j, 15 + 0j), 4, 3),  # Overlapping.
        ((10 + 0j, 0j), 2, 1),  # The same again.
        ((1j, 10 + 1j), 4, 2),  # Apart.
    ],
)
def test_aisles_that_meet_share_a_junction(second, junctions, aisles):
    site = draw_aisles(draw_aisles(Project(), [(0j, 10 + 0j)]), [second])
    assert (len(site.junctions), len(site.aisles)) == (junctions, aisles)


def test_three_aisles_through_one_point_get_one_junction():
    site = draw_aisles(Project(), [(-1 + 0j, 1 + 0j), (-1j, 1j), (-1 - 1j, 1 + 1j)])
    assert (len(site.junctions), len(site.aisles)) == (7, 6)


def test_locations_stay_put_through_split_reverse_and_join():
    split, _ = add_junction(ladder(), 5 + 8j)
    assert [each.aisle for each in split.locations if each.location == "B-07-1"] == ["B.2"]
    turned = reverse_aisles(split, aisles_named(ladder(), "B"))
    joined = join_aisles(turned, aisles_named(turned, "B"))
    assert places(split) == places(turned) == places(joined) == places(ladder())
    assert len(joined.aisles) == len(ladder().aisles)


def test_a_walking_length_is_shared_out_and_added_up():
    ramp = set_walking_length(ladder(), aisles_named(ladder(), "B"), 40.0)
    split, _ = add_junction(ramp, 5 + 5j)
    assert [each.length for each in split.aisles if each.aisle.startswith("B")] == [10, 30]
    assert places(split) == places(ladder())
    assert join_aisles(split, junction_at(split, 5, 5)) == ramp


def test_unlike_stretches_are_not_joined():
    split = flagged(add_junction(ladder(), 5 + 8j)[0], "B.2", closed=True)
    with pytest.raises(InputError, match="Nothing can be joined"):
        join_aisles(split, aisles_named(split, "B"))


def test_deleting_a_cross_aisle_makes_the_block_whole_again():
    assert delete(crossed(), aisles_named(crossed(), "Middle 1")) == ladder()


def test_deleting_an_aisle_with_its_junctions_spares_the_aisles_beside_it():
    site = ladder()
    banded = aisles_named(site, "Cross 2") | junction_at(site, 5, 20)
    assert places(delete(site, banded)) == places(site)
    assert "B" not in {each.aisle for each in delete(site, junction_at(site, 5, 20)).locations}


def test_deleting_takes_along_what_depends_on_it():
    site = ladder().with_tables(settings=[Setting("start_depot", "Depot 1")])
    assert {each.aisle for each in delete(site, aisles_named(site, "C")).locations} == {"A", "B"}
    assert delete(site, Selection.of(DEPOTS, [0])).settings == ()
    assert delete(site, everything(site)) == Project()


def test_a_moved_aisle_takes_its_locations_along_even_past_its_neighbour():
    moved = move(ladder(), aisles_named(ladder(), "B"), Motion(9))
    assert places(moved) == {
        code: (x + 9 * code.startswith("B"), *rest) for code, (x, *rest) in places(ladder()).items()
    }
    assert floor_of(moved).layout.length.sum() == 3 * 20 + 2 * 14


def test_racks_stay_put_when_a_cross_aisle_slides_past_them():
    site = reverse_aisles(crossed(), aisles_named(crossed(), "B"))
    assert places(move(site, aisles_named(site, "Middle 1"), Motion(-6j))) == places(ladder())


def test_racks_keep_their_place_in_a_longer_aisle_and_shrink_with_a_shorter_one():
    site = ladder()
    assert places(move(site, aisles_named(site, "Cross 1"), Motion(-4j))) == places(site)
    assert places(reshape_aisles(site, aisles_named(site, "C"), length=10))["C-15-1"] == (10, 8.5, -1, 0)
    with pytest.raises(InputError, match="no room"):
        move(site, junction_at(site, 10, 20), Motion(-20j))


def test_a_lift_between_two_junctions_on_one_point_survives_a_move():
    site = ladder()
    site = site.with_tables(
        junctions=[*site.junctions, Junction("Upstairs", 0, 0)],
        aisles=[*site.aisles, Aisle("Lift", "J1", "Upstairs", 30)],
    )
    assert move(site, everything(site), Motion(5)).aisles == site.aisles


def test_a_quarter_turn_turns_the_racks_too():
    assert places(move(ladder(), everything(ladder()), Motion(degrees=90)))["B-01-1"] == (-3, 5, 0, -1)


def test_a_bay_dragged_to_another_aisle_belongs_to_it():
    assert move(ladder(), Selection.of(LOCATIONS, [0]), Motion(5 + 1j)).locations[0][:4] == (
        "A-01-1",
        "B",
        4,
        "left",
    )


def test_a_location_given_by_x_and_y_goes_with_its_aisle():
    site = ladder().with_tables(locations=[Location("Loose", x=11.0, y=7.0)])
    assert places(move(site, aisles_named(site, "C"), Motion(20))) == {"Loose": (30, 7, 1, 0)}


def test_a_cross_aisle_passes_between_bays_and_through_one_block_only():
    two = paste(ladder(), ladder(), Motion(40))
    assert cross_aisle_at(two, 4 + 8.7j, grid=0.5) == pytest.approx((8j, 10 + 8j))
    assert cross_aisle_at(two, 4 + 30j, grid=0.5) is None


def test_a_copy_gets_the_next_codes_and_what_was_cut_keeps_its_own():
    site = ladder()
    fragment = from_text(to_text(extract(site, everything(site))))
    twice = paste(site, fragment, Motion(10 + 20j))
    assert places(twice)["E-01-1"] == (15, 23, -1, 0)
    assert find_problems(with_order(twice, "F-16-1")) == []
    assert paste(Project(), fragment, Motion()) == site
    with pytest.raises(InputError, match="no part of a layout"):
        from_text('{"junctions": [["J", "east", "0"]]}')


def test_a_depot_needs_an_aisle():
    assert len(place_depot(ladder(), 2 + 0j).aisles) == len(ladder().aisles) + 1
    with pytest.raises(InputError, match="no aisle here"):
        place_depot(ladder(), 2 + 2j)


@pytest.mark.parametrize(
    ("point", "origin", "expected"),
    [
        (5.2 + 20.3j, None, 5 + 20j),  # A junction.
        (5.3 + 7.2j, None, 5 + 7j),  # An aisle.
        (31.2 + 33.7j, None, 31 + 34j),  # The grid.
        (37.2 + 30.5j, 30.3 + 30.3j, 37.3 + 30.3j),  # Level, and a round length.
        (10.2 + 6.1j, 5 + 1.3j, 10 + 6.3j),  # Diagonally on to an aisle.
    ],
)
def test_snapping(point, origin, expected):
    assert Snapper(ladder(), grid=1).snap(point, 0.5, origin).point == pytest.approx(expected)


def test_a_measured_walk_keeps_to_one_way_and_closed_aisles():
    def walk(site):
        return WalksFrom(floor_of(site).walkways, 5 + 6j).to(5 + 4j)

    assert walk(ladder()).length == 2
    assert walk(flagged(ladder(), "B", one_way=True)).length == 14 + 5 + 20 + 5 + 4
    assert walk(flagged(ladder(), "B", closed=True)) is None


def test_one_way_traps_are_listed():
    site = flagged(
        draw_aisles(with_order(ladder(), "A-01-1"), [(10 + 0j, 20 + 0j)], "Spur "), "Spur 1", one_way=True
    )
    [trap] = find_problems(site)
    assert (trap.table, trap.row) == ("aisles", len(site.aisles))
    assert '"Spur 1" is a trap' in trap.cause
    [dead] = find_problems(reverse_aisles(site, aisles_named(site, "Spur 1")))
    assert "cannot be entered" in dead.cause
