import time

import pytest
import xlsxwriter
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QComboBox, QDialogButtonBox, QPushButton

import lanewise
from gui.widgets.waiting import CancelledError, tick_of, wait_for
from lanewise.project.tables.warehouse import OrderLine
from tests.support.export_shapes import SHAPES
from tests.support.exports import BINS, LINES, WAVES
from tests.support.hands import LEFT, PLAIN, cells, click, press, when_asked
from tests.support.imports import choose, confirm, import_file, settled
from tests.support.sites import corridor, write_csv_folder


@pytest.fixture
def bring(window, tmp_path, qtbot):
    def bring(text, *steps):
        (tmp_path / "export.csv").write_bytes(text.encode("cp1252"))
        import_file(window, qtbot, tmp_path / "export.csv", *steps)

    return bring


def routed_length(window, finish):
    picking = window.show_workspace("Picking")
    click(picking.route_button)
    finish(picking)
    routing = window.document.project.results.warehouse.routings["auto"]
    assert not routing.shortages
    return routing.length


def test_a_bin_list_and_a_wave_file_become_a_routed_project(window, bring, finish):
    bring(BINS, confirm)
    bring(WAVES, confirm)
    assert window.document.project.orders[2] == OrderLine("7", "CLOG-10.5", "C-05-2", 2)
    assert routed_length(window, finish) == 2 * (90 + 85) + 2 * 25


def test_one_file_of_order_lines_gives_the_layout_and_the_orders(window, bring, finish, qtbot):
    def give_cross_aisles(dialog):
        choose(dialog.form.layout_choices.cross_aisles, "5; 20")
        settled(qtbot, dialog)
        confirm(dialog)

    bring(LINES, give_cross_aisles, confirm)
    assert window.document.project.orders[0] == OrderLine("501", "0017", "A0101")
    assert routed_length(window, finish) == (2 + 2 * (3 + 13)) + 8 + 2 * (3 + 7)


def test_a_mapping_is_remembered_and_an_import_is_one_undo_step(window, picking, bring, qtbot):
    def map_columns(dialog):
        assert not dialog.import_button.isEnabled()
        choose(dialog.form.columns.boxes["order"][0], "Jo")
        choose(dialog.form.columns.boxes["location"][0], "Cu")
        choose(dialog.form.mode, "Re")
        settled(qtbot, dialog)
        assert cells(dialog.preview.problems) == [["2", "Left out", "order is blank"]]
        confirm(dialog)

    bring("Job;Cubby\n;B\n1;A\n", map_columns)
    bring("Job;Cubby\n2;C\n", confirm)
    assert window.document.project.orders == (OrderLine("2", "", "C"),)
    press("Ctrl+Z", "Ctrl+Z")
    assert window.document.project == corridor()


def test_the_dialog_asks_what_an_ambiguous_number_means(window, picking, bring, qtbot):
    def say_thousands(dialog):
        assert not dialog.import_button.isEnabled()
        choose(dialog.questions.boxes["decimal"], "12")
        settled(qtbot, dialog)
        confirm(dialog)

    bring("order;bin;qty\nO2;A;1,200\n", say_thousands)
    assert window.document.project.orders[-1].quantity == 1200


def test_chosen_columns_outlast_another_encoding_and_the_unused_are_named(window, picking, bring, qtbot):
    def map_and_recode(dialog):
        choose(dialog.form.columns.boxes["quantity"][0], "Pa")
        choose(dialog.form.columns.boxes["due"][0], "Wh")
        settled(qtbot, dialog)
        assert list(dialog.questions.boxes) == ["encoding", "dates"]
        press("Home")
        settled(qtbot, dialog)
        assert (list(dialog.questions.boxes), dialog.form.unused.text()) == (
            ["encoding"],
            "Not used: Buyer, When",
        )
        choose(dialog.questions.boxes["encoding"], "Ce")
        settled(qtbot, dialog)
        confirm(dialog)

    bring("order;bin;Packs;Buyer;When\nO2;A;7;Müller & Söhne;01/03/2027\n", map_and_recode)
    assert window.document.project.orders[-1] == OrderLine("O2", "", "A", 7)


def test_a_damaged_file_changes_nothing(window, picking, bring):
    def give_up(dialog):
        assert ("damaged" in dialog.summary.text(), dialog.import_button.isEnabled()) == (True, False)
        click(dialog.cancel_button)

    bring("PK\x03\x04 cut short", give_up)
    assert not window.isWindowModified()


def test_opening_asks_about_an_ambiguous_date(window, tmp_path):
    def say_month_first(dialog):
        choose(dialog.findChild(QComboBox), "4")
        click(dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Ok))

    folder = write_csv_folder(corridor(), tmp_path)
    (folder / "orders.csv").write_text("order,location,due\nO1,A,03/04/2027\n", encoding="utf-8")
    when_asked(say_month_first)
    window.files.open(str(folder))
    assert window.document.project.orders[0].due.month == 3


