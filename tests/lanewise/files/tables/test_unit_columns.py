"""Reading lots, units, priorities and the like under other systems' headers."""

import json
from datetime import datetime, time

import pytest

import lanewise
from lanewise.cli.main import run
from lanewise.project.problems import InputError
from lanewise.project.tables.warehouse import OrderLine, Stock
from tests.support.sites import corridor, with_faces, write_csv_folder


@pytest.fixture
def read(tmp_path):
    def read(**texts):
        folder = write_csv_folder(corridor(), tmp_path / "site")
        for name, text in texts.items():
            (folder / f"{name}.csv").write_text(text, encoding="utf-8")
        return lanewise.load(folder)

    return read


def notes(project):
    return " ".join(note.cause for note in project.origin.notes)


def test_the_usual_headers_fill_the_new_columns_and_tables(read):
    project = read(
        orders="Order,Item,Qty,UOM,Lot No.,Min shelf life,Prio,Tote count,Release date\n"
        "1,X,3,Box,007,30,Rush,2,2027-03-01 06:00\n",
        stock="Item,Bin,Qty,UOM,Batch\nX,A,9,box,007\nX,B,5,Pcs,8\n",
        packs="Item,UOM,Conversion factor\nX,Box,24\n",
        kits="Bundle,Component,Qty\nSet,X,2\n",
        shifts="From,To,Staff\n16:00,24:00,3\n",
    )
    release = datetime(2027, 3, 1, 6)
    assert project.orders == (OrderLine("1", "X", "", 3, None, "007", 30, "urgent", "Box", 2, release),)
    assert project.stock == (Stock("X", "A", 9, lot="007", unit="box"), Stock("X", "B", 5, lot="8"))
    assert (project.packs, project.kits) == ((("X", "Box", 24),), (("Set", "X", 2),))
    assert project.shifts == ((time(16), time(0), 3),)


def test_a_priority_in_other_words_is_pointed_out_and_under_its_own_name_refused(read):
    assert '"Priority" is not used, as priority "A"' in notes(read(orders="Order,SKU,Priority\n1,X,A\n"))
    with pytest.raises(InputError, match='row 2: priority "A" is not a number, urgent'):
        read(orders="order,sku,priority\n1,X,A\n")


def test_a_sku_at_the_head_of_its_bins_holds_for_all_of_them(read):
    project = read(stock="Item,Bin,Qty\nX,A,1\n,B,2\nY,A,3\n,C,4\n")
    assert [row[:3] for row in project.stock] == [("X", "A", 1), ("X", "B", 2), ("Y", "A", 3), ("Y", "C", 4)]
    assert "belong to the SKU above" in notes(project)


@pytest.mark.parametrize("text", ["Bin,Item,Qty\nA,X,1\nB,,2\n", "Item,Bin,Qty\nX,A,1\nX,B,1\n,C,2\n"])
def test_a_missing_sku_in_another_kind_of_list_is_not_guessed(read, text):
    with pytest.raises(InputError, match="sku is blank"):
        lanewise.route(read(stock=text))


@pytest.mark.parametrize(("header", "left"), [("Shipped", [4]), ("Qty shipped", [4, 4])])
def test_ones_and_zeros_say_whether_a_line_is_shipped_unless_the_header_counts(read, header, left):
    project = read(orders=f"Order,SKU,Qty,{header}\n1,X,5,1\n1,Y,4,0\n")
    assert [line.quantity for line in project.orders] == left


def test_the_command_lists_the_refills(tmp_path, capsys):
    project = with_faces(corridor(stock=[("X", "C", 1), ("X", "A", 9)], orders=[("O1", "X", "", 3)]), C=1)
    folder, out = write_csv_folder(project, tmp_path / "site"), tmp_path / "refills.csv"
    assert run(["replenish", str(folder), "--json", "--out", str(out)], None) == 0
    refill = {"sku": "X", "face": "C", "source": "A", "lot": "", "quantity": 2, "is_needed": True}
    assert json.loads(capsys.readouterr().out) == {"refills": [refill]}
    assert "X,C,A,,2,Before picking" in out.read_text(encoding="utf-8")


def test_a_quantity_in_kilograms_is_pointed_out(read):
    project = read(stock="Item,Bin,Qty,UoM\nX,A,2,EA\nY,B,10,kg\n", orders="Order,Item,Qty\n1,X,1\n")
    assert project.stock[1] == Stock("Y", "B", 10)
    assert "stock and orders must use one unit (row 3)" in notes(project)


def test_stock_in_a_unit_of_unknown_size_keeps_it_and_is_not_routed_until_it_is_defined(read):
    project = read(stock="Item,Bin,Qty,UoM\nX,A,2,EA\nX,B,10,BOX\n", orders="Order,Item,Qty\n1,X,50\n")
    assert project.stock == (Stock("X", "A", 2), Stock("X", "B", 10, unit="BOX"))
    with pytest.raises(InputError, match='row 3: unit "BOX" is not defined for SKU "X"'):
        lanewise.route(project)
    assert not lanewise.route(project.with_tables(packs=[("X", "Box", 12)])).shortages


@pytest.mark.parametrize(("batch", "lot", "note"), [("M27", "M27", "lot is read"), ("W1", "", "choose it")])
def test_an_orders_batch_is_its_lot_if_the_stock_has_that_lot(read, batch, lot, note):
    project = read(stock="Item,Bin,Batch\nX,A,M27\n", orders=f"Order,Item,Batch\n1,X,{batch}\n2,X,\n")
    assert [line.lot for line in project.orders] == [lot, ""]
    assert note in notes(project)


@pytest.mark.parametrize(("marks", "faces"), [(("Y", "N"), {"A": 1}), (("Bay 7", "Bay 7"), {})])
def test_a_stock_list_marks_its_pick_faces_by_yes_and_no(read, marks, faces):
    project = read(stock="Item,Bin,Qty,Pick face\nX,A,1,{}\nX,B,9,{}\nX,C,9,\n".format(*marks))
    assert {row.location: row.priority for row in project.locations if row.priority} == faces
    assert ("get priority 1" in notes(project)) == bool(faces)
