from dataclasses import replace

import pytest

import lanewise
from lanewise.files.spreadsheets.answers import NO_ANSWERS, AmbiguityError
from lanewise.files.spreadsheets.sheet import Sheet
from lanewise.files.tables.grid import grid_of
from lanewise.files.tables.wide_stock import one_sku_a_row
from lanewise.importing.pasting import read_pasted
from lanewise.importing.preview import preview_import
from lanewise.importing.proposal import grid_for_import, guess_target, propose
from lanewise.project.tables.warehouse import STOCK, Stock
from tests.support.sites import corridor


def cells(text):
    return [line.split(",") for line in text.split("|")]


def preview(text, **sources):
    grid, project = grid_for_import(Sheet("", cells(text))), corridor()
    recipe = propose(grid, guess_target(grid, [], project), project)
    recipe = replace(recipe, sources=recipe.sources | sources, replaces=True)
    return preview_import(grid, recipe, NO_ANSWERS, project)


def test_each_sku_comes_with_its_own_quantity_and_a_bad_row_takes_no_other_with_it():
    seen = preview("Bin,SKU 1,Qty 1,SKU 2,Qty 2|A,17,3,18,4|B,,,17,5|C,,,,|D,19,-,20,many")
    assert seen.rows == [Stock("17", "A", 3), Stock("18", "A", 4), Stock("17", "B", 5)]
    assert list(seen.row_numbers) == [2, 2, 3]
    assert {problem.row for problem in seen.problems if problem.severity == "error"} == {5}
    assert any('"SKU 1" to "SKU 2"' in warning for warning in seen.warnings)


def test_a_second_part_is_a_size_or_a_quantity_as_the_user_says():
    sizes, counts = "Location,1,2|A,X1;9.5,Y2;7.0|B,X1;8.5,", "Location,1,2|A,X1;9,Y2;7"
    assert preview(sizes, quantity=()).rows == [Stock("X1", "A"), Stock("Y2", "A"), Stock("X1", "B")]
    assert [row.sku for row in preview(sizes, sku=("SKU", "Second part")).rows] == [
        "X1-9.5",
        "Y2-7.0",
        "X1-8.5",
    ]
    assert preview(counts, quantity=("Second part",)).rows == [Stock("X1", "A", 9), Stock("Y2", "A", 7)]
    with pytest.raises(AmbiguityError, match="Second part"):
        preview(counts)


def test_a_folder_and_a_pasted_block_are_read_alike(tmp_path):
    text, rows = "Bin,Slot 1,Slot 2|A,X1,Y2", [Stock("X1", "A"), Stock("Y2", "A")]
    lanewise.save(corridor(), tmp_path)
    (tmp_path / "stock.csv").write_text(text.replace("|", "\n"), encoding="utf-8")
    assert list(lanewise.load(tmp_path).stock) == read_pasted(cells(text), STOCK, corridor()).rows == rows


@pytest.mark.parametrize(
    "text",
    [
        "Location,1,2,3|A,10,12,9",
        "Location,1,2|A,free,full",
        "Location,Barcode 1,Barcode 2|A,X1,Y2",
        "Location,Item 1,Item 2|A,X1,Green tea",
        "Location,SKU,SKU 1,SKU 2|A,Z3,X1,Y2",
        "Location,Qty,SKU 1,SKU 2|A,7,X1,Y2",
        "Order,Location,SKU 1,SKU 2|O1,A,X1,Y2",
        "Location,36,37|A,X1,Y2",
        "Hub,1,2|A,X1,Y2",
    ],
)
def test_an_ordinary_file_stays_as_it_is(text):
    grid = grid_of(Sheet("", cells(text)), 0)
    assert one_sku_a_row(grid) is grid
