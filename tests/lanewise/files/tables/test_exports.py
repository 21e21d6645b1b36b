"""Other systems' files give the same rows, warnings and questions by the command and in the dialog."""

import re
from dataclasses import replace
from datetime import datetime

import pytest

import lanewise
from lanewise.checks import find_problems
from lanewise.cli.main import run
from lanewise.cli.reading import Reading
from lanewise.files.spreadsheets.answers import NO_ANSWERS, AmbiguityError
from lanewise.files.spreadsheets.opening import Spreadsheet
from lanewise.files.tables.helper_columns import readable_columns
from lanewise.files.tables.known_exports import KNOWN_EXPORTS
from lanewise.importing.preview import preview_import
from lanewise.importing.proposal import grid_for_import, guess_target, propose, sheets_to_import
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.network import Lane
from lanewise.project.tables.settings import Setting
from lanewise.project.tables.warehouse import OrderLine, Sku, Stock
from tests.support.export_shapes import SHAPES, line
from tests.support.sites import corridor


@pytest.fixture
def by_command(tmp_path):
    def by_command(table, text, project=None, **flags):
        lanewise.save(project or corridor(), tmp_path / "site.lanewise")
        (tmp_path / "export.txt").write_text(text, encoding="utf-8")
        return Reading(
            str(tmp_path / "site.lanewise"), [f"{table}={tmp_path / 'export.txt'}"], **flags
        ).project()

    return by_command


@pytest.fixture
def by_dialog(tmp_path):
    def by_dialog(text, project=None):
        (tmp_path / "export.txt").write_text(text, encoding="utf-8")
        grid, project = (
            grid_for_import(sheets_to_import(Spreadsheet(tmp_path / "export.txt"))[0]),
            project or corridor(),
        )
        recipe = propose(grid, guess_target(grid, [], project), project)
        return preview_import(grid, replace(recipe, replaces=True), NO_ANSWERS, project)

    return by_dialog


@pytest.mark.parametrize("name", SHAPES)
def test_a_shape_of_export(name, by_command, by_dialog):
    table, text, rows, says = SHAPES[name]
    project, preview = by_command(table, text), by_dialog(text)
    warnings = [note.cause for note in project.origin.notes if note.severity == "warning"]
    assert list(project.rows(TABLES[table])) == rows
    assert re.search(says, " ".join(warnings)) if says else not warnings
    assert (preview.table.name, list(preview.rows), list(preview.warnings)) == (table, rows, warnings)


FEFO, LIMITED = (
    corridor(settings=[Setting("stock_rule", "fefo")]),
    corridor(settings=[Setting("cart_weight", "40")]),
)
QUESTIONS = {
    "unknown counts": (
        *("orders", "Order,SKU,Wanted now\n1,TEA,5\n", None),
        *('--column "quantity=Wanted now"', {"columns": ["quantity=wanted now"]}, [line("1", "TEA", 5)]),
    ),
    "counts that are no quantity": (
        *("stock", "Item,Bin,Facings\nTEA,A,5\n", None),
        *("--column quantity= for enough", {"columns": ["quantity="]}, [Stock("TEA", "A")]),
    ),
    "a header that sounds like something else": (
        *("stock", "Item,Bin,Stock level\nTEA,A,5\n", None),
        *("Stock level", {"columns": ["quantity=Stock level"]}, [Stock("TEA", "A", 5)]),
    ),
    "what is still open under an unknown header": (
        *("orders", "Order,SKU,Qty,Still to send\n1,TEA,5,2\n", None),
        *('"Still to send" or "Qty"', {"columns": ["quantity=Still to send"]}, [line("1", "TEA", 2)]),
    ),
    "on hand or available": (
        *("stock", "Item,Bin,On Hand,Available\nTEA,A,5,3\n", None),
        *('"On Hand" or "Available"', {"columns": ["stock.quantity=Available"]}, [Stock("TEA", "A", 3)]),
    ),
    "the same on hand in each bin, which is too little for a total": (
        *("stock", "Item,Bin,On Hand,Available\nX,A,9,9\nX,B,9,2\n", None),
        *('"On Hand" or "Available"', {"columns": ["quantity=Available"]}),
        [Stock("X", "A", 9), Stock("X", "B", 2)],
    ),
    "what is yet to be shipped": (
        *("orders", "Order,SKU,Qty,Qty to be shipped\n1,X,5,2\n", None),
        *('"Qty to be shipped" or "Qty"', {"columns": ["quantity=Qty to be shipped"]}, [line("1", "X", 2)]),
    ),
    "two counts of what is done": (
        *("orders", "Order,SKU,Qty,Qty sent,Units picked\n1,X,5,1,2\n", None),
        *("shipped could be", {"columns": ["shipped=Units picked"]}, [line("1", "X", 3)]),
    ),
    "two expiries": (
        *("stock", "Item,Bin,Lot expiry,Pallet expiry\nX,A,2028-01-31,2028-02-28\n", None),
        *(
            "expiry could be",
            {"columns": ["expiry=Lot expiry"]},
            [Stock("X", "A", expiry=datetime(2028, 1, 31))],
        ),
    ),
    "a header twice": (
        *("orders", "order,sku,SKU\n1,X,Y\n", None),
        *('"sku" or "SKU"', {"columns": ["sku=SKU"]}, [line("1", "Y", 1)]),
    ),
    "a total beside unknown parts": (
        *("stock", "Item,Bin,Stock,Here\nX,A,3,1\nX,B,3,2\nY,A,9,4\nY,B,9,5\n", None),
        *("SKU's total", {"columns": ["quantity=Here"]}),
        [Stock("X", "A", 1), Stock("X", "B", 2), Stock("Y", "A", 4), Stock("Y", "B", 5)],
    ),
    "an unknown date under fefo": (
        *("stock", "Item,Bin,Good until\nTEA,A,2028-01-31\n", FEFO),
        *(
            "fefo needs",
            {"columns": ["expiry=Good until"]},
            [Stock("TEA", "A", expiry=datetime(2028, 1, 31))],
        ),
    ),
    "two sites": (
        *("stock", "Warehouse,Item,Bin\nNorth,X,A\nSouth,Y,A\n", None),
        *("--site North.*--site all", {"sites": ["South"]}, [Stock("Y", "A")]),
    ),
    "pounds beside a limit": (
        *("skus", "SKU,Weight (lb)\nX,2\n", LIMITED),
        *("40 kg.*40 lb", {"units": "keep"}, [Sku("X", weight=2)]),
    ),
    "boxes of unknown size": (
        *("orders", "Order,SKU,Qty (boxes)\n1,X,2\n", None),
        *("pieces in a pack", {"units": "keep"}, [line("1", "X", 2)]),
    ),
    "a price by the kilometre": (
        *("lanes", "from,to,Truck cost (EUR/km),truck_time\nK,U,2,1\n", None),
        *("whole trip", {"units": "keep"}, [Lane("K", "U", 2, 1)]),
    ),
    "a time without a unit": (
        *("lanes", "from,to,truck_cost,Driving time\nK,U,2,3\n", None),
        *("names no unit", {"columns": ["truck_time=Driving time"]}, [Lane("K", "U", 2, 3)]),
    ),
}


