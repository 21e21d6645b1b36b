import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gui.shell.workspaces import workspace_for
from lanewise.checks import find_problems
from lanewise.project.tables.warehouse import STOCK as STOCK_TABLE
from lanewise.project.tables.warehouse import Location, OrderLine, Sku, Stock
from lanewise.warehouse.layout import storeys
from tests.support.hands import (
    LEFT,
    activate,
    cells,
    click,
    click_cell,
    drag,
    pixel,
    press,
    type_text,
    when_asked,
)
from tests.support.plans import ladder
from tests.support.sites import corridor, with_faces

STOCK = (Stock("X-2", "A", 5.0, 1.0), Stock("X-10", "W"), Stock("X-2", "W", 3.0))


@pytest.fixture
def stock(window):
    project = corridor(stock=STOCK, skus=[Sku("X-10", "Kettle")], orders=[OrderLine("O1", "X-2")])
    window.document.open(project, "Corridor")
    workspace = window.show_workspace("Stock")
    QApplication.processEvents()
    return workspace


def rack(stock, location):
    canvas = stock.canvas
    return pixel(canvas, *canvas.plan.racks.centres([canvas.plan.floor.location_index[location]])[0])


def held(stock, sku):
    return [(row.location, row.quantity) for row in stock.document.project.stock if row.sku == sku]


def test_the_list_sums_up_each_cluster_and_is_searched_by_description(stock):
    assert cells(stock.list) == [["X-2", "2", "7"], ["X-10  Kettle", "1", "Enough"]]
    click(stock.search)
    type_text("kett")
    press("Return")
    assert (len(cells(stock.list)), stock.chosen) == (1, ["X-10"])
    assert cells(stock.tables.stock.view)[0][0] == "W"


def test_the_floor_shows_the_chosen_clusters_or_all(stock):
    assert len(stock.canvas.backdrop[-1].stripes) == 3
    click_cell(stock.list, 1)
    assert len(stock.canvas.backdrop[-1].stripes) == 1
    press("Esc")
    assert stock.chosen == []


def test_a_click_adds_a_location_and_another_removes_it(stock):
    click_cell(stock.list, 1)
    stock.quantity.setValue(12)
    click(stock.canvas, rack(stock, "C"))
    assert held(stock, "X-10") == [("W", None), ("C", 12)]
    click(stock.canvas, rack(stock, "W"))
    assert (held(stock, "X-10"), len(held(stock, "X-2"))) == ([("C", 12)], 2)


def test_a_drag_is_one_undo_step_and_escape_drops_it(stock):
    click_cell(stock.list, 1)
    drag(stock.canvas, rack(stock, "A"), rack(stock, "B"))
    assert held(stock, "X-10") == [("W", None), ("A", None), ("B", None)]
    press("Ctrl+Z")
    stock.canvas.setFocus()
    QTest.mousePress(stock.canvas, LEFT, pos=rack(stock, "A"))
    press("Esc")
    QTest.mouseRelease(stock.canvas, LEFT, pos=rack(stock, "A"))
    assert stock.document.project.stock == STOCK


def test_a_bay_gets_the_sku_on_its_emptiest_level(stock):
    project = stock.document.project
    upper = Location("A-up", "east", 10.0, "left", "2")
    stock.document.edit("Add a level", project.with_tables(locations=[*project.locations, upper]))
    click_cell(stock.list, 1)
    click(stock.canvas, rack(stock, "A"))
    assert held(stock, "X-10")[-1] == ("A-up", None)


def test_ctrl_click_selects_what_a_rack_holds(stock):
    click_cell(stock.list, 0)
    click(stock.canvas, rack(stock, "W"), Qt.KeyboardModifier.ControlModifier)
    assert (stock.tables.stock.view.selected_indices(), stock.document.project.stock) == ([1, 2], STOCK)


def test_a_quantity_is_edited_in_the_table(stock):
    click_cell(stock.list, 0)
    click_cell(stock.tables.stock.view, 1, 2)
    type_text("30")
    press("Return")
    assert stock.tables.headline.detail.text() == "34 free · 1 on order"


def test_a_new_sku_is_ready_to_be_placed(stock, window):
    when_asked(lambda dialog: (dialog.setTextValue("Y"), dialog.accept()))
    click(stock.new_button)
    activate(window)
    click(stock.canvas, rack(stock, "B"))
    assert held(stock, "Y") == [("B", None)]


def test_scattering_the_chosen_sku(stock):
    click_cell(stock.list, 0)
    when_asked(lambda dialog: (dialog.locations.setValue(4), click(dialog.scatter_button)))
    click(stock.scatter_button)
    assert sorted(held(stock, "X-2")) == [("A", 2), ("B", 2), ("C", 2), ("W", 2)]
    assert held(stock, "X-10") == [("W", None)]


def test_scattering_by_class_puts_the_most_ordered_nearest_and_says_what_is_pinned(stock):
    lines = [OrderLine("O1", "X-2")] * 20 + [OrderLine("O1", "X-10", "W")]
    stock.document.edit("Order", stock.document.project.with_tables(orders=lines))

    def by_class(dialog):
        QTest.keyClick(dialog.way, Qt.Key.Key_Down)
        dialog.by_class["A"].setValue(1)
        warning = dialog.pins.text() * dialog.pins.isVisible()
        click(dialog.scatter_button)
        return warning

    warnings = when_asked(by_class)
    click(stock.scatter_button)
    assert held(stock, "X-2") in ([("W", 8)], [("A", 8)])
    assert "1 order line." in warnings[0]


