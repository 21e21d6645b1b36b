import json
import struct
import zipfile
from pathlib import Path

import pytest
import xlsxwriter

import lanewise
from lanewise.checks import find_problems
from lanewise.files.spreadsheets.opening import Spreadsheet
from lanewise.project import limits
from lanewise.project.tables.cells import MOMENT, NUMBER
from lanewise.project.tables.network import LONGEST_TIME
from lanewise.project.tables.warehouse import OrderLine
from lanewise.warehouse.layout import picture
from tests.support.damage import changed_archive
from tests.support.networks import settings, shuttle
from tests.support.sites import corridor

FILES = Path(__file__).with_name("files")


def refusal(path, content=None):
    if content is not None:
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    with pytest.raises(lanewise.InputError) as raised:
        lanewise.load(path)
    return str(raised.value)


def project_file(path, text, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", method) as archive:
        archive.writestr("project.json", text)
    return path


def document(tables):
    return json.dumps({"format": "lanewise", "version": 1, "tables": tables})


def test_the_manual_states_the_limits():
    page = (Path(__file__).parents[2] / "docs" / "tables.md").read_text(encoding="utf-8")
    stated = page.partition("## Limits")[2].partition("<!--")[0]
    counts = [value for name, value in vars(limits).items() if name.startswith(("MOST_", "LONGEST_"))]
    sizes = [limits.LARGEST_FILE // 10**6, limits.LARGEST_CANAD_FILE // 10**6, picture.LARGEST_FILE >> 20]
    for text in (*(f" {count:,} " for count in [*counts, LONGEST_TIME]), *(f" {mb} MB" for mb in sizes)):
        assert text in stated


@pytest.mark.parametrize("name", ["a.lanewise", "orders.csv", "a.xlsx", "a.dow"])
def test_a_large_file_is_refused_unread(tmp_path, monkeypatch, name):
    with (tmp_path / name).open("wb") as file:
        file.truncate(limits.LARGEST_FILE + 1)
    monkeypatch.delattr(Path, "read_bytes")
    assert " MB" in refusal(tmp_path / name)


@pytest.mark.parametrize("name", ["a.lanewise", "a.xlsx"])
def test_an_archive_is_refused_by_the_size_that_it_declares(tmp_path, name):
    content = bytearray(project_file(tmp_path / name, "{}").read_bytes())
    struct.pack_into("<I", content, content.index(b"PK\1\2") + 24, limits.LARGEST_UNPACKED + 1)
    assert "more than 1 GB when unpacked" in refusal(tmp_path / name, content)


def test_only_deflate_is_unpacked(tmp_path):
    assert "unpacked" in refusal(project_file(tmp_path / "a.lanewise", document({}), zipfile.ZIP_BZIP2))


def test_nesting(tmp_path):
    assert "recursion limit" in refusal(project_file(tmp_path / "a.lanewise", "[" * 202 + "]" * 202))


def test_values_are_counted_before_they_are_parsed(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MOST_STORED_VALUES", 20)
    assert "more than 20 values" in refusal(project_file(tmp_path / "a.lanewise", "[]," * 11))
    with pytest.raises(lanewise.InputError, match="more than 20 values"):
        lanewise.save(corridor(), tmp_path / "a.lanewise")


@pytest.mark.parametrize(
    ("orders", "message"),
    [
        ({"order": [""] * limits.MOST_ROWS}, "more than 1,048,575 rows"),
        ({"order": ["x" * 32_768]}, "orders, row 1: order should have at most 32767 characters"),
        ({"quantity": [1, 1.1e12]}, "orders, row 2: quantity should be less than"),
        ({"quantity": [float("nan")]}, "orders, row 1: quantity should be a finite number"),
        ({"due": ["2027-03-01T08:00:00Z"]}, "orders, row 1: due should not have timezone"),
    ],
    ids=["rows", "text", "number", "nan", "zone"],
)
def test_the_tables_of_a_project_file(tmp_path, orders, message):
    assert message in refusal(project_file(tmp_path / "a.lanewise", document({"orders": orders})))


@pytest.mark.parametrize("target", ["a.lanewise", "a.xlsx", "folder"])
def test_what_could_not_be_read_again_is_not_written(tmp_path, target):
    with pytest.raises(lanewise.InputError, match="orders, row 1: quantity"):
        lanewise.save(corridor(orders=[OrderLine("O1", quantity=float("nan"))]), tmp_path / target)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("order\n" + "\n" * 5000, "5,000 rows"),
        ("order" + "," * limits.MOST_COLUMNS, "16,384 columns"),
        ("order" + "," * 10_000 + "\nx" * 3000, "30,000,000 cells"),
        ("order\n" + "x" * 32_768, 'row 2: order "' + "x" * 40 + '…" has more than 32,767 characters'),
        ("order,qty\nO1,1e13", 'row 2: quantity "1e13" is too large'),
    ],
    ids=["rows", "columns", "cells", "text", "number"],
)
def test_a_text_file(tmp_path, monkeypatch, text, message):
    monkeypatch.setattr(limits, "MOST_ROWS", 5000)
    assert message in refusal(tmp_path / "orders.csv", text)


@pytest.mark.parametrize(("kind", "text"), [(NUMBER, "0" * 101), (MOMENT, "31" + " " * 89 + "March 2027")])
def test_a_spelling_is_short(kind, text):
    kind.parse(text[:3] + text[4:])
    with pytest.raises(ValueError, match="is not a"):
        kind.parse(text)


@pytest.mark.parametrize(
    "cell",
    [b'<c r="XFD1000000"', b"<c r='xfd1000000'", b'</row><row r="1000000">' + b"<c/>" * 99 + b"<c"],
    ids=["usual", "unusual", "implied"],
)
def test_one_far_off_cell_of_an_xlsx_file(tmp_path, cell):
    with xlsxwriter.Workbook(path := tmp_path / "orders.xlsx") as book:
        book.add_worksheet().write_row(0, 0, ["order", "sku"])
    content = changed_archive(
        path.read_bytes(), "xl/worksheets/sheet1.xml", lambda xml: xml.replace(b'<c r="B1"', cell)
    )
    assert "30,000,000 cells" in refusal(path, content)


def test_one_far_off_cell_of_an_xls_file(tmp_path):
    content = bytearray((FILES / "errors.xls").read_bytes())
    struct.pack_into("<HH", content, content.index(b"\x05\x02\x08\x00") + 4, 65_535, 16_000)
    assert "is damaged" in refusal(tmp_path / "a.xls", content)  # The format has only 256 columns.


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b"<table:table-row>", b'<table:table-row table:number-rows-repeated="900000">', "1,048,576 rows"),
        (b"<text:p>", b'<text:p><text:s text:c="2000000000"/>', "32,767 characters"),
    ],
)
def test_repeats_in_an_ods_file(tmp_path, old, new, message):
    whole = (FILES / "orders.ods").read_bytes()
    content = changed_archive(whole, "content.xml", lambda xml: xml.replace(old, new))
    assert message in refusal(tmp_path / "orders.ods", content)