@pytest.mark.filterwarnings("ignore:.*QDragEnterEvent")  # PySide6 6.8 has only this constructor.
def test_a_dropped_workbook_is_opened(window, tmp_path, qtbot):
    lanewise.save(corridor(), tmp_path / "site.xlsx")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(tmp_path / "site.xlsx")])
    actions, at = Qt.DropAction.CopyAction | Qt.DropAction.MoveAction, window.rect().center()
    QApplication.sendEvent(window, QDragEnterEvent(at, actions, data, LEFT, PLAIN))
    QApplication.sendEvent(window, QDropEvent(QPointF(at), actions, data, LEFT, PLAIN))
    qtbot.waitUntil(lambda: window.document.project == corridor())
    assert (window.document.name, window.document.path) == ("site", tmp_path / "site.xlsx")


def test_slow_work_can_be_cancelled(window):
    def endless(control):
        while True:
            tick_of(control)(0.5)
            time.sleep(0.01)

    when_asked(lambda dialog: click(dialog.findChild(QPushButton)))
    with pytest.raises(CancelledError):
        wait_for(window, "Reading…", endless)


def test_the_summary_of_a_layout_gives_its_size(bring):
    def check(dialog):
        assert dialog.summary.text().endswith("a floor of 100 m × 180 m")
        dialog.reject()

    bring(BINS, check)


@pytest.mark.parametrize(("answer", "quantity"), [("Q", 5), ("O", 1)])
def test_a_column_in_doubt_is_asked_about_once(window, picking, bring, qtbot, answer, quantity):
    def give_answer(dialog):
        assert not dialog.import_button.isEnabled()
        choose(dialog.questions.boxes["column"], answer)
        settled(qtbot, dialog)
        confirm(dialog)

    bring("Order,Bin,Wanted now\nO2,A,5\n", give_answer)
    bring("Order,Bin,Wanted now\nO3,B,5\n", confirm)
    assert [line.quantity for line in window.document.project.orders[-2:]] == [quantity] * 2


def test_a_known_export_says_what_it_leaves_out_and_can_keep_it(window, picking, bring, qtbot):
    def keep_all(dialog):
        assert dialog.form.recognised.text() == "Recognised as Amazon all orders."
        assert '"order-status" is "Shipped" (row 3)' in dialog.preview.warnings.text()
        choose(dialog.form.skips, " ")
        settled(qtbot, dialog)
        assert dialog.preview.warnings.isHidden()
        confirm(dialog)

    bring(SHAPES["Amazon all orders"].text, keep_all)
    assert [line.order for line in window.document.project.orders[-3:]] == ["1-1", "1-2", "1-3"]


def test_the_dialog_asks_for_the_site(window, picking, bring, qtbot):
    def take_the_second(dialog):
        choose(dialog.questions.boxes["site"], "")
        press("Down", "Down")
        settled(qtbot, dialog)
        confirm(dialog)

    bring("Warehouse,Item,Bin,Qty\nNorth,X,A,1\nSouth,Y,A,2\n", take_the_second)
    assert [row.sku for row in window.document.project.stock] == ["Y"]


def test_the_dialog_asks_whether_codes_begin_with_a_floor(window, bring, qtbot):
    def say_floor(dialog):
        assert not dialog.import_button.isEnabled()
        choose(dialog.questions.boxes["pattern"], "The f")
        settled(qtbot, dialog)
        assert "joined by stairs" in dialog.preview.warnings.text()
        confirm(dialog)

    bring("Bin Code\n1-A-01-1\n2-A-01-1\n", say_floor)
    assert [row.aisle for row in window.document.project.locations] == ["1-A", "2-A"]


def test_the_dialog_names_other_sheets_that_hold_a_table(window, picking, tmp_path, qtbot):
    def take_the_other(dialog):
        assert (dialog.sheets.currentText(), dialog.other_sheets.text()) == (
            "Mon",
            'Also holding a table: "Tue"',
        )
        choose(dialog.sheets, "T")
        settled(qtbot, dialog)
        confirm(dialog)

    with xlsxwriter.Workbook(tmp_path / "week.xlsx") as book:
        book.add_worksheet("Cover").write(0, 0, "Open orders")
        for day in ("Mon", "Tue"):
            page = book.add_worksheet(day)
            page.write_row(0, 0, ["Order", "Bin"])
            page.write_row(1, 0, [day, "A"])
    import_file(window, qtbot, tmp_path / "week.xlsx", take_the_other)
    assert window.document.project.orders[-1].order == "Tue"
