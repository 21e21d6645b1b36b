from lanewise.project.tables.network import CLOSURES, LANES, SHIPMENTS, TRUCK_TYPES
from lanewise.project.visibility import columns_in_sight, is_in_sight
from tests.support.networks import docks, shuttle


def names(project, table):
    return [column.name for column in columns_in_sight(project, table)]


def test_a_plain_network_shows_nothing_advanced():
    assert names(shuttle(), LANES) == [
        "from",
        "to",
        "truck_cost",
        "truck_time",
        "express_cost",
        "express_time",
    ]
    assert [is_in_sight(shuttle(), table) for table in (LANES, TRUCK_TYPES, CLOSURES)] == [True, False, False]


def test_what_is_used_comes_into_sight_and_hours_replace_intervals():
    assert is_in_sight(docks(), TRUCK_TYPES)
    assert names(docks(), SHIPMENTS)[-1] == "weight"
    assert {"truck_time", "truck_hours"} & set(names(docks(), LANES)) == {"truck_hours"}