def test_stock_outside_the_layout_is_counted_apart(stock):
    stock.document.edit("Stray", stock.document.project.with_tables(stock=[STOCK[0], Stock("Y", "Nowhere")]))
    assert stock.tables.headline.detail.text() == "In 1 of 4 locations, and in 1 that the layout lacks"


def test_a_problem_in_the_stock_leads_to_its_row(stock):
    click_cell(stock.list, 0)
    stock.document.edit("Break", stock.document.project.with_tables(stock=[*STOCK, Stock("X-10", "Nowhere")]))
    [problem] = find_problems(stock.document.project)
    assert workspace_for(problem, stock.document.project) == "Stock"
    stock.reveal(problem)
    assert stock.tables.stock.view.selected_indices() == [3]


def test_the_floor_follows_the_selected_row_through_an_edit(stock, monkeypatch):
    click_cell(stock.tables.stock.view, 0, 1)
    ringed = []
    monkeypatch.setattr(stock.canvas, "select", ringed.extend)
    stock.document.edit("Remove", stock.document.project.with_tables(stock=STOCK[1:]))
    assert ringed == ["W"]


def test_columns_fit_a_project_opened_while_a_sku_was_chosen(stock, window):
    stock.choose(["X-2"])
    code, view = "A-RATHER-LONG-CODE/10.5", stock.tables.stock.view
    window.show_workspace("Layout")
    window.document.open(corridor(stock=[Stock(code, "A")]), "Other")
    window.show_workspace("Stock")
    assert view.columnWidth(0) > view.fontMetrics().horizontalAdvance(code)


def tabs_in_sight(stock):
    tabs = stock.tables.tabs
    return [tabs.tabText(place) for place in range(tabs.count()) if tabs.isTabVisible(place)]


def test_lots_and_packs_stay_out_of_sight_until_they_are_asked_for(stock):
    view = stock.tables.stock.view
    lot = view.sheet.columns.index(STOCK_TABLE.column("lot"))
    assert view.isColumnHidden(lot)
    assert not {"Packs", "Kits", "Replenish"}.intersection(tabs_in_sight(stock))
    stock.tables.more_columns.choices["lot"].trigger()
    stock.tables.more_tables.actions()[0].trigger()
    assert not view.isColumnHidden(lot)
    assert stock.tables.tabs.tabText(stock.tables.tabs.currentIndex()) == "Packs"
    assert "Kits" not in tabs_in_sight(stock)


def test_pick_faces_bring_out_the_refills(stock, window, finish):
    rows = [Stock("X", "C", 1.0, lot="7"), Stock("X", "A", 9.0, lot="8")]
    stock.document.open(with_faces(corridor(stock=rows, orders=[("O1", "X", "", 3)]), C=1), "Faces")
    window.show_workspace("Stock")
    stock.choose(["X"])
    assert stock.tables.headline.verdict.text() == "Pick face C · 2 lots"
    assert "Replenish" in tabs_in_sight(stock)
    stock.tables.tabs.setCurrentWidget(stock.replenishment)
    finish(stock.replenishment)
    assert cells(stock.replenishment.refills) == [["X", "C", "A · 8", "2", "Before picking"]]
    assert stock.handouts()[-1].title == "Replenishment list"


def test_a_pick_face_is_marked_in_the_table_and_the_refills_keep_up_with_edits(stock, window, finish):
    project = corridor(stock=[("X", "C", 1), ("X", "A", 9)], orders=[("O1", "X", "", 3)])
    stock.document.open(project, "Faces")
    window.show_workspace("Stock")
    click_cell(stock.tables.stock.view, 0, 1)
    stock.tables.pick_face.trigger()
    faced = stock.document.project
    assert faced.locations == with_faces(project, C=1).locations
    stock.tables.tabs.setCurrentWidget(panel := stock.replenishment)
    assert panel.job.busy
    stock.document.edit("Order more", faced.with_tables(orders=[("O1", "X", "", 6)]))
    finish(panel)
    assert cells(panel.refills) == [["X", "C", "A", "5", "Before picking"]]
    stock.tables.tabs.setCurrentWidget(stock.tables.stock)
    click_cell(stock.tables.stock.view, 0, 1)
    stock.tables.pick_face.trigger()
    assert stock.document.project.locations == project.locations


def test_choosing_a_sku_shows_the_floor_that_it_lies_on(stock, window):
    site = storeys.copy_storey(ladder(), 0, "Upper")
    stock.document.open(site.with_tables(stock=[("X", site.locations[-1].location)]), "Two floors")
    window.show_workspace("Stock")
    click_cell(stock.list, 0)
    assert stock.canvas.storey_choice.currentText() == "Upper"


def test_a_kit_is_not_listed_as_out_of_stock(stock, window):
    stock.document.open(
        corridor(stock=[("X", "A", 4)], kits=[("Set", "X", 2)], orders=[("O1", "Set")]), "Kit"
    )
    window.show_workspace("Stock")
    assert [stock.list.skus.index(row, 2).data() for row in (0, 1)] == ["Kit", "4"]


def test_the_unit_and_the_lot_stand_beside_the_quantity(stock):
    stock.document.open(corridor(stock=[Stock("X", "A", 4, lot="L1", unit="pcs")]), "Lots")
    assert [stock.tables.stock.view.sheet.index(0, at).data() for at in (2, 3, 4)] == ["4", "pcs", "L1"]
