import re
from datetime import datetime
from pathlib import Path

import pytest
import xlsxwriter

import lanewise
from lanewise.files.sources import read_source
from lanewise.files.spreadsheets.answers import AmbiguityError, Answers
from lanewise.project.tables.warehouse import OrderLine, Stock
from tests.support.damage import changed_archive
from tests.support.sites import corridor, write_csv_folder

LINES = (OrderLine("0017", "Crème", "01-02-03", 1200.5), OrderLine("17", "a, b", "B", 2.0))
CLEAN = 'order,sku,location,quantity\n0017,Crème,01-02-03,1200.5\n17,"a, b",B,2\n'


@pytest.fixture
def read(tmp_path):
    def read(content, name="orders.csv", **answers):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return read_source(tmp_path, Answers(**answers))

    return read


def workbook(path, rows, name="orders"):
    with xlsxwriter.Workbook(path, {"default_date_format": "dd/mm/yyyy"}) as book:
        page = book.add_worksheet(name)
        for number, row in enumerate(rows):
            page.write_row(number, 0, row)
    return path


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("è", "e\N{COMBINING GRAVE ACCENT}"),
        CLEAN.replace("\n", "\r\n\r\n,,,\r\n"),
        CLEAN + "Total,,,1202.5\n",
        "Open orders, 3 May\n\n" + CLEAN,
        'ORDER , Sku,Location,Quantity (pcs),Note\n 0017 ,Crème,01-02-03,"1,200.50",x\n17, "a, b" ,B,2\n',
        "Sales Order;Material;Storage Bin;Qty\n0017;Crème;01-02-03;1.200,5\n17;a, b;B;2\n",
        'sep=|\nSource No.|Item Number|Bin Code|Qty\n="0017"|Crème|01-02-03|1 200,5\n17|a, b|B|2',
        "order\tproduct\tlocation\tqty\n0017\tCrème\t01-02-03\t1200,5\n17\ta, b\tB\t2\n",
    ],
)
def test_files_as_people_save_them(read, content):
    assert read(content).orders == LINES


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Title\n\norder,sku,quantity\n\nO1,X,many\n", 'orders, row 5: quantity "many" is not a number'),
        ("order,sku,quantity\nO1,X,1,5\n", "orders, row 2: the row has more cells"),
        ('order,sku\nO1,"X\nO2,Y\n', "orders.csv, row 2: a quotation mark"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "damaged"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "damaged"),
    ],
)
def test_refusals_name_the_place(read, content, message):
    with pytest.raises(lanewise.InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("content", "topic", "answer", "line"),
    [
        ('order,qty\nO1,"1,200"\n', "decimal", "point", OrderLine("O1", quantity=1200)),
        ("order;qty\nO1;1,200\n", "decimal", "comma", OrderLine("O1", quantity=1.2)),
        ("order;qty\nO1;1.200\n", "decimal", "comma", OrderLine("O1", quantity=1200)),
        ("order,due\nO1,03/04/2027\n", "dates", "dmy", OrderLine("O1", due=datetime(2027, 4, 3))),
        ("order,due\nO1,03/04/2027 9:30\n", "dates", "mdy", OrderLine("O1", due=datetime(2027, 3, 4, 9, 30))),
        ("order,sku\nO1,Łódź\n".encode("cp1250"), "encoding", "cp1250", OrderLine("O1", "Łódź")),
    ],
)
def test_an_ambiguous_file_is_asked_about(read, content, topic, answer, line):
    with pytest.raises(AmbiguityError, match="row 2") as raised:
        read(content)
    assert (raised.value.topic, answer in raised.value.readings) == (topic, True)
    assert read(content, **{topic: answer}).orders == (line,)


def test_other_rows_settle_an_ambiguity(read):
    first, _ = read("order;qty;due\nO1;1.200;03/04/2027\nO2;2,5;13/04/2027\n").orders
    assert (first.quantity, first.due) == (1200, datetime(2027, 4, 3))


def test_a_column_without_thousands_separators_has_decimals(read):
    assert read("order\tqty\nO1\t12.125\nO2\t1250\n").orders[0].quantity == 12.125


def test_a_code_may_be_total(read):
    assert len(read("sku,weight\nShell,2\nTotal,3\n", "skus.csv").skus) == 2


def test_a_guessed_code_page_and_unused_columns_are_noted(read):
    notes = read("order,sku,Colour\nO1,Crème,red\n".encode("cp1252")).origin.notes
    assert ["Western European (Crème)" in notes[0].cause, '"Colour"' in notes[1].cause] == [True, True]


def test_settings_are_settled_too(read):
    project = read("Setting;Value\nWalking speed;1,5\ntruck_fixed_cost;1.200\n", "settings.csv")
    assert (project.warehouse_settings.walking_speed, project.network_settings.truck_fixed_cost) == (
        1.5,
        1200,
    )


def test_the_start_of_the_day_is_settled_like_any_date(read):
    project = read("setting,value\nday_start,03/04/2027 06:00\n", "settings.csv", dates="dmy")
    assert project.day_settings.day_start == datetime(2027, 4, 3, 6)


def test_moments_are_kept_as_days_and_times(read):
    shipments = (
        "shipment,from,to,volume,release,due\nS,A,B,1,2,Friday\nT,A,B,1,03/04/2027 6:00 PM,13/04/2027\n"
    )
    moments = [(row.release, row.due) for row in read(shipments, "shipments.csv").shipments]
    assert moments == [(2, "Fri"), ("2027-04-03 18:00", "2027-04-13")]