@pytest.mark.parametrize("has_long_rows", [False, True])
def test_a_shared_text_counts_for_each_cell_of_each_sheet(tmp_path, monkeypatch, has_long_rows):
    monkeypatch.setattr(limits, "MOST_CHARACTERS", 5000)
    with xlsxwriter.Workbook(path := tmp_path / "a.xlsx") as book:
        for name in ("Mon", "Tue"):
            book.add_worksheet(name).write_column(
                0, 0, ["x" * 300, *["x" * 300 if has_long_rows else "y"] * 9]
            )
    file = Spreadsheet(path)
    assert len(file.sheet("Mon").rows) == len(file.sheet("Mon").rows) == 10
    if has_long_rows:
        with pytest.raises(lanewise.InputError, match="more than 5,000 characters in its cells"):
            file.sheet("Tue")
    else:
        assert file.sheet("Tue").rows[9] == ["y"]


def test_a_repeated_text_counts_for_each_cell_of_an_ods_file(tmp_path):
    def repeated(xml):
        xml = xml.replace(b"<table:table-row>", b'<table:table-row table:number-rows-repeated="20000">', 1)
        return xml.replace(b"<text:p>", b"<text:p>" + b"x" * 30_000, 1)

    content = changed_archive((FILES / "orders.ods").read_bytes(), "content.xml", repeated)
    assert "characters in its cells" in refusal(tmp_path / "orders.ods", content)


def test_the_text_of_an_xls_file(monkeypatch):
    monkeypatch.setattr(limits, "MOST_CHARACTERS", 5)
    assert "characters in its cells" in refusal(FILES / "orders.xls")


@pytest.mark.parametrize("counts", ["501 1 1", "5 5001 1", "5 1 5001"])
def test_the_counts_of_a_canad_file(tmp_path, counts):
    assert "line 1 may announce at most" in refusal(tmp_path / "a.dow", counts)


@pytest.mark.parametrize(
    ("name", "value", "cause", "used"),
    [
        ("intervals", "1000000000", "must be at most 3,000", 7),
        ("truck_capacity", "1e-300", "too small", None),
    ],
)
def test_an_absurd_setting_is_an_error_and_reaches_no_view(name, value, cause, used):
    project = shuttle(settings=settings(**{name: value}))
    assert cause in find_problems(project)[0].cause
    assert getattr(project.network_settings, name) == used
