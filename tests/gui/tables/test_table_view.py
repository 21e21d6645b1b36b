import html

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gui.tables.editor import TableEditor
from lanewise.project.tables.warehouse import LOCATIONS, Location
from tests.support.hands import activate, cells, click, click_cell, paste, press, type_text
from tests.support.sites import corridor

SHIFT = Qt.KeyboardModifier.ShiftModifier
CONTROL = Qt.KeyboardModifier.ControlModifier


@pytest.fixture
def editor(qtbot, document):
    editor = TableEditor(document, LOCATIONS, ["location", "aisle", "offset"])
    qtbot.addWidget(editor)
    editor.resize(500, 400)
    editor.show()
    activate(editor)
    return editor


def codes(editor):
    return [line[0] for line in cells(editor.view)[:-1]]


def test_typing_a_new_code_renames_its_uses_in_one_step(editor, document):
    click_cell(editor.view, 0)
    type_text("0017")
    press("Return")
    assert document.project.orders[2].location == "0017"
    assert editor.view.currentIndex().row() == 1
    document.history.undo()
    assert document.project == corridor()


def test_a_pasted_block_overwrites_and_extends(editor, document):
    click_cell(editor.view, 3)
    paste("W\twest\t6\r\nD\teast\t45.5\r\n\r\n")
    assert document.project.locations[3:] == (Location("W", "west", 6.0, "left"), Location("D", "east", 45.5))
    assert document.history.count() == 1


def test_a_block_with_a_header_is_matched_by_name_and_appended(editor, document, qtbot):
    click_cell(editor.view, 0)
    with qtbot.waitSignal(document.noticed) as signal:
        paste("Offset\tLocation\tSide\tNote\n7\tE\tright\tnew\n")
    assert signal.args == ["Pasted, but this table has no column for: Note."]
    assert document.project.locations == (*corridor().locations, Location("E", "", 7.0, "right"))


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("D\teast\t1\nE\teast\tfar", 'Nothing was changed: in row 2, offset "far" is not a number'),
        ("D\teast\t1\textra", "Nothing was pasted: the block is wider"),
    ],
)
def test_a_bad_block_changes_nothing_and_says_why(editor, document, qtbot, text, notice):
    click_cell(editor.view, 0)
    with qtbot.waitSignal(document.noticed) as signal:
        paste(text)
    assert signal.args[0].startswith(notice)
    assert document.project == corridor()


def test_copy_and_fill_down(editor, document):
    click_cell(editor.view, 0, 1)
    click_cell(editor.view, 1, 2, SHIFT)
    press("Ctrl+C", "Ctrl+D")
    assert QApplication.clipboard().text() == "east\t10\neast\t30\n"
    assert [location.offset for location in document.project.locations] == [10, 10, 40, 5]


def test_sorting_is_natural_and_deleting_takes_the_rows_shown(editor, document):
    document.open(
        corridor(locations=[Location(code, "east", 1.0) for code in ("A-10", "B-1", "A-2")]), "Codes"
    )
    click(editor.view.horizontalHeader().viewport(), QPoint(20, 8))
    assert codes(editor) == ["A-2", "A-10", "B-1"]
    click_cell(editor.view, 0, 0)
    click_cell(editor.view, 1, 2, SHIFT)
    press("Delete")
    assert [location.location for location in document.project.locations] == ["B-1"]


def test_filter_and_clear_cells(editor, document):
    editor.filter.setFocus()
    type_text("WEST")
    assert codes(editor) == ["W"]
    click_cell(editor.view, 0, 2)
    press("Delete")
    assert document.project.locations[3].offset is None


def test_codes_are_completed(editor, document):
    click_cell(editor.view, 0, 1)
    type_text("we")
    press("Down", "Return")
    assert document.project.locations[0].aisle == "west"


@pytest.mark.parametrize(
    ("row", "text", "name"), [(0, "far", "row 4"), (1, "far", "the new row"), (1, "1\nfar", "new row 2")]
)
def test_a_refusal_names_the_row_as_a_filtered_table_shows_it(editor, document, qtbot, row, text, name):
    editor.view.sheet.set_filter("west")
    click_cell(editor.view, row, 2)
    with qtbot.waitSignal(document.noticed) as signal:
        paste(text)
    assert signal.args[0].startswith(f"Nothing was changed: in {name}, offset")


