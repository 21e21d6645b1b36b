from dataclasses import replace

import pytest
import xlsxwriter

from lanewise.checks import find_problems
from lanewise.files.spreadsheets.answers import NO_ANSWERS
from lanewise.files.spreadsheets.opening import Spreadsheet
from lanewise.importing.bin_codes import Address, possible_patterns, split_code
from lanewise.importing.bins import LayoutChoices
from lanewise.importing.preview import preview_import
from lanewise.importing.proposal import (
    grid_for_import,
    guess_target,
    propose,
    sheets_to_import,
    table_beside_layout,
)
from lanewise.importing.recipe import RowFilter
from lanewise.importing.saved_recipes import remember
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import ORDERS, STOCK, OrderLine, Sku, Stock
from tests.support.exports import BINS, LINES, WAVES
from tests.support.sites import corridor, with_faces


@pytest.fixture
def grid_from(tmp_path):
    def grid_from(text):
        (tmp_path / "export.csv").write_text(text, encoding="utf-8")
        return grid_for_import(Spreadsheet(tmp_path / "export.csv").sheet(""))

    return grid_from


@pytest.fixture
def preview(grid_from):
    def preview(text, project=None, **changes):
        grid, project = grid_from(text), project or Project()
        recipe = propose(grid, guess_target(grid, [], project), project)
        return preview_import(grid, replace(recipe, **changes), NO_ANSWERS, project)

    return preview


def places(project):
    return {row.location: (row.aisle, row.offset, row.side) for row in project.locations}


@pytest.mark.parametrize("header", ["originalLocation,position,x,y,z", "originalLocation,position,y,x,z"])
def test_aisles_run_between_racks_that_are_not_back_to_back(preview, header):
    project = preview(header + BINS[BINS.index("\n") :]).project
    is_mirrored = "y,x" in header
    points = {(junction.y, junction.x) if is_mirrored else junction[1:3] for junction in project.junctions}
    assert points == {(x, y) for x in (-5, 50, 95) for y in (-30, 60, 150)}
    near, far = ("left", "right") if is_mirrored else ("right", "left")
    assert (places(project)["B-01-1"], places(project)["C-05-2"]) == (("2", 15, near), ("2.2", 30, far))
    assert [problem.table for problem in find_problems(project)] == ["orders"]


def test_an_aisle_column_and_given_cross_aisles_count_before_guesses(preview):
    project = preview(LINES, layout=LayoutChoices(cross_aisles=(5.5, 50))).project
    assert {junction[1:3] for junction in project.junctions} == {
        (x, y) for x in (1.75, 4.75) for y in (5.5, 50)
    }
    assert places(project)["A0209"] == ("A02", 12.5, "right")


def test_evenly_spaced_rows_are_the_aisles_themselves(preview):
    text = "bin,x,y\n" + "".join(f"{x}/{y},{x},{y}\n" for x in (0, 4, 8) for y in (1, 2, 3))
    assert places(preview(text).project)["4/2"] == ("2", 2.5, "")


def test_bins_over_a_tunnel_leave_room_for_a_cross_aisle(preview):
    assert preview(BINS + "T,,50,30,2\n", layout=LayoutChoices(scale=0.1)).cross_aisles == (-0.5, 5, 9.5)


def test_a_layout_from_codes_alone(preview):
    result = preview("Storage Bin\nA-1-1\nA-2-1\nA-3-2\nB-6-1\nDOCK\n", layout=LayoutChoices(bay_width=1))
    assert places(result.project) == {
        "A-1-1": ("A", 1.5, "left"),
        "A-2-1": ("A", 1.5, "right"),
        "A-3-2": ("A", 2.5, "left"),
        "B-6-1": ("B", 3.5, "right"),
    }
    assert [(each.row, each.cause) for each in result.problems] == [(6, '"DOCK" does not fit A-B-L')]


@pytest.mark.parametrize(
    ("code", "address"),
    [
        ("A-14-11", ("A", "14", "11")),
        ("WH/Stock/07.03.B", ("07", "03", "B")),
        ("C12-3", ("C", "12", "3")),
        ("D4", ("D", "4", "")),
        ("010203", ("01", "02", "03")),
        ("A1119504", ("A11", "19", "504")),
    ],
)
def test_codes_are_split(code, address):
    assert split_code(code, possible_patterns([code])[0]) == Address(*address)


def test_a_pattern_without_a_bay_is_refused(preview):
    with pytest.raises(InputError, match="B for the bay"):
        preview("Bin\nA-1\n", layout=LayoutChoices(pattern="A-L"))


def test_style_and_size_make_one_sku_and_rows_are_filtered(preview):
    result = preview(WAVES, corridor(), replaces=True, row_filter=RowFilter("operator", "is", "bob"))
    assert result.project.orders == (OrderLine("8", "CLOG-8.0", "A-02-1"),)


def test_problems_have_the_rows_of_the_file(preview):
    result = preview("Today\n\norder,bin,qty\nO2,A,x\nO2,Gone,1\n\nO2,B,-1\nO2,B,1,5\n", corridor())
    outcomes = sorted((problem.row, problem.severity) for problem in result.problems)
    assert outcomes == [(4, "error"), (5, "warning"), (7, "error"), (8, "error")]
    assert result.project.orders == (*corridor().orders, OrderLine("O2", "", "Gone"))


