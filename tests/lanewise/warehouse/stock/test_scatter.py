from datetime import datetime

import pytest

from lanewise.project.problems import InputError
from lanewise.project.tables.warehouse import Location, OrderLine, Stock
from lanewise.warehouse.stock.clusters import cluster_of
from lanewise.warehouse.stock.scatter import abc_classes, scatter_at_random, scatter_by_class
from tests.support.sites import corridor

MAY = datetime(2027, 5, 1)


def test_units_reservations_and_dates_are_kept():
    project = corridor(stock=[Stock("X", "A", 7.5, 2.0, MAY), Stock("X", "C", 1.0)], orders=[])
    rows = scatter_at_random(project, ["X"], 3).stock
    assert [row[2:5] for row in rows] == [(3, 1, MAY), (2.5, 1, MAY), (2, None, MAY), (1, None, None)]
    assert len({row.location for row in rows}) == 3


def test_stock_that_is_pinned_or_not_pickable_stays():
    kept = (Stock("X", "Reject", 9.0), Stock("X", "B", 2.0))
    locations = [*corridor().locations, Location("Reject", "east", 1.0, pickable=False)]
    project = corridor(locations=locations, stock=[*kept, Stock("X", "A", 8.0)])
    rows = scatter_at_random(project, ["X"], 9).stock
    assert (rows[:2], sorted(row[1:3] for row in rows[2:])) == (kept, [(code, 2) for code in "ABCW"])


def test_the_most_ordered_skus_go_nearest_the_depot():
    orders = [OrderLine(f"O{n}", sku) for n, sku in enumerate(["Hot"] * 17 + ["Warm"] * 2 + ["Cold"])]
    project = corridor(orders=orders)
    assert abc_classes(project) == {"Hot": "A", "Warm": "B", "Cold": "C"}
    project = scatter_by_class(project, ["Cold", "Hot", "Warm"], {"A": 2, "B": 1, "C": 1})
    assert [sorted(cluster_of(project, sku).locations) for sku in ("Hot", "Warm", "Cold")] == [
        ["A", "W"],
        ["B"],
        ["C"],
    ]


def test_a_floor_without_a_depot_is_refused():
    with pytest.raises(InputError, match="needs a depot"):
        scatter_at_random(corridor(depots=[]), ["X"], 2)


def test_on_a_full_floor_a_sku_does_not_just_fall_back_into_its_own_bin():
    others = [Stock("Y", code) for code in "ABCW"] + [Stock("Z", code) for code in "BCW"]
    project = corridor(stock=[*others, Stock("X", "A")], orders=[])
    assert {scatter_at_random(project, ["X"], 1, seed).stock[-1].location for seed in range(40)} == {*"ABCW"}
