import threading
from datetime import datetime

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication

import lanewise
from gui.tables.report import Line
from lanewise.project.tables.warehouse import Location, OrderLine, Stock
from lanewise.warehouse.routing import parallel
from solvers.picking.methods import solve_scattered
from tests.support.hands import activate, cells, click, click_cell, paste, pixel, press, type_text, when_asked
from tests.support.sites import corridor


@pytest.fixture
def routed(picking, finish):
    click(picking.route_button)
    finish(picking)
    picking.floor_view.playback.pause()
    return picking


def click_rack(picking, location):
    canvas = picking.floor_view.canvas
    [centre] = canvas.plan.racks.centres([canvas.plan.floor.location_index[location]])
    click(canvas, pixel(canvas, *centre))


def test_two_clicks_reach_a_moving_picker(window, finish, qtbot):
    click(window.start_page.cards["parts-store"])
    click(window.workspace.route_button)
    finish(window.workspace)
    qtbot.waitUntil(lambda: window.workspace.floor_view.picker.distance > 0)
    assert window.workspace.results.headline.verdict.text() == "Proven shortest"


def test_the_headline_gives_length_time_and_saving(routed):
    headline = routed.results.headline
    assert headline.figure.text() == "70 m · 2 min"  # 30 m east and 5 m west, each twice; 3 stops of 10 s.
    assert headline.detail.text() == "The same as picking by bin code"


def test_each_compared_method_can_be_viewed(routed):
    table = routed.results.comparison.table
    assert cells(table)[:3] == [
        ["Shortest tour", "70 m", "2 min", "0 %"],
        ["Today", "70 m", "2 min", ""],
        ["As listed", "90 m", "2 min", "-29 %"],
    ]
    click_cell(table, 1)
    assert routed.results.headline.title.text() == "Today · O1"
    assert routed.results.headline.verdict.text() == "As short as the proven shortest"
    click_cell(table, 2)
    assert routed.results.headline.verdict.text() == "20 m longer than the proven shortest"
    assert routed.floor_view.tour.length == 90
    assert [line[1] for line in cells(routed.results.stops)] == ["B", "W", "A"]


def test_a_method_that_does_not_apply_says_why(window, finish):
    window.files.open("sample:cold-store")
    picking = window.workspace
    click(picking.route_one_button)
    finish(picking)
    click_cell(picking.results.comparison.table, 3)
    assert "one-way" in picking.results.headline.detail.text()
    assert picking.floor_view.tour is None


def test_the_stop_list_follows_the_picker_and_leads_it(routed):
    playback, stops = routed.floor_view.playback, routed.results.stops
    playback.seek(0)
    click(playback.next_button)
    click(playback.next_button)
    assert stops.selected_cells()[0] == [1]
    assert routed.floor_view.picker.distance == routed.floor_view.tour.stops[1].reached_at
    click_cell(stops, 2)
    assert routed.floor_view.picker.stops_reached == 3
    playback.slider.setFocus()
    press("End")
    assert routed.floor_view.picker.distance == 70
    press("Space")
    assert playback.playing
    assert playback.time < playback.duration


def test_an_edit_outdates_the_tour_and_undo_brings_it_back(routed):
    click_rack(routed, "C")
    assert routed.document.project.orders[-1] == OrderLine("O1", "", "C")
    assert routed.results.headline.verdict.text().startswith("Out of date")
    press("Ctrl+Z")
    assert routed.results.headline.verdict.text() == "Proven shortest"
    assert routed.floor_view.tour.length == 70


def test_clicking_a_listed_rack_selects_its_line(picking):
    click_rack(picking, "W")
    assert picking.document.project.orders == corridor().orders
    assert picking.orders.lines.view.selected_indices() == [1]


def test_a_bay_with_levels_asks_which(picking):
    locations = (*corridor().locations, Location("C&2", "east", 40.0, "right", "2"))
    picking.document.open(corridor(locations=locations, stock=[Stock("Q", "C&2", 4.0)]), "Levels")
    click_rack(picking, "C")
    menu = QApplication.activePopupWidget()
    assert [entry.iconText() for entry in menu.actions()] == ["Add C", "Add C&2 · Q × 4"]
    click(menu, menu.actionGeometry(menu.actions()[1]).topLeft() + QPoint(9, 9))
    assert picking.document.project.orders[-1] == OrderLine("O1", "Q", "C&2")


def test_a_new_order_is_typed_pasted_and_routed_alone(routed, finish):
    click(routed.orders.new_button)
    type_text("K9")
    press("Tab")
    type_text("3")
    press("Tab")
    type_text("C")
    press("Tab")
    click_cell(routed.orders.lines.view, 1, 1)
    paste("K8\t1\tNowhere\n")
    click(routed.route_one_button)
    finish(routed)
    assert routed.document.project.orders[3] == OrderLine("Order 1", "K9", "C", 3.0)
    assert cells(routed.orders.list) == [["O1", "3", ""], ["Order 1", "2", "80 m"]]
    assert cells(routed.results.shortages) == [["Order 1", "K8", "1", 'location "Nowhere" is unknown']]


