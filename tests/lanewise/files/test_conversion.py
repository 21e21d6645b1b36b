import tempfile
from datetime import datetime
from pathlib import Path

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

import lanewise
from lanewise.cli.main import run
from lanewise.project.project import Project
from lanewise.project.results.routing import Comparison, Routing, Stop, Tour
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.cells import CLOCK_TIME, MOMENT, NUMBER, TEXT
from lanewise.project.tables.priorities import PRIORITY, RANKS
from lanewise.project.tables.settings import Setting
from lanewise.project.tables.warehouse import OrderLine, Sku, Stock
from tests.support.sites import corridor, write_csv_folder

TARGETS = ("folder", "site.xlsx", "site.lanewise")
AWKWARD = [
    "=1+1",
    "<b>x</b>",
    "'=x",
    "'a",
    "0017",
    "-5",
    "+31",
    "@a",
    '="1"',
    "a\r\nb",
    "a\nb",
    'a";b',
    "1,200",
]
AWKWARD += ["<r>x</r>", "_x0041_", "01-02-03", "TRUE", "1e5", "sep=;", "order", "a\tb", "é", "#N/A", "a\0b"]
TEXTS = st.sampled_from(AWKWARD) | st.text(min_size=1, max_size=8).map(TEXT.parse).map(str.strip).filter(bool)
ODD_SECONDS = st.datetimes(datetime(1800, 1, 1))


def values(column):
    if column.kind is TEXT:
        filled = TEXTS
    elif column.kind is CLOCK_TIME:
        filled = st.times().map(lambda clock: clock.replace(microsecond=0, fold=0))
    elif column.kind is PRIORITY:
        filled = st.sampled_from([*RANKS, 0.0, 2.5, -7.0])
    elif column.kind is MOMENT:
        filled = ODD_SECONDS | ODD_SECONDS.map(lambda moment: moment.replace(microsecond=0))
    elif column.kind is NUMBER:
        filled = st.floats(-1e12, 1e12) | st.sampled_from([1.125, 0.1 + 0.2])
    elif column.kind.choices:
        filled = st.sampled_from(column.kind.choices).map(column.parse)
    else:
        filled = st.integers(-9999, 9999)
    return filled if column.position == 0 else filled | st.just(column.default)


def tables(table):
    return st.lists(st.builds(table.row_type, *map(values, table.columns)), max_size=2).map(tuple)


def routed(project, basis=None):
    tour = Tour(
        (Stop("O1", "=1+1", "B", 1.0, 30.0),), (("east", 0.0, 30.0), ("east", 30.0, 0.0)), 60.0, 60.0, 0.1
    )
    return project.with_result("warehouse", Comparison({"auto": Routing("auto", (tour,))}), basis or project)


def through(project, folder, targets):
    for target in targets:
        lanewise.save(project, folder / target)
        project = lanewise.load(folder / target)
    return project


@settings(max_examples=max(15, settings().max_examples // 4), phases=[Phase.generate])
@given(
    st.builds(Project, **{name: tables(table) for name, table in TABLES.items()}), st.permutations(TARGETS)
)
def test_nothing_is_lost(project, targets):
    with tempfile.TemporaryDirectory() as folder:
        project = routed(project, basis=corridor())
        assert through(project, Path(folder), targets) == project


@pytest.mark.parametrize("target", TARGETS)
def test_awkward_text_comes_back_unchanged(tmp_path, target):
    project = corridor(
        skus=[Sku(text, text) for text in [*AWKWARD, "+" * 32_767]],
        settings=[Setting("walking_speed", "1.125"), Setting("cart_weight", "1200")],
    )
    back = through(project, tmp_path, [target])
    assert (back.skus, back.settings, back.origin.notes) == (project.skus, project.settings, ())


def test_what_would_be_tidied_in_an_export_comes_back_unchanged(tmp_path):
    project = corridor(
        stock=[Stock("[X] Tea", "A", -1.0)],
        skus=[Sku("X", "Tea", 2.0), Sku("Total", "", 2.0)],
        orders=[OrderLine("O1", "X"), OrderLine("", "X", quantity=0.0)],
    )
    assert through(project, tmp_path, TARGETS) == project


def test_a_setting_with_a_currency_goes_into_a_workbook(tmp_path):
    project = corridor(settings=[Setting("truck_fixed_cost", "$1.125")])
    assert through(project, tmp_path, ["a.xlsx"]).network_settings.truck_fixed_cost == 1.125


def test_no_spreadsheet_sees_a_formula(tmp_path):
    through(corridor(skus=[Sku("=1+1")]), tmp_path, TARGETS)
    assert (tmp_path / "folder" / "skus.csv").read_text(encoding="utf-8").split("\n")[1].startswith("'=1+1,")
    with CalamineWorkbook.from_path(tmp_path / "site.xlsx") as book:
        assert book.get_sheet_by_name("skus").to_python()[1][0] == "=1+1"


def test_an_edit_to_the_files_puts_their_results_out_of_date(tmp_path):
    lanewise.save(routed(corridor()), tmp_path)
    (tmp_path / "orders.csv").write_text("order,location\nO1,A\n", encoding="utf-8")
    assert lanewise.load(tmp_path).results.outdated == ("warehouse",)


def test_nothing_stale_is_left_in_a_folder(tmp_path):
    lanewise.save(routed(corridor(stock=[Stock("X", "A")])), tmp_path)
    (tmp_path / "read me.txt").write_text("Mine", encoding="utf-8")
    assert through(corridor(), tmp_path, ["."]) == corridor()
    assert (tmp_path / "read me.txt").exists()


def test_the_blank_workbook_has_the_tables_to_fill_in(tmp_path):
    assert through(Project(), tmp_path, ["blank.xlsx"]) == Project()
    with CalamineWorkbook.from_path(tmp_path / "blank.xlsx") as book:
        assert set(book.sheet_names) == {"settings", "Guide", *(n for n, t in TABLES.items() if t.part)}


def test_the_command_takes_a_single_table_and_names_an_ambiguity(tmp_path, capsys):
    folder, today, target = (
        write_csv_folder(corridor(), tmp_path / "site"),
        tmp_path / "t.tsv",
        tmp_path / "x.xlsx",
    )
    today.write_text("Sales Order\tBin\tQty\tClerk\nO9\tA\t1,200\tAl\n", encoding="utf-8")
    command = ["convert", str(folder), str(target), "--table", f"orders={today}"]
    assert (run(command, None), target.exists()) == (2, False)
    assert capsys.readouterr().err.split("\n")[:2] == [
        'orders, row 2: quantity "1,200" could be 1200 or 1.2. Say which:',
        "  --decimal point for 1200",
    ]
    assert run([*command, "--decimal", "point"], None) == 0
    assert 'the column "Clerk" is not used' in capsys.readouterr().err
    assert lanewise.load(target) == corridor(orders=[OrderLine("O9", "", "A", 1200)])


@pytest.mark.parametrize("target", ["site.xls", "site.csv", "missing/site.xlsx"])
def test_a_target_that_cannot_be_written(tmp_path, target):
    assert run(["convert", str(write_csv_folder(corridor(), tmp_path)), str(tmp_path / target)], None) == 2