def test_adding_updates_a_known_code_where_it_stands_and_only_in_the_files_columns(preview):
    result = preview("Item,Description\nX,New\nX,Other\n", corridor(skus=[Sku("X", "Old", 2.5), Sku("Y")]))
    assert (result.project.skus, result.left_out) == ((Sku("X", "New", 2.5), Sku("Y")), 1)


def test_a_bin_keeps_its_place_unless_the_file_gives_another(preview):
    first = corridor().locations[0]
    shut = preview(f"Bin,Pickable\n{first.location},no\n", corridor())
    assert (shut.project.locations[0], shut.problems) == (first._replace(pickable=False), [])
    moved = preview(f"Bin,x,y\n{first.location},3,1\n", corridor()).project.locations[0]
    assert (moved.aisle, moved.offset, moved.x) == ("", None, 3)


@pytest.mark.parametrize("headers", [["Item No.", "Bin Code"], ["Artikel", "Cubby"]])
def test_a_workbook_opens_past_its_cover(headers, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "report.xlsx") as book:
        book.add_worksheet("Blank")
        book.add_worksheet("Cover").write_column(0, 0, ["Site", "North"])
        sheet = book.add_worksheet("On hand")
        for row, cells in enumerate([headers, ["X", "A"], ["Y", "B"]]):
            sheet.write_row(row, 0, cells)
    assert sheets_to_import(Spreadsheet(tmp_path / "report.xlsx"))[0].name == "On hand"


def test_a_stock_list_gives_the_layout_first_if_there_is_none_and_its_codes_split(grid_from):
    grid = grid_from("Item,Bin,Qty\nX,A-1-1,5\nY,B-2-1,5\nZ,DOCK,1\n")
    assert (guess_target(grid, [], Project()).name, table_beside_layout(grid)) == ("layout", STOCK)
    assert guess_target(grid, [], corridor()) is STOCK
    assert guess_target(grid_from("Item,Bin,Qty\nX,Yard,5\nY,Dock,5\n"), [], Project()) is STOCK
    assert table_beside_layout(grid_from(BINS)) is None


def test_rows_that_would_count_twice_are_counted(preview):
    project, text = corridor(stock=[Stock("X", "A", 5.0)]), "Item,Bin,Qty\nX,A,4\nX,B,1\n"
    assert (preview(text, project).repeats, preview(text, project, replaces=True).repeats) == (1, 0)


def test_a_line_for_a_sku_without_stock_is_pointed_out(preview):
    result = preview("Order,Item,Bin\nO2,0017,\nO2,17,\nO2,18,A\n", corridor(stock=[Stock("0017", "A")]))
    assert [(problem.row, problem.severity) for problem in result.problems] == [(3, "warning")]


def test_a_confirmed_recipe_is_proposed_for_the_same_headers(grid_from):
    grid = grid_from("Job;Cubby\n1;A\n")
    recipe = replace(propose(grid, ORDERS, Project()), sources={"order": ("Job",), "location": ("Cubby",)})
    remember(grid, recipe)
    assert propose(grid_from("Cubby;Job\nB;2\n"), ORDERS, Project()) == recipe
    assert propose(grid_from("Cubby;Shade\nB;2\n"), ORDERS, Project()).sources == {}


def test_aisle_names_that_would_clash_with_stretches_give_way_to_numbers(preview):
    text = "bin,aisle,x,y\na,A,0,1\nb,A,0,9\nc,A.2,5,1\nd,A.2,5,9\n"
    project = preview(text, layout=LayoutChoices(cross_aisles=(0, 5, 10))).project
    assert [row.aisle for row in project.locations] == ["1", "1.2", "2", "2.2"]


def test_a_column_of_known_bins_is_the_location_under_any_header(grid_from):
    grid = grid_from("order;Towar;Miejsce\nO1;X;A\nO1;Y;B\nO2;Z;gone\n")
    assert propose(grid, ORDERS, corridor()).sources == {
        "order": ("order",),
        "sku": ("Towar",),
        "location": ("Miejsce",),
    }


def test_a_stock_list_describes_the_skus_that_have_no_description(preview):
    project = corridor().with_tables(skus=[Sku("X", "Kept"), Sku("Y", weight=2.0)])
    text = "Item No.;Description;Bin Code;Qty on hand\nX;Other;A;1\nY;Boots;B;2\nZ;Socks;B;3\nZ;;A;1\n"
    assert preview(text, project).project.skus == (
        Sku("X", "Kept"),
        Sku("Y", "Boots", 2.0),
        Sku("Z", "Socks"),
    )


def test_a_stock_list_makes_pick_faces_of_the_bins_without_a_priority(preview):
    result = preview("Item,Bin,Qty,Pick face\nX,A,1,Y\nX,B,2,N\nY,C,3,Y\n", with_faces(corridor(), C=5))
    assert {row.location: row.priority for row in result.project.locations if row.priority} == {
        "A": 1,
        "C": 5,
    }


@pytest.mark.parametrize(("days", "release"), [(7, ("DATE",)), (3, None)])
def test_the_plain_date_of_a_history_is_proposed_as_its_release(grid_from, days, release):
    rows = "".join(
        f"2027-03-0{day + 1} 0{hour}:00,O{day}{hour},X\n" for day in range(days) for hour in (7, 8, 9)
    )
    assert propose(grid_from(f"DATE,Order,SKU\n{rows}"), ORDERS, corridor()).sources.get("release") == release
