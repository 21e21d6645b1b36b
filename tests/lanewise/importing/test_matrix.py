import pytest

from lanewise.importing.matrix import read_matrix
from lanewise.network.map.matrix_lanes import QUANTITIES, lanes_from_matrix
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.network import Hub, Lane
from tests.support.networks import shuttle

KM, MILES, COST, HOURS = QUANTITIES[:4]
PAIRS = {("A", "B"): 10, ("A", "C"): 20, ("B", "C"): 30}


def matrix(text, hubs=()):
    return read_matrix([line.split(";") for line in text.split("|")], hubs)


def test_a_square_matrix_has_no_lane_for_a_blank_a_dash_or_a_zero():
    square = matrix("Rates|from/to;a;B;C|A;5;10;-|B;11;0;0|C;;€ 31;x", ["A"])
    assert not square.is_triangular
    assert square.figures() == {("A", "B"): 10, ("B", "A"): 11, ("C", "B"): 31}


@pytest.mark.parametrize("hubs", [("A", "B"), ("Aalen", "Bonn")])
def test_of_codes_and_names_those_of_the_hubs_are_taken(hubs):
    both = matrix(";;A;B|;;Aalen;Bonn|A;Aalen;;5|B;Bonn;6;", hubs)
    assert both.figures() == {hubs: 5, hubs[::-1]: 6}


def test_a_name_is_the_same_however_its_accents_are_stored():
    assert matrix(";Ko\u0308ln;Ulm|Köln;;5|Ulm;6;").figures() == {("Köln", "Ulm"): 5, ("Ulm", "Köln"): 6}


@pytest.mark.parametrize(
    "text",
    [
        ";A;B;C|A;;10;20|B;;;30|C",
        ";A;B;C|A;0|B;10;0|C;20;30;0",
        "km;B;C|A;10;20|B;-;30",
        "A;B;C|A;-;10;20|B;-;-;30|C;-;-;-",
        ";km;;B;C;Total|;A;;10;20;30|;B;;-;30;30|;Total;;10;50;60",
        "A|10;B|20;30;C",
        "km;B;C|A;1E+01;2.0E+01|B;0E+00;3E+01",
        ";To|From;A;B;C|A;;10;20|B;;;30",
        "Rates|;North;;South|;A;B;C|A;;10;20|B;;;30",
        ";A;B;C|;km;km;km|A;;10;20|B;;;30",
        ";34117;36037;89073|;A;B;C|A;;10;20|B;;;30",
        ";A;B;C|;Aalen;Bonn;Celle|A;;10;20|B;;;30",
        ";;To|;;A;B;C|From;A;;10;20|;B;;;30",
    ],
)
def test_a_triangle_gives_both_ways(text):
    assert matrix(text).is_triangular
    assert matrix(text).figures(both_ways=True) == PAIRS | {ends[::-1]: km for ends, km in PAIRS.items()}


@pytest.mark.parametrize(
    "text",
    [
        "from;to;truck_cost|A;B;10|B;A;10",
        "A;B;10|B;C;10",
        "A;B;10;1|B;A;10;1",
        "1;2;10|2;1;10",
        "10;1|20;2",
        "hub;latitude;longitude|A;50;9|B;51;8",
        ";sku;quantity|0;17;2|1;18;3",
        "A",
        ";Report|hub;latitude;longitude|A;50;9|B;51;8",
        ";;Cost;Time|from;to;truck;hours|A;B;10;1|B;A;10;1",
        ";;Cost;Time|;;truck;hours|A;B;10;1|B;A;10;1",
    ],
)
def test_a_list_is_no_matrix(text):
    assert matrix(text, ["A", "B"]) is None


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (";A;B|A;;ten|B;10;", 'Cell C2, from A to B: "ten" is not a number'),
        (";A;B|A;;10|B;-4;", 'Cell B3, from B to A: "-4" is negative'),
        (";A;B|A;;10;7|B;4;", "Cell D2 is filled in, but"),
        (";A;B|A;;10|a;;12", "several rows"),
        (";P;Q|A;ask;call|B;1;2|C;3;4", 'Cell B2, from A to P: "ask" is not a number'),
        (";A;A;B;B|;km;h;km;h|A;;;10;1|B;10;1", "several columns"),
    ],
)
def test_a_bad_cell_is_named(text, fault):
    with pytest.raises(InputError, match=fault):
        matrix(text).figures()


def test_a_separator_is_settled_by_the_other_cells_or_else_asked_about():
    settled, unsettled = matrix(";A;B|A;;1.200|B;7,5;"), matrix(";A;B|A;;1.200|B;7;")
    assert (settled.ambiguous_number, settled.figures()["A", "B"]) == ("", 1200)
    assert (unsettled.ambiguous_number, unsettled.figures(mark="point")["A", "B"]) == ("1.200", 1.2)


def test_an_existing_lane_keeps_its_other_columns():
    project = shuttle()
    outcome = lanes_from_matrix(project, {("A", "B"): 100}, MILES)
    assert outcome.project.lanes == (project.lanes[0]._replace(distance=160.93), project.lanes[1])
    hours = matrix(";A;B|A;;3:30|B;;").figures(are_hours=True)
    timed = lanes_from_matrix(project, hours, HOURS).project.lanes[0]
    assert timed == project.lanes[0]._replace(truck_time=None, truck_hours=3.5)


def test_a_new_lane_is_priced_by_the_rates_and_never_free():
    made = lanes_from_matrix(Project(), {("Kassel", "X"): 140}, KM).project
    assert made.lanes == (Lane("Kassel", "X", 168, None, 28, None, 2, 2, distance=140),)
    assert [(hub.hub, hub.latitude is None) for hub in made.hubs] == [("Kassel", False), ("X", True)]
    unplaced = Project(hubs=(Hub("A"), Hub("B")))
    assert lanes_from_matrix(unplaced, {("A", "B"): 2}, HOURS)[1:] == (0, 0, 1)
    assert lanes_from_matrix(unplaced, {("A", "B"): 90}, COST).project.lanes == (Lane("A", "B", 90),)
