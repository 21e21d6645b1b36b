import pytest

from lanewise.files.tables.headers import header_key, keys_of
from lanewise.importing.pasting import read_pasted
from lanewise.project.captions import unit_shown
from lanewise.project.edits import set_setting
from lanewise.project.project import Project
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.settings import SETTING_COLUMNS

IN_EUROS = set_setting(Project(), "currency", "€")


def test_units_follow_the_project():
    fixed_cost, intervals = SETTING_COLUMNS["truck_fixed_cost"], SETTING_COLUMNS["intervals"]
    hourly = set_setting(set_setting(Project(), "interval_minutes", "60"), "intervals", "24")
    assert [unit_shown(fixed_cost, project) for project in (IN_EUROS, hourly)] == ["€/week", "per day"]
    assert [unit_shown(intervals, project) for project in (IN_EUROS, hourly)] == ["days", "intervals"]


def test_a_title_means_one_column_of_its_table():
    for table in TABLES.values():
        for column in (each for each in table.columns if each.label):
            assert [each for each in table.columns if header_key(column.label) in keys_of(each)] == [column]


@pytest.mark.parametrize("project", [Project(), IN_EUROS])
@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("hubs", {"hub": "K", "holding_cost": "2", "handling_cost": "3", "transfers": "no"}),
        (
            "lanes",
            {
                "from": "K",
                "to": "U",
                "truck_cost": "9",
                "unit_cost": "2",
                "express_cost": "4",
                "distance": "7",
            },
        ),
        ("shipments", {"origin": "K", "destination": "U", "volume": "5", "volume_sd": "2", "split": "no"}),
        (
            "truck_types",
            {"type": "Van", "capacity": "8", "fixed_cost": "5", "one_way": "yes", "co2_factor": "2"},
        ),
        ("orders", {"order": "O", "sku": "X", "quantity": "2", "min_shelf_days": "30"}),
        ("locations", {"location": "L", "aisle": "A", "offset": "2.5"}),
    ],
)
def test_a_block_headed_as_in_the_window_is_read_as_it_stands(project, name, cells):
    columns = [TABLES[name].column(each) for each in cells]
    headers = [f"{each.title} ({unit_shown(each, project)})".removesuffix(" ()") for each in columns]
    [row] = read_pasted([headers, list(cells.values())], TABLES[name], project).rows
    assert {each.name: each.format(row[each.position]) for each in columns} == cells
