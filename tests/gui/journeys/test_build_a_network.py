"""Build a ten-city network, plan it, fix a trip, plan for uncertain demand, export, and reopen."""

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication, QFileDialog
from python_calamine import CalamineWorkbook

from tests.support.hands import (
    activate,
    cells,
    click,
    click_cell,
    click_moment,
    fill_in,
    paste,
    press,
    type_text,
    when_asked,
)
from tests.support.schedules import check_schedule

CITIES = [
    "Hamburg",
    "Berlin",
    "Muenchen",
    "Cologne",
    "Paris",
    "Milano",
    "Wien",
    "Prague",
    "Amsterdam",
    "Lyon",
]
TYPED = "S1\tHamburg\tBerlin\t30\tMon\tTue", "S2\tBerlin\tHamburg\t24\tTue\tWed"
PASTED = (
    "From\tTo\tShipment\tVolume\tRelease\tDue\nParis\tLyon\tS3\t2\tThu\tFri\nWien\tPrague\tS4\t30\tMon\tTue"
)


def build(window, network):
    stage, inputs = network.stage, network.inputs
    for city in CITIES:
        click(stage.city_search)
        paste(city)
        press("Return")
        activate(window)
    hubs = inputs.editors["hubs"].view
    assert hubs.isVisible()
    assert hubs.columnWidth(0) >= hubs.sizeHintForColumn(0)
    when_asked(lambda dialog: fill_in(dialog.fields["longest"], "700"))
    click(stage.fill_button)
    activate(window)
    click(inputs.tabBar(), inputs.tabBar().tabRect(2).center())
    click_cell(inputs.editors["shipments"].view, 0)
    for row in TYPED:
        type_text(row)
        press("Return")
    paste(PASTED)
    assert "truck carries" in network.results.headline.detail.text()
    fill_in(network.trucks.editors["truck_capacity"], "33")
    fill_in(network.trucks.editors["truck_fixed_cost"], "300")


def on_view(network):
    headline = network.results.headline
    return (
        [line.text() for line in (headline.title, headline.figure, headline.detail, headline.verdict)],
        (network.details.timetable.rows.bars, cells(network.details.weeks)),
        network.results.chart.points,
        (network.options.time_limit.value(), network.options.seed.value()),
    )


def test_build_plan_fix_a_trip_plan_for_variation_export_and_reopen(
    window, finish, qtbot, tmp_path, monkeypatch
):
    def plan():
        click(network.plan_button)
        finish(network)
        press("Space")
        assert network.results.headline.verdict.text() == "Proven cheapest"
        return window.document.project.results.network

    def choose_file(name):
        for dialog in ("getSaveFileName", "getOpenFileName"):
            monkeypatch.setattr(QFileDialog, dialog, lambda *_: (str(tmp_path / name), ""))

    press("Ctrl+N", "Ctrl+4")
    network = window.show_workspace("Network")
    build(window, network)
    assert [hub.hub for hub in window.document.project.hubs] == CITIES
    click(network.advanced.toggle)
    fill_in(network.options.time_limit, "600")
    fill_in(network.options.seed, "7")

    certain = plan()
    check_schedule(window.document.project, certain.to_dict())
    assert network.details.timetable.titles == ["Truck 1", "Truck 2"]

    click_moment(network.details.timetable, 0, 0.5)
    click(network.details.trips.trip_buttons["Fix"])
    assert [tuple(rule) for rule in window.document.project.trip_rules] == [
        ("Hamburg", "Berlin", 1, 1, "fix", "")
    ]

    click(network.demand.fold.toggle)
    click(network.demand.draw_box, QPoint(8, network.demand.draw_box.height() // 2))
    fill_in(network.demand.settings.editors["drawn_scenarios"], "2")
    robust = plan()
    assert network.results.headline.title.text() == "Automatic, on average over 2 drawn weeks"
    assert (robust.trips[0].origin, robust.trips[0].trucks) == ("Hamburg", 1)

    menu = network.hand_out.menus.export
    for name in ("trucks.pdf", "trucks.xlsx"):
        choose_file(name)
        menu.popup(network.hand_out.export.mapToGlobal(QPoint()))
        [entry] = [each for each in menu.actions() if each.text() == "Truck timetables…"]
        click(menu, menu.actionGeometry(entry).center())
        activate(window)
        qtbot.waitUntil(lambda: QApplication.activeWindow() is window)
    assert (tmp_path / "trucks.pdf").read_bytes().startswith(b"%PDF")
    rows = CalamineWorkbook.from_path(tmp_path / "trucks.xlsx").get_sheet_by_name("Timetable").to_python()
    assert rows[1][:6] == [1, "Mon", "Hamburg", "Berlin", "Tue", "S1"]

    before = on_view(network)
    choose_file("europe.lanewise")
    press("Ctrl+S")
    qtbot.waitUntil(lambda: not window.isWindowModified())
    press("Ctrl+N")
    assert not window.document.project.hubs
    press("Ctrl+O")
    qtbot.waitUntil(lambda: bool(window.document.project.hubs) and network.isVisible())
    assert on_view(network) == before
