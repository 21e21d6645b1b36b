import pytest

from lanewise.checks import find_problems
from lanewise.project.tables.settings import Setting
from lanewise.project.tables.warehouse import Aisle, Depot, Junction, Location, OrderLine, Stock
from tests.support.sites import corridor

BASE = corridor()


def test_a_sound_project_has_no_problems():
    assert find_problems(BASE) == []


@pytest.mark.parametrize(
    ("table", "row", "severity", "message"),
    [
        (
            "aisles",
            Aisle("north", "Middle", "N"),
            "error",
            'aisles, row 3: junction "N" is not in the junctions',
        ),
        ("aisles", Aisle("loop", "East", "East"), "error", 'aisles, row 3: "loop" starts and ends at'),
        ("aisles", Aisle("flat", "East", "West", 0.0), "error", "aisles, row 3: length 0 must be above 0"),
        (
            "junctions",
            Junction("East", 50.0, 0.0),
            "error",
            'junctions, row 4: junction "East" is listed twice',
        ),
        (
            "locations",
            Location("D", "east", 50.5),
            "error",
            'locations, row 5: offset 50.5 of "D" is outside',
        ),
        ("locations", Location("D", "east", -1.0), "error", 'locations, row 5: offset -1 of "D" is outside'),
        ("locations", Location("D", "east"), "error", 'locations, row 5: "D" has no place'),
        ("locations", Location("D", "up", 1.0), "error", 'locations, row 5: aisle "up" is not in the aisles'),
        ("depots", Depot("", "East"), "error", "depots, row 2: depot is blank"),
        ("orders", OrderLine("O2", "X", "A", -1.0), "error", "orders, row 4: quantity -1 is negative"),
        ("orders", OrderLine("O2"), "error", "orders, row 4: the line names neither a SKU nor a location"),
        (
            "orders",
            OrderLine("O2", "", "Q"),
            "warning",
            'orders, row 4: location "Q" is not in the locations',
        ),
        ("stock", Stock("X", "A", -2.0), "error", "stock, row 1: quantity -2 is negative"),
        ("settings", Setting("end_depot", "Dock"), "error", 'settings, row 1: end_depot "Dock" is not in'),
        (
            "settings",
            Setting("walking_speed", "0"),
            "error",
            "settings, row 1: walking_speed 0 must be above",
        ),
        (
            "settings",
            Setting("stock_rule", "lifo"),
            "error",
            'settings, row 1: stock_rule "lifo" is not shortest,',
        ),
        ("settings", Setting("walk_speed", "2"), "warning", 'settings, row 1: "walk_speed" is not a setting'),
    ],
)
def test_a_faulty_row_is_named_once_with_its_cause(table, row, severity, message):
    [problem] = find_problems(corridor(**{table: [*getattr(BASE, table), row]}))
    assert str(problem).startswith(message)
    assert problem.severity == severity


def test_a_missing_table_is_reported_once():
    [problem] = find_problems(corridor(junctions=[]))
    assert str(problem).startswith("junctions: the table is missing or empty")


def test_unreachable_locations_are_one_warning_for_each_aisle():
    trap, problem = find_problems(corridor(aisles=[BASE.aisles[0], BASE.aisles[1]._replace(one_way=True)]))
    assert "is a trap" in trap.cause
    assert problem.cause.startswith('3 locations in aisle "east" cannot be reached')
    assert problem.severity == "warning"