@pytest.mark.parametrize("arrange", [lambda sheet: sheet.sort(0), lambda sheet: sheet.set_filter("west")])
def test_a_row_typed_into_a_sorted_or_filtered_table_stays_under_the_cursor(editor, document, arrange):
    arrange(editor.view.sheet)
    click_cell(editor.view, editor.view.sheet.rowCount() - 1)
    for text in ("0", "aisle", "7"):
        type_text(text)
        press("Tab")
    assert document.project.locations == (*corridor().locations, Location("0", "aisle", 7.0))


def test_cells_chosen_one_by_one_are_cleared_and_no_others(editor, document):
    before = cells(editor.view)
    click_cell(editor.view, 0, 0)
    click_cell(editor.view, 1, 1, CONTROL)
    click_cell(editor.view, 2, 2, CONTROL)
    press("Delete")
    for place in range(3):
        before[place][place] = ""
    assert cells(editor.view) == before


def test_a_hidden_column_is_not_copied(editor):
    editor.view.hideColumn(1)
    click_cell(editor.view, 0, 0)
    click_cell(editor.view, 0, 2, SHIFT)
    press("Ctrl+C")
    assert QApplication.clipboard().text() == "A\t10\n"


def test_enter_returns_to_the_column_in_which_the_tabs_began(editor, document):
    click_cell(editor.view, len(document.project.locations))
    aisle = document.project.aisles[0].aisle
    for code in ("X1", "X2"):
        type_text(f"{code}\t{aisle}\t3")
        press("Return")
    assert [row[:3] for row in document.project.locations[-2:]] == [("X1", aisle, 3), ("X2", aisle, 3)]


def test_keys_that_have_queued_up_all_reach_their_cells(editor, document):
    click_cell(editor.view, 0, 1)
    for letter in document.project.aisles[0].aisle[0] + "\t1\r\t2\r":
        assert QApplication.activePopupWidget() is None
        QTest.keyClick(QApplication.focusWidget(), letter)
    assert [row.offset for row in document.project.locations[:2]] == [1, 2]


def test_rows_that_an_edit_has_removed_are_never_reported_as_selected(editor, document):
    reported = []
    click_cell(editor.view, 2)
    click_cell(editor.view, 3, modifier=SHIFT)
    editor.view.rows_selected.connect(reported.append)
    editor.hide()  # So that the view has not caught up when it is told what to select.
    document.edit("Delete", corridor(locations=corridor().locations[:2]))
    editor.view.select_indices([0])
    assert (reported, editor.view.selected_indices()) == ([], [0])


def test_a_block_whose_headers_leave_a_needed_column_empty_is_refused(editor, document, qtbot):
    click_cell(editor.view, 0)
    with qtbot.waitSignal(document.noticed) as signal:
        paste("Spot\tAisle\tOffset\nE\teast\t7\n")
    assert signal.args[0].startswith(
        'Nothing was pasted, because a column is missing: "Location". Not recognised: "Spot". Rename'
    )
    assert document.project == corridor()


@pytest.mark.parametrize(("aisle", "mend"), [("EAST", 'did you mean "east"?'), ("north", "correct the code")])
def test_an_unknown_code_is_marked_and_explained(editor, aisle, mend):
    click_cell(editor.view, 0, 1)
    paste(aisle)
    faulty, sound = (editor.view.sheet.index(row, 1) for row in (0, 1))
    assert faulty.data(Qt.ItemDataRole.ForegroundRole) and not sound.data(Qt.ItemDataRole.ForegroundRole)
    assert mend in html.unescape(faulty.data(Qt.ItemDataRole.ToolTipRole))


def test_a_pasted_header_with_a_unit_is_converted(editor, document, qtbot):
    click_cell(editor.view, 0)
    with qtbot.waitSignal(document.noticed) as signal:
        paste("Lagerplatz\tAisle\tOffset (cm)\nE\teast\t750\n")
    assert signal.args == ['Pasted, but "Offset (cm)" is converted from cm to m.']
    assert document.project.locations[-1] == Location("E", "east", 7.5)


def test_a_pasted_block_that_is_in_doubt_is_refused(editor, document, qtbot):
    click_cell(editor.view, 0)
    with qtbot.waitSignal(document.noticed) as signal:
        paste("Bin\tAisle\tOffset (bays)\nE\teast\t7\n")
    assert signal.args[0].startswith('Nothing was pasted: "Offset (bays)" cannot be converted')
    assert document.project == corridor()
