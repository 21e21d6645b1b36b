import math
from itertools import combinations

import pytest

from lanewise.network import edits
from lanewise.network.map.placement import placement_of
from lanewise.network.map.rates import Rates, fill_lanes, usual_rates
from lanewise.network.map.readings import find_places
from lanewise.project.project import Project
from lanewise.project.tables.network import Hub, Lane
from tests.support.networks import shuttle


@pytest.mark.parametrize(
    ("typed", "found"),
    [
        ("IZMIR", "İzmir, TR"),
        ("lodz", "Łódź, PL"),
        ("maastr", "Maastricht, NL"),
        ("valencia, es", "Valencia, ES"),
        ("koln", "Köln, DE"),
        ("cologne", "Cologne, DE"),
        ("münchen", "München, DE"),
        ("munich", "Munich, DE"),
        ("Milano", "Milano, IT"),
        ("Muenchen", "Muenchen, DE"),
        ("Wien", "Wien, AT"),
        ("Warsza", "Warsaw, PL"),
        ("Köl", "Köln, DE"),
        ("paris", "Paris, FR"),
    ],
)
def test_a_city_is_found_however_it_is_typed(typed, found):
    assert ", ".join(find_places(typed)[0][:2]) == found


def test_distances_on_the_map_are_great_circles():
    placement = placement_of(Project(hubs=(Hub("Equator", 0.0, 10.0), Hub("North", 60.0, 10.0))))
    assert placement.distance("Equator", "North") == pytest.approx(6371 * math.pi / 3)


def test_an_automatic_layout_keeps_hubs_apart_and_holds_still_under_a_drag():
    project = shuttle(hubs=[Hub(name) for name in "ABCDEFGH"])
    before = placement_of(project).points
    assert min(math.dist(*pair) for pair in combinations(before.values(), 2)) > 50
    after = placement_of(edits.move_hub(project, "A", (1.0, 2.0))).points
    assert after["A"] == (1, 2)
    assert all(after[name] == pytest.approx(before[name], abs=1e-3) for name in "BCDEFGH")


def test_filling_in_lanes_keeps_the_planners_own_figures_unless_asked():
    project = shuttle(hubs=[*shuttle().hubs, Hub("C", x=300.0, y=0.0), Hub("Nowhere")])
    rates = Rates(
        detour=1, speed=10, truck_hours=10, express_hours=20, truck_cost=2, express_cost=0.5, longest=250
    )
    filled = fill_lanes(project, rates)
    there = Lane("B", "C", 400, express_cost=100, truck_hours=10 + 14 + 10, express_hours=20, distance=200)
    measured = [lane._replace(distance=100) for lane in project.lanes]
    assert filled.lanes == (*measured, there, there._replace(origin="C", destination="B"))
    tolled = project.with_tables(lanes=[project.lanes[0]._replace(unit_cost=3.0)])
    assert fill_lanes(tolled, rates, reprice=True).lanes[0] == Lane(
        "A", "B", 200, express_cost=50, truck_hours=10, express_hours=10, unit_cost=3, distance=100
    )


def test_a_drawn_lane_is_priced_like_the_others():
    project = shuttle(hubs=[*shuttle().hubs, Hub("C", x=0.0, y=200.0)])
    lane = edits.add_lanes(project, [("A", "C")], usual_rates(project)).lanes[-1]
    assert (lane.truck_cost, lane.express_cost) == (100, 30)


def test_a_city_places_a_hub_of_its_name_and_never_replaces_a_namesake():
    spain, venezuela = find_places("Valencia, ES")[0], find_places("Valencia, VE")[0]
    project, _ = edits.add_city(Project(hubs=(Hub("Valencia", storage_capacity=5.0),)), spain)
    project, name = edits.add_city(project, venezuela)
    assert project.hubs[0] == Hub("Valencia", spain.latitude, spain.longitude, 5)
    assert name == project.hubs[1].hub == "Valencia 1"


def test_a_city_under_another_name_is_not_added_twice():
    project, _ = edits.add_city(Project(), find_places("Köln")[0])
    assert edits.add_city(project, find_places("Cologne")[0]) == (project, "Köln")


def test_hubs_on_both_sides_of_the_date_line_lie_side_by_side():
    project = Project(hubs=(Hub("Apia", -13.8, -171.8), Hub("Suva", -18.1, 178.4)))
    points = placement_of(project).points
    assert points["Apia"][0] - points["Suva"][0] == pytest.approx(9.8)
    assert edits.move_hub(project, "Suva", (185.0, 0.0)).hubs[1].longitude == -175
