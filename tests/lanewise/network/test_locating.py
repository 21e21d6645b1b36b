import pytest

from lanewise.network.map.locating import beyond_doubt, locate, locate_hubs, place_hubs
from lanewise.project.project import Project
from lanewise.project.tables.network import Hub

GERMAN, AMERICAN = ["Hannover", "Leipzig", "Stuttgart"], ["Chicago", "Philadelphia", "Atlanta"]
BRITISH = ["Leeds", "Bristol", "Coventry"]


@pytest.mark.parametrize(
    ("name", "others", "latitude", "longitude"),
    [
        ("Fulda", GERMAN, 50.55, 9.68),
        ("Frankfurt (Oder)", GERMAN, 52.35, 14.55),
        ("FRANKFURT/MAIN", GERMAN, 50.11, 8.68),
        ("Muenchen", GERMAN, 48.14, 11.58),
        ("Cologne", GERMAN, 50.93, 6.95),
        ("Depot Kassel 2", GERMAN, 51.32, 9.5),
        ("D-36037 Fulda", GERMAN, 50.55, 9.68),
        ("01067", GERMAN, 51.06, 13.72),
        ("1012 AB", GERMAN, 52.37, 4.89),
        ("00-001", GERMAN, 52.23, 21.01),
        ("28001 Madrid", GERMAN, 40.42, -3.7),
        ("Harrisburg PA", AMERICAN, 40.27, -76.88),
        ("Dallas, TX", GERMAN, 32.78, -96.81),
        ("Dallas, Pennsylvania, USA", AMERICAN, 41.34, -75.96),
        ("Wilmington, DE", AMERICAN, 39.75, -75.55),
        ("St. Louis", AMERICAN, 38.63, -90.2),
        ("London, ON", AMERICAN, 42.98, -81.23),
        ("60601-1234", AMERICAN, 41.89, -87.62),
        ("Boston", AMERICAN, 42.36, -71.06),
        ("Boston", BRITISH, 52.98, -0.03),
        ("Daventry", BRITISH, 52.26, -1.16),
        ("nn11 8ql", BRITISH, 52.26, -1.16),
    ],
)
def test_a_place_is_found_beyond_doubt(name, others, latitude, longitude):
    place = beyond_doubt(locate([name, *others]))[name]
    assert place.position == pytest.approx((longitude, latitude), abs=0.1)


@pytest.mark.parametrize(
    ("name", "others", "doubt", "offered", "is_proposed"),
    [
        ("Springfield", AMERICAN, "Several places", "Springfield, Illinois, US", True),
        ("Corona", AMERICAN, "Several places", "Corona, California, US", True),
        ("Acme Yard 3", AMERICAN, "Only a village", "Acme, Pennsylvania, US", True),
        ("Kassel Nord", GERMAN, "Only part", "Kassel, Hesse, DE", True),
        ("80331 Hamburg", GERMAN, "lies elsewhere", "80331, DE", True),
        ("1067", GERMAN, "site's number", "01067, DE", True),
        ("Daventry", AMERICAN, "far from", "Daventry, England, GB", True),
        ("Dallas, VT", AMERICAN, "in that state", "Dallas, Texas, US", False),
        ("Hannovr", GERMAN, "spelt much like", "Hannover, Lower Saxony, DE", False),
        ("HAM", GERMAN, "a code", "Ham, Hauts-de-France, FR", False),
    ],
)
def test_a_doubt_is_named_with_the_places_to_choose_from(name, others, doubt, offered, is_proposed):
    location = locate([name, *others])[0]
    assert doubt in location.doubt
    assert offered in [place.title for place in location.candidates]
    assert (location.place is not None) == is_proposed
    assert not beyond_doubt([location])


@pytest.mark.parametrize(
    "name", ["", "A", "Hub 1", "Depot", "Central Hub", "Lager Mitte", "Xqzzyk", "\t,", "東", "9" * 5000]
)
def test_what_is_no_place_is_not_found(name):
    (location,) = locate([name])
    assert (location.place, location.doubt) == (None, "Not found")


def test_postcodes_that_several_countries_have_settle_on_one():
    found = locate(["36037", "34117", "20095", "80331", "50667", "04109"])
    assert {each.place.country for each in found} == {"DE"}


def test_hubs_with_a_position_keep_it_and_help_to_place_the_others():
    project = Project(hubs=(Hub("Paris", 52.5, -1.9), Hub("Boston", storage_capacity=4.0)))
    placed = place_hubs(project, beyond_doubt(locate_hubs(project)))
    assert placed.hubs == (project.hubs[0], Hub("Boston", 52.976, -0.027, 4.0))
