"""A workbook is read as a person sees it: merged cells, hidden rows, percentages and months."""

import struct
from datetime import datetime
from pathlib import Path

import pytest
import xlsxwriter

import lanewise
from lanewise.cli.reading import Reading
from lanewise.project.tables.warehouse import OrderLine, Stock
from tests.support.damage import changed_archive
from tests.support.sites import corridor, write_csv_folder


def shown_xlsx(path):
    """Write what shown.xls and shown.ods hold."""
    with xlsxwriter.Workbook(path) as book:
        day, month, percent = (
            book.add_format({"num_format": each}) for each in ("dd.mm.yy", "mmm yyyy", "0.0%")
        )
        stock, settings = book.add_worksheet("stock"), book.add_worksheet("settings")
        for row, cells in enumerate(
            [["SKU", "Bin", "Qty", "Expiry"], ["TEA", "A", 1], ["TEA", "B", 5], ["TEA", "C", 9]]
        ):
            stock.write_row(row, 0, cells)
        stock.merge_range("D2:D3", datetime(2027, 4, 30), day)
        stock.write("D4", datetime(2028, 4, 1), month)
        stock.set_row(3, options={"hidden": True})
        settings.write_column(0, 0, ["setting", "spread_percent"])
        settings.write(0, 1, "value")
        settings.write_formula(1, 1, "=1/5", percent, 0.2)
    return path


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_a_workbook_is_read_as_it_is_shown(tmp_path, suffix):
    path = (
        shown_xlsx(tmp_path / "a.xlsx") if suffix == "xlsx" else Path(__file__).with_name(f"shown.{suffix}")
    )
    project = lanewise.load(path)
    soon, late = datetime(2027, 4, 30), datetime(2028, 4, 30)
    assert project.stock == tuple(
        Stock("TEA", *row) for row in [("A", 1, None, soon), ("B", 5, None, soon), ("C", 9, None, late)]
    )
    assert project.network_settings.spread_percent == 20
    month, hidden, merged = (note.cause for note in project.origin.notes)
    assert ("last day" in month, "hidden" in hidden and "row 4" in hidden, "merged" in merged) == (True,) * 3


def test_a_workbook_that_declares_entities_is_refused(tmp_path):
    def change(xml):
        return xml.replace(b"<worksheet", b'<!DOCTYPE w [<!ENTITY a "b">]><worksheet')

    path = shown_xlsx(tmp_path / "a.xlsx")
    path.write_bytes(changed_archive(path.read_bytes(), "xl/worksheets/sheet1.xml", change))
    with pytest.raises(lanewise.InputError, match="damaged"):
        lanewise.load(path)


@pytest.fixture
def read_sheets(tmp_path):
    def read_sheets(pages, **flags):
        with xlsxwriter.Workbook(tmp_path / "in.xlsx") as book:
            for name, rows in pages.items():
                page = book.add_worksheet(name)
                for number, row in enumerate(rows):
                    page.write_row(number, 0, row)
        site = write_csv_folder(corridor(), tmp_path / "site")
        return Reading(str(site), [f"orders={tmp_path / 'in.xlsx'}"], **flags).project().orders

    return read_sheets


def test_the_table_may_be_on_a_later_sheet(read_sheets):
    pages = {
        "Cover": [["Exported by the shop"]],
        "Items": [["SKU", "Qty"], ["X", 1]],
        "Data": [["Order", "SKU"], ["O1", "X"]],
    }
    assert read_sheets(pages) == (OrderLine("O1", "X"),)


def test_two_sheets_with_the_table_are_asked_about(read_sheets):
    pages = {day: [["Order", "SKU"], [day, "X"]] for day in ("Mon", "Tue")}
    with pytest.raises(lanewise.InputError, match="--sheet Tue"):
        read_sheets(pages)
    assert read_sheets(pages, sheets=["Tue"]) == (OrderLine("Tue", "X"),)


def test_an_xls_file_whose_short_sectors_run_in_a_circle_is_refused(tmp_path):
    def entry(name, kind, child, first_sector, size):
        text = name.encode("utf-16-le")
        return struct.pack(
            "<64sHBBiii36xiiI", text, len(text) + 2, kind, 1, -1, -1, child, first_sector, size, 0
        )

    def links(*numbers):
        return struct.pack(f"<{len(numbers)}i", *numbers).ljust(512, b"\xff")

    header = struct.pack("<8s16x5H10x", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", 62, 3, 0xFFFE, 9, 6)
    header = (header + links(1, 1, 0, 4096, 2, 1, -2, 0, 0))[:512]
    directory = (entry("Root Entry", 5, 1, 3, 512) + entry("Workbook", 2, -1, 0, 128)).ljust(512, b"\0")
    (tmp_path / "orders.xls").write_bytes(
        header + links(-3, -2, -2, -2) + directory + links(1, 0) + bytes(512)
    )
    with pytest.raises(lanewise.InputError, match="damaged") as raised:
        lanewise.load(tmp_path / "orders.xls")
    assert "circle" in str(raised.value.__context__.__cause__)