def test_midnight_in_a_workbook_is_a_time_only_among_times(tmp_path):
    header = ["shipment", "from", "to", "volume", "release", "due"]
    monday, tuesday = datetime(2027, 3, 1), datetime(2027, 3, 2)
    rows = [["S", "A", "B", 1, monday, tuesday], ["T", "A", "B", 1, monday, tuesday.replace(hour=6)]]
    first, _ = lanewise.load(workbook(tmp_path / "book.xlsx", [header, *rows], "shipments")).shipments
    assert (first.release, first.due) == ("2027-03-01", "2027-03-02 00:00")


@pytest.mark.parametrize("header", ["Item,Location,Bin Code", "Item,Bin Code,Location"])
def test_location_may_be_the_site_or_the_bin(read, tmp_path, header):
    write_csv_folder(corridor(), tmp_path)
    assert read(f"{header}\nX,MAIN,A\n", "stock.csv").stock == (Stock("X", "A"),)


def test_reservations_are_not_taken_off_twice(read):
    net = read("Product,Location,Available Quantity,Reserved Quantity\nX,A,2,8\n", "stock.csv")
    gross = read("Product,Location,Available Quantity,Qty,Reserved Quantity\nX,A,2,10,8\n", "stock.csv")
    assert (net.stock, gross.stock) == ((Stock("X", "A", 2),), (Stock("X", "A", 10, 8),))


def test_typed_cells_of_a_workbook(tmp_path):
    rows = [["Export"], [], ["Order", "SKU", "Qty", "Due"], [17, "0017", 1.125, datetime(2027, 4, 3)]]
    project = lanewise.load(workbook(tmp_path / "site.xlsx", rows, "Orders"))
    assert project.orders == (OrderLine("17", "0017", "", 1.125, datetime(2027, 4, 3)),)
    assert project.origin.row_numbers["orders"] == [4]


@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_other_workbooks(suffix):
    assert lanewise.load(Path(__file__).with_name(f"orders.{suffix}")).orders == LINES


@pytest.mark.parametrize(("cell", "cause"), [(datetime(2003, 2, 1), "date cell"), (1.2e17, "last digits")])
def test_a_code_that_the_spreadsheet_changed_is_refused(tmp_path, cell, cause):
    with pytest.raises(lanewise.InputError, match=f"row 2: sku .*{cause}"):
        lanewise.load(workbook(tmp_path / "site.xlsx", [["order", "sku"], ["O1", cell]]))


@pytest.mark.parametrize("result", ["#N/A", ""])
def test_a_formula_without_a_value_is_not_a_blank(tmp_path, result):
    with xlsxwriter.Workbook(tmp_path / "orders.xlsx") as book:
        page = book.add_worksheet()
        page.write_row(0, 0, ["order", "quantity"])
        page.write_string(1, 0, "O1")
        page.write_formula(1, 1, "=NA()", None, result)
    with pytest.raises(lanewise.InputError, match='row 2: quantity "#'):
        lanewise.load(tmp_path / "orders.xlsx")


def test_an_error_in_a_cell_without_an_address(tmp_path):
    def change(xml):
        xml = xml.replace(b'<c r="B2"><v>7</v>', b'<c t="e"><v>#REF!</v>')
        return re.sub(rb' r="[A-Z0-9]+"', b"", xml)

    path = workbook(tmp_path / "site.xlsx", [["order", "quantity"], ["O1", 7]])
    path.write_bytes(changed_archive(path.read_bytes(), "xl/worksheets/sheet1.xml", change))
    with pytest.raises(lanewise.InputError, match='row 2: quantity "#REF!"'):
        lanewise.load(path)


def test_errors_in_xls_are_not_blanks():
    with pytest.raises(lanewise.InputError, match=r'row 3: quantity "#N/A".*\n.*row 4: quantity "#DIV/0!"'):
        lanewise.load(Path(__file__).with_name("errors.xls"))


def test_an_error_in_ods_is_not_a_number(read):
    def change(xml):
        return xml.replace(b'office:value="1200.5"', b'office:value="0" calcext:value-type="error"')

    content = changed_archive(Path(__file__).with_name("orders.ods").read_bytes(), "content.xml", change)
    with pytest.raises(lanewise.InputError, match="row 2: quantity"):
        read(content, "orders.ods")


def test_an_error_is_no_setting(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "settings.xlsx") as book:
        page = book.add_worksheet()
        page.write_row(0, 0, ["setting", "value"])
        page.write_string(1, 0, "length_unit")
        page.write_formula(1, 1, "=NA()", None, "#N/A")
    with pytest.raises(lanewise.InputError, match='settings, row 2: value "#N/A"'):
        lanewise.load(tmp_path / "settings.xlsx")


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_a_workbook_that_is_cut_short_is_refused(tmp_path, suffix):
    source = Path(__file__).with_name(f"orders.{suffix}")
    content = (
        workbook(tmp_path / "a.xlsx", [["order"], ["O1"]]) if suffix == "xlsx" else source
    ).read_bytes()
    for size in (0, 10, 600, len(content) // 2):
        (tmp_path / source.name).write_bytes(content[:size])
        with pytest.raises(lanewise.InputError, match="damaged"):
            lanewise.load(tmp_path / source.name)