@pytest.mark.parametrize("name", QUESTIONS)
def test_what_is_in_doubt_is_asked_and_a_flag_settles_it(name, by_command, by_dialog):
    table, text, project, message, flags, rows = QUESTIONS[name]
    with pytest.raises(lanewise.InputError, match=f"(?s){message}"):
        by_command(table, text, project)
    with pytest.raises(AmbiguityError):
        by_dialog(text, project)
    assert list(by_command(table, text, project, **flags).rows(TABLES[table])) == rows


def test_two_columns_could_be_the_volume(tmp_path):
    (tmp_path / "shipments.csv").write_text(
        "shipment,from,to,Pallets,Volume (m3),release,due\nS,K,U,30,57.6,1,2\n"
    )
    with pytest.raises(lanewise.InputError, match=r"columns=\{'volume': 'Pallets'\}"):
        lanewise.load(tmp_path)
    assert lanewise.load(tmp_path, columns={"volume": "Pallets"}).shipments[0].volume == 30


@pytest.mark.parametrize(
    ("table", "text", "flags", "message"),
    [
        (
            "orders",
            "Order,SKU,Qty,UOM\n1,X,3,Carton\n",
            {},
            'row 2: unit "Carton" is not known to be one piece',
        ),
        ("orders", "Order,SKU,Qty\n1,4.00638E+12,3\n", {}, "row 2: sku .* has rounded"),
        ("orders", "Order,SKU,Qty\n1,X,20%\n", {}, 'row 2: quantity "20%" is not a number'),
        ("orders", "Order,SKU,Qty\n1,X,3\n", {"columns": ["quantity=Qyt"]}, "fits no file"),
        ("orders", "Order,SKU,Qty\n1,X,3\n", {"columns": ["Qty"]}, "NAME=HEADER"),
        ("orders", "Job,SKU\n1,X\n", {}, '"Job".*--column order=HEADER'),
        ("settings", "setting,value\nwalking_speed (km/h),4\n", {}, "row 2: .* cannot be converted"),
        ("locations", "Bin,x,y,Floor\nP,1,1,1\nQ,1,1,2\n", {}, "several floors"),
    ],
)
def test_refusals(by_command, table, text, flags, message):
    with pytest.raises(lanewise.InputError, match=message):
        by_command(table, text, **flags)


def test_all_rows_keeps_what_is_done(by_command):
    assert len(by_command("orders", SHAPES["Amazon all orders"].text, all_rows=True).orders) == 3


def test_a_blank_choice_leaves_other_files_their_quantity(tmp_path):
    (tmp_path / "orders.csv").write_text("order,sku,Shade\n1,X,5\n")
    (tmp_path / "stock.csv").write_text("sku,location,quantity\nX,A,2\n")
    project = lanewise.load(tmp_path, columns={"quantity": ""})
    assert (project.orders[0].quantity, project.stock[0].quantity) == (1, 2)


def test_warnings_stand_out_from_notes_and_come_last(tmp_path, capsys):
    (tmp_path / "stock.csv").write_text("sku,location,quantity,Colour\nX,A,-2,red\n")
    assert run(["convert", str(tmp_path), str(tmp_path / "a.lanewise")], None) == 0
    note, warning = capsys.readouterr().err.splitlines()
    assert (note, warning[:24]) == (
        'Note: stock: the column "Colour" is not used',
        "Warning: stock: negative",
    )


@pytest.mark.parametrize(("stocked", "ordered"), [("tea", "TEA"), ("0017", "17")])
def test_a_sku_that_looks_like_another(stocked, ordered):
    project = corridor(stock=[Stock(stocked, "A")], orders=[OrderLine("O1", ordered)] * 2)
    [problem] = find_problems(project)
    assert (problem.place, problem.cause.endswith(f'did you mean "{stocked}"?')) == ("orders, row 1", True)


def test_the_known_exports_name_real_columns_and_valid_patterns():
    for export in KNOWN_EXPORTS:
        assert set(export.columns) <= set(readable_columns(export.table))
        assert all(re.compile(skip.pattern) for skip in export.skips)