def test_orders_routed_one_by_one_are_all_kept(picking, finish):
    picking.document.open(corridor(orders=[OrderLine("O1", "", "A"), OrderLine("O2", "", "W")]), "Two")
    for row in (0, 1):
        click_cell(picking.orders.list, row)
        press("Ctrl+R")
        finish(picking)
    assert cells(picking.orders.list) == [["O1", "1", "20 m"], ["O2", "1", "10 m"]]


def test_random_rename_and_delete(window, picking):
    when_asked(lambda dialog: (dialog.setIntValue(3), dialog.accept()))
    click(picking.orders.random_button)
    assert cells(picking.orders.list)[1] == ["Random 1", "3", ""]
    when_asked(lambda dialog: (dialog.setTextValue("<b>x</b>"), dialog.accept()))
    click(picking.orders.rename_button)
    assert picking.results.headline.title.text() == "Shortest tour · <b>x</b>"
    activate(window)
    click(picking.orders.delete_button)
    assert picking.document.project.orders == corridor().orders
    assert picking.orders.order == "O1"


def test_routing_a_broken_project_lists_the_problem_and_a_click_goes_there(window, picking, finish):
    click_cell(picking.orders.lines.view, 2, 2)
    type_text("-4")
    click(picking.route_button)
    finish(picking)
    assert window.banner.text.text() == "orders, row 3: quantity -4 is negative"
    click_cell(picking.orders.lines.view, 0, 1)
    click_cell(window.problems, 0)
    assert picking.orders.lines.view.selected_indices() == [2]


def test_settings_change_the_time(picking, finish):
    click(picking.advanced.toggle)
    picking.settings.editors["pick_seconds"].setFocus()
    type_text("0")
    press("F5")
    finish(picking)
    assert picking.results.headline.figure.text() == "70 m · 70 s"


@pytest.fixture
def slow_solver(monkeypatch):
    """Reports its tour, and then searches on until it is stopped or released."""
    release = threading.Event()

    def linger(problem, method, control):
        tour = solve_scattered(problem, method, control)
        while not control.cancelled() and not release.wait(0.01):
            control.observer(tour)
        return tour

    monkeypatch.setattr(parallel, "solve_scattered", linger)
    return release


def test_the_best_tour_is_live_and_stop_keeps_it(window, picking, slow_solver, finish, qtbot):
    click(picking.route_button)
    qtbot.waitUntil(lambda: window.job_status.text.text().startswith("Improving: 70 m"), timeout=240_000)
    click(window.job_status.stop_button)
    finish(picking)
    assert picking.floor_view.tour.length == 70
    assert picking.results.headline.detail.text() == "The same as picking by bin code"
    assert not window.job_status.isVisible()


def test_an_edit_during_a_solve_outdates_its_result(picking, slow_solver, finish):
    click(picking.route_button)
    click_rack(picking, "C")
    slow_solver.set()
    finish(picking)
    assert picking.document.project.results.outdated == ("warehouse",)
    assert len(picking.document.project.orders) == 4


def test_opening_another_project_drops_the_running_solve(picking, slow_solver, qtbot):
    click(picking.route_button)
    picking.document.open(lanewise.load("sample:parts-store"), "Other")
    picking.job.shut_down()
    qtbot.wait(20)
    assert picking.document.project.results.warehouse is None


def test_the_totals_own_up_to_orders_left_out_and_to_edits(picking, finish):
    project = corridor(orders=[OrderLine(order, "", "A") for order in ("O1", "O2", "O3")])
    picking.document.open(project, "Three")
    for order in ("O1", "O2"):
        picking.orders.choose(order)
        click(picking.route_one_button)
        finish(picking)
    assert picking.results.totals.text().endswith("all proven; 1 order not routed")
    picking.document.edit("Edit", picking.document.project.with_tables(orders=project.orders[:2]))
    assert picking.results.totals.text() == "2 tours: 40 m, out of date"


def test_the_compared_methods_stay_under_the_pointer(routed):
    table, places = routed.results.comparison.table, set()
    for method in range(len(table.lines)):
        click_cell(table, method)
        QApplication.processEvents()
        places.add(table.mapToGlobal(QPoint()).y())
    assert len(places) == 1


def test_the_chosen_order_stays_in_view(picking):
    picking.document.open(corridor(orders=[OrderLine(f"O{n}", "X", "A") for n in range(30)]), "Many")
    orders = picking.orders.list
    for control in (picking.orders.new_button, picking.advanced.toggle):
        click(control)
        QApplication.processEvents()
        assert orders.viewport().rect().contains(orders.visualRect(orders.model().index(30, 0)))


