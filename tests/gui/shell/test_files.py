import pytest
from PySide6.QtWidgets import QApplication, QFileDialog, QPushButton

import lanewise
from gui.preferences import recent_files
from gui.widgets.messages import Button
from lanewise.project.tables.warehouse import Aisle, OrderLine
from tests.support.hands import answer, cells, click, click_cell, press, type_text
from tests.support.sites import corridor, write_csv_folder


@pytest.fixture
def path(tmp_path, monkeypatch):
    """The file that the user picks in any Save dialog."""
    path = tmp_path / "site.lanewise"
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path.with_suffix("")), ""))
    return path


def type_quantity(picking, text):
    click_cell(picking.orders.lines.view, 0, 2)
    type_text(text)


def test_save_keeps_results_and_the_cell_being_typed(window, picking, path, finish):
    click(picking.route_button)
    finish(picking)
    type_quantity(picking, "7")
    press("Ctrl+S")
    saved = lanewise.load(path)
    assert saved.orders[0].quantity == 7
    assert saved.results.warehouse.routings["auto"].length == 70
    assert not window.isWindowModified()
    assert [file[:3] for file in recent_files()] == [(str(path), "Picking", "O1")]
    press("Ctrl+Z")
    assert window.isWindowModified()


def test_closing_asks_and_cancel_keeps_the_work(window, picking, path):
    type_quantity(picking, "7")
    answer(Button.Cancel)
    assert not window.close()
    answer(Button.Save)
    window.files.close()
    assert lanewise.load(path).orders[0].quantity == 7
    assert window.start_page.isVisible()


def test_a_file_changed_by_another_program_is_not_replaced_unasked(window, picking, path):
    press("Ctrl+S")
    lanewise.save(corridor(orders=[]), path)
    said = answer(Button.Yes)
    press("Ctrl+S")
    assert "changed by another program" in said[0]
    assert lanewise.load(path) == corridor()


def test_a_damaged_file_leaves_the_open_project_alone(window, picking, path):
    path.write_bytes(b"PK nonsense")
    said = answer(Button.Ok)
    window.files.open(str(path))
    assert "damaged" in said[0]
    assert window.document.project == corridor()


def test_a_folder_with_faults_opens_with_its_problems_listed(window, tmp_path):
    aisles = [Aisle("west", "Middle", "Gone"), corridor().aisles[1]]
    window.files.open(str(write_csv_folder(corridor(aisles=aisles), tmp_path)))
    assert window.problems.isVisible()
    assert cells(window.problems)[0][:2] == ["Error", "aisles, row 1"]


def test_save_leaves_the_workbook_that_was_opened_alone(window, path):
    lanewise.save(corridor(), workbook := path.with_suffix(".xlsx"))
    before = workbook.read_bytes()
    window.files.open(str(workbook))
    press("Ctrl+S")
    assert (workbook.read_bytes(), lanewise.load(path)) == (before, corridor())


def test_a_refusal_and_problems_give_a_row_the_same_number(window, tmp_path, finish):
    window.files.open(str(write_csv_folder(corridor(orders=[OrderLine("O1", "", "A", -5.0)]), tmp_path)))
    picking = window.show_workspace("Picking")
    picking.run()
    finish(picking)
    assert cells(window.problems)[0][1] == "orders, row 1"
    assert window.banner.text.text() == "orders, row 1: quantity -5 is negative"


def test_every_way_to_begin_is_in_view_on_a_small_screen(window):
    window.resize(1280, 680)
    QApplication.processEvents()
    links = [each for each in window.start_page.findChildren(QPushButton) if each.property("role") == "link"]
    assert len(links) >= len(window.menus.start_actions) > 0
    assert all(link.visibleRegion().boundingRect() == link.rect() for link in links)


def test_the_list_of_problems_closes_when_the_last_is_mended(window, qtbot):
    window.document.open(corridor(aisles=[Aisle("west", "Middle", "Gone"), corridor().aisles[1]]), "Broken")
    assert window.problems.isVisible()
    window.document.edit("Mend", corridor())
    qtbot.waitUntil(window.problems.isHidden)
