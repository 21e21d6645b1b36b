import csv
import re

import pytest
from python_calamine import CalamineWorkbook

import lanewise
from lanewise.cli.main import run
from lanewise.project.edits import set_setting
from lanewise.project.results.schedule import Cost, Flow, HubStock, Schedule, Trip
from lanewise.project.tables.warehouse import Location, OrderLine
from lanewise.reports import code128
from lanewise.reports.network import network_report
from lanewise.reports.picking import picking_report
from lanewise.reports.walking_order import walking_order
from tests.support.sites import corridor, day_in_corridor, write_csv_folder


@pytest.fixture
def site(tmp_path):
    lines = [OrderLine("0017", "=1+1", "B", 2.5), OrderLine("0017", "<b>x</b>", "Gone")]
    return str(write_csv_folder(corridor(orders=lines), tmp_path / "site"))


def test_route_writes_a_workbook(site, tmp_path):
    assert run(["route", site, "--out", str(tmp_path / "picks.xlsx")], None) == 0
    with CalamineWorkbook.from_path(tmp_path / "picks.xlsx") as book:
        stops, tours, short = (book.get_sheet_by_name(name).to_python()[1] for name in book.sheet_names)
    assert stops == [1, 1, "0017", "B", "=1+1", "", 2.5, 1]
    assert (tours[3], tours[5], short[1]) == (60, "Proven shortest", "<b>x</b>")


def test_route_writes_one_csv_file_for_each_listing(site, tmp_path):
    assert run(["route", site, "--out", str(tmp_path / "picks.csv")], None) == 0
    names = {path.name for path in tmp_path.glob("*.csv")}
    assert names == {"picks.csv", "picks-tours.csv", "picks-shortages.csv"}
    with (tmp_path / "picks.csv").open(encoding="utf-8", newline="") as file:
        assert list(csv.reader(file))[1] == ["1", "1", "0017", "B", "'=1+1", "", "2.5", "1"]


@pytest.mark.parametrize("out", ["picks.doc", "missing/picks.csv", "site/orders.csv"])
def test_a_bad_target_is_refused_before_the_solve(site, tmp_path, capsys, out):
    assert run(["route", site, "--out", str(tmp_path / out)], None) == 2
    assert out.split("/")[-1] in capsys.readouterr().err


def test_a_sheet_names_its_picker_and_times_where_there_are_several():
    project = set_setting(day_in_corridor({"O1": "C", "O2": "W"}), "pickers", "2")
    sheets = picking_report(project, lanewise.route(project)).chapters
    assert [sheet.lead[1][9:] for sheet in sheets] == ["· 08:00 to 08:02", "· 08:00 to 08:01"]
    assert {sheet.lead[1][:8] for sheet in sheets} == {"Picker 1", "Picker 2"}


def test_a_schedule_as_timetable_manifests_and_costs():
    schedule = Schedule(
        *("auto", 7, 30.0, Cost(100, 100, 50, 0), 250, 0.1, {"A": 1}, 0),
        trips=(Trip("A", "B", 1, 2, 1, 50), Trip("B", "A", 2, 3, 1, 50)),
        flows=(Flow("S", "A", "B", 1, 2, "truck", 30), Flow("S", "A", "B", 1, 3, "express", 4)),
        stock={"A": HubStock((0.0,) * 7, None)},
    )
    rows = {listing.title: listing.rows for listing in network_report(schedule).listings}
    assert rows["Timetable"] == [
        (1, "Mon", "A", "B", "Tue", "S", 30, 1, "Drives on"),
        (1, "Tue", "B", "A", "Wed", "Empty", 0, 0, "Waits 5 days"),
    ]
    assert rows["Manifests"][2:] == [
        ("B", "Tue", "Unload", "Truck 1", "A", "S", 30, "B", "Delivered"),
        ("B", "Wed", "Unload", "Express", "A", "S", 4, "B", "Delivered"),
    ]
    assert (rows["Costs"][2], rows["Costs"][-1]) == (("Express", 50, 0.2), ("Total", 250, 1))


def test_the_walking_order_is_measured_on_the_orders():
    places = [("A", "east", 10.0), ("B", "west", 5.0), ("C", "east", 30.0), ("C2", "east", 30.0)]
    project = corridor(
        locations=[Location(*place) for place in places], orders=[OrderLine("O1", "", code) for code in "CBA"]
    )
    order = walking_order(project, lambda: False)
    assert (order.length, order.today) == (70, 90)
    assert sorted(order.locations) == ["A", "B", "C", "C2"]


@pytest.mark.parametrize(
    ("text", "symbols"),
    [
        ("A", "211214 111323 131123 2331112"),
        ("001700", "211232 212222 123221 212222 112313 2331112"),
        ("é", ""),
        ("a\nb", ""),
    ],
)
def test_code_128(text, symbols):
    assert code128.widths(text) == list(map(int, re.findall(r"\d", symbols)))