def test_the_card_does_not_ask_for_route_during_a_run(picking, finish):
    click(picking.route_button)
    picking.document.changed.emit()
    assert picking.job.busy
    assert picking.results.headline.detail.text() == ""
    finish(picking)


def test_stop_keeps_its_size_when_the_status_gets_shorter(picking, window, finish):
    click(picking.route_button)
    status = window.job_status
    status.resize(900, status.height())
    assert status.stop_button.width() == status.stop_button.sizeHint().width()
    finish(picking)


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("C\nW\nNowhere", [("", "C", 1), ("", "W", 1), ("", "Nowhere", 1)]),
        ("C\t2\tBolt\nW\t3\tNut", [("Bolt", "C", 2), ("Nut", "W", 3)]),
        ("C\t2000\nW\t1.5", [("", "C", 2000), ("", "W", 1.5)]),
        ("4711\tC\n4712\tW", [("4711", "C", 1), ("4712", "W", 1)]),
        ("Bolt\t2\nNut\t3", [("Bolt", "", 2), ("Nut", "", 3)]),
        ("12\t2\tC", [("12", "C", 2)]),
    ],
)
def test_pasted_bin_codes_find_their_column(picking, text, lines):
    click_cell(picking.orders.lines.view, 3, 1)
    paste(text)
    assert [line[1:4] for line in picking.document.project.orders[3:]] == lines


def test_route_with_no_lines_says_what_to_do(window, picking):
    picking.document.open(corridor(orders=[]), "Empty")
    assert picking.results.headline.detail.text() == "Give this order some lines, then press Route."
    click(picking.route_button)
    assert window.banner.text.text().startswith("This order has no lines yet.")


def test_reopening_shows_the_method_that_was_run(picking, finish, tmp_path):
    for method in ("Shortest tour", "As listed"):
        picking.options.method_box.setCurrentText(method)
        click(picking.route_button)
        finish(picking)
    picking.options.method_box.setCurrentText("Return")
    lanewise.save(picking.document.project, tmp_path / "saved.lanewise")
    picking.document.open(lanewise.load(tmp_path / "saved.lanewise"), "Saved")
    assert (picking.results.headline.title.text(), picking.floor_view.tour.length) == ("As listed · O1", 90)


def test_the_chart_belongs_to_the_tour_on_show_and_is_saved(picking, slow_solver, finish, qtbot, tmp_path):
    chart = picking.results.chart
    picking.document.open(corridor(orders=[*corridor().orders, OrderLine("O2", "", "W")]), "Two")
    click(picking.route_one_button)
    qtbot.waitUntil(lambda: len(chart.points) > 1, timeout=240_000)
    slow_solver.set()
    finish(picking)
    watched = chart.points
    assert (len(watched), watched[-1][1:]) == (2, (70, 70, "O1"))
    click_cell(picking.orders.list, 1)
    click(picking.route_one_button)
    finish(picking)
    assert chart.points[-1].value == 10
    lanewise.save(picking.document.project, tmp_path / "saved.lanewise")
    picking.document.open(lanewise.load(tmp_path / "saved.lanewise"), "Saved")
    assert chart.points == watched
    click_cell(picking.results.comparison.table, 2)
    assert [point.value for point in chart.points] == [90]


def test_a_due_time_needs_no_scrolling(picking):
    line = OrderLine("O1", "123456", due=datetime(2027, 3, 1, 9, 15))
    picking.document.open(corridor(orders=[line] * 200), "Due")
    QApplication.processEvents()
    view = picking.orders.lines.view
    assert view.horizontalScrollBar().maximum() == 0
    assert view.columnWidth(4) >= view.sizeHintForColumn(4)


def test_the_highest_stop_number_has_room(picking):
    stops = picking.results.stops
    stops.set_lines([Line((str(number), "A", "X", "1", "1")) for number in range(1, 1001)])
    QApplication.processEvents()
    assert stops.columnWidth(0) > stops.fontMetrics().horizontalAdvance("1000") + 6


def test_zones_bring_out_zone_picking_and_an_order_in_parts_names_each_tour(picking, finish):
    choice = picking.day_settings.editors["zone_picking"]
    assert choice.isHidden()
    site = corridor(orders=[(order, "X", place) for order in "12" for place in "AC"])
    zoned = [row._replace(zone="Cold" if row.location == "C" else "Dry") for row in site.locations]
    picking.document.open(site.with_tables(locations=zoned, settings=[("cart_orders", "2")]), "Zones")
    click(picking.carts.toggle)
    assert choice.isVisible()
    choice.setCurrentText("yes")
    choice.activated.emit(choice.currentIndex())
    click(picking.route_button)
    finish(picking)
    assert [row[2] for row in cells(picking.orders.list)] == ["1 + 2", "1 + 2"]
