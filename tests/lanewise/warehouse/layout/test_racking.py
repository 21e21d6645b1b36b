import pytest

from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import Stock
from lanewise.warehouse.layout.aisles import draw_aisles, reverse_aisles
from lanewise.warehouse.layout.naming import Naming, renumber
from lanewise.warehouse.layout.patterns import count_on
from lanewise.warehouse.layout.racking import Racking, place_racks
from tests.support.plans import aisles_named, ladder, places, with_order

TWO_BAYS = Racking(bay_width=4.0, bays=2, levels=1)


def racked(naming, racking=TWO_BAYS):
    """An aisle from 0, 10 down to 0, 0, and its codes: the left side from the front, then the right."""
    site = place_racks(draw_aisles(Project(), [(10j, 0j)]), [0], racking, naming)
    return sorted(places(site), key=lambda code: (places(site)[code][2], places(site)[code][1], code))


@pytest.mark.parametrize(
    ("first", "steps", "value"),
    [("08", 2, "10"), ("001", 0, "001"), ("99", 1, "100"), ("Y", 2, "AA"), ("az", 1, "ba"), ("L/R", 1, "R")],
)
def test_a_field_counts_in_the_style_of_its_first_value(first, steps, value):
    assert count_on(first, steps) == value


@pytest.mark.parametrize(
    ("naming", "codes"),
    [
        (Naming("A-{aisle:01}-{bay:01}-{level:3}"), "A-01-01-3 A-01-03-3 A-01-02-3 A-01-04-3"),
        (Naming("{bay:1}", "odd right, even left"), "2 4 1 3"),
        (Naming("{bay:1}", count_from="back"), "4 2 3 1"),
        (Naming("{side}{bay:a}", "each side alike"), "La Lb Ra Rb"),
        (Naming("{bay:10}", "up left, down right"), "10 11 13 12"),
    ],
)
def test_numbering(naming, codes):
    assert racked(naming) == codes.split()


def test_levels_and_one_side():
    racking = TWO_BAYS._replace(sides="right", levels=2)
    assert racked(Naming("{bay:1}{level:A}"), racking) == ["2A", "2B", "4A", "4B"]


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        ("{bay", "no partner"),
        ("{row}{bay}", "is no field"),
        ("{bay}{bay}", "stands twice"),
        ("{bay:1a}", "cannot count"),
        ("{aisle}", "needs a {bay}"),
        ("{aisle}{bay}", "Several locations"),
    ],
)
def test_a_bad_pattern_is_explained(pattern, cause):
    with pytest.raises(InputError, match=cause):
        racked(Naming(pattern), TWO_BAYS._replace(levels=2))


def test_numbers_run_on_across_a_cross_aisle_whichever_way_the_stretches_point():
    site = draw_aisles(ladder(), [(10j, 10 + 10j)])
    site = reverse_aisles(site, aisles_named(ladder(), "A"))
    found = places(place_racks(site, aisles_named(site, "A").aisle_numbers(site), TWO_BAYS, Naming()))
    assert [found[f"A-0{bay}-1"][1:3] for bay in (1, 3, 5, 8)] == [
        (3.25, -1),
        (6.75, -1),
        (13.25, -1),
        (16.75, 1),
    ]


def test_a_new_aisle_takes_the_next_free_letter():
    site = draw_aisles(ladder(), [(15 + 0j, 15 + 20j)])
    site = place_racks(site, [len(site.aisles) - 1], TWO_BAYS, Naming())
    assert site.locations[-1][:2] == ("D-04-1", "D")


def test_renumbering_leaves_stock_and_orders_in_their_bins_even_where_codes_swap():
    site = with_order(ladder(), "A-01-1").with_tables(stock=[Stock("X", "C-16-1")])
    after = renumber(site, [0, 1, 2], Naming(last_aisle_first=True))
    assert (after.orders[0].location, after.stock[0].location) == ("C-01-1", "A-16-1")
    assert places(after)["C-01-1"] == places(site)["A-01-1"]
    assert [aisle.aisle for aisle in after.aisles[:3]] == ["C", "B", "A"]


def test_renumbering_never_takes_a_code_that_is_in_use():
    with pytest.raises(InputError, match='"B-01-1" would stand twice'):
        renumber(ladder(), [0], Naming("B-{bay}-{level}"))


def test_racks_on_the_rim_of_a_hall_stand_in_line_with_the_others():
    """The walkways of so wide a hall need more room than the end gap, except on the outer sides."""
    upright = [(complex(x, 0), complex(x, 20)) for x in (0, 10, 20)]
    site = draw_aisles(Project(), [*upright, (0j, 20 + 0j), (20j, 20 + 20j)])
    site = place_racks(site, [0, 1, 2], Racking(levels=1), Naming())
    assert len(site.locations) == 3 * 2 * 5
    assert len({location.offset for location in site.locations}) == 5
