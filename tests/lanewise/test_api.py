import math
from datetime import datetime

import pytest

import lanewise
from lanewise.project.tables.warehouse import Aisle, OrderLine
from tests.support.networks import shuttle
from tests.support.sites import corridor


def test_rows_may_be_dictionaries_and_tuples():
    project = corridor().with_tables(
        orders=[{"order": "O1", "location": "A", "due": "2027-03-01 14:00"}, ("O2", "X", "B", 2)],
        aisles=[{"aisle": "east", "start": "Middle", "end": "East"}],
    )
    assert project.orders == (
        OrderLine("O1", "", "A", 1, datetime(2027, 3, 1, 14)),
        OrderLine("O2", "X", "B", 2),
    )
    assert project.aisles == (Aisle("east", "Middle", "East"),)


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"boats": []}, 'there is no table "boats"'),
        ({"orders": [{"qty": 1}]}, 'orders: there is no column "qty", only order, sku,'),
        ({"orders": [{"order": 17}]}, "orders, row 1: order should be a valid string"),
        ({"orders": ["O1"]}, "orders, row 1: give a dictionary"),
    ],
)
def test_rows_that_do_not_fit(tables, message):
    with pytest.raises(lanewise.InputError, match=message):
        corridor().with_tables(**tables)


def test_a_blank_from_a_data_frame_is_refused_with_its_row():
    project = corridor()
    with pytest.raises(lanewise.InputError, match="orders, row 1: quantity should be a finite number"):
        lanewise.route(project.with_tables(orders=[project.orders[0]._replace(quantity=math.nan)]))


@pytest.mark.parametrize(("job", "project"), [(lanewise.route, corridor()), (lanewise.plan, shuttle())])
@pytest.mark.parametrize("option", [{"time_limit": math.nan}, {"time_limit": 0}, {"seed": -1}, {"seed": 0.5}])
def test_bad_limits(job, project, option):
    with pytest.raises(lanewise.InputError, match="must be"):
        job(project, **option)


def test_load_asks_what_a_file_leaves_open_and_takes_the_answer(tmp_path):
    (tmp_path / "orders.csv").write_text("order;qty\nO1;1,200\n", encoding="utf-8")
    with pytest.raises(
        lanewise.InputError, match=r'row 2: .*\n  decimal="point" for 1200\n  decimal="comma" for 1.2'
    ):
        lanewise.load(tmp_path)
    with pytest.raises(lanewise.InputError, match="decimal must be point or comma"):
        lanewise.load(tmp_path, decimal=",")
    assert lanewise.load(tmp_path, decimal="comma").orders[0].quantity == 1.2
