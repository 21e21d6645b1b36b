import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication, QScrollArea

import lanewise
from lanewise.project.edits import set_setting
from lanewise.project.project import Project
from lanewise.project.tables.network import CurrentTrip, Hub, Shipment, TripRule
from solvers import child
from tests.support.hands import (
    activate,
    cells,
    click,
    click_cell,
    click_moment,
    click_tab,
    drag,
    paste,
    pixel,
    press,
    type_text,
    when_asked,
)
from tests.support.networks import settings, shuttle, three_weeks


def at_hub(canvas, name):
    return pixel(canvas, *canvas.placement.points[name])


def test_a_network_is_built_from_nothing_on_the_map(network, window):
    workspace = network(Project())
    stage, canvas, document = workspace.stage, workspace.stage.canvas, workspace.document
    for city in ("paris", "berlin"):
        click(stage.city_search)
        type_text(city)
        press("Return")
        activate(window)
    click(stage.tools["Hub"])
    click(canvas, pixel(canvas, 9, 57))
    assert [hub.hub for hub in document.project.hubs] == ["Paris", "Berlin", "Hub 1"]
    assert document.project.hubs[2].longitude == pytest.approx(9, abs=0.1)

    click(stage.tools["Lane"])
    drag(canvas, at_hub(canvas, "Paris"), at_hub(canvas, "Berlin"), Qt.KeyboardModifier.ShiftModifier)
    assert [(*lane[:2], lane.truck_hours // 24) for lane in document.project.lanes] == [
        ("Paris", "Berlin", 1)
    ]
    when_asked(lambda dialog: click(dialog.fill_button))
    click(stage.fill_button)
    activate(window)
    assert len(document.project.lanes) == 6

    click(stage.tools["Select"])
    click(canvas, at_hub(canvas, "Hub 1"))
    assert workspace.inputs.editors["hubs"].view.selected_indices() == [2]
    press("Delete")
    assert (len(document.project.hubs), len(document.project.lanes)) == (2, 2)
    press("Ctrl+Z")
    assert len(document.project.lanes) == 6

    shipments = workspace.inputs.editors["shipments"]
    workspace.inputs.setCurrentWidget(shipments)
    click_cell(shipments.view, 0)
    paste("S1\tParis\tBerlin\t12\tTue\tfriday")
    assert document.project.shipments == (Shipment("S1", "Paris", "Berlin", 12, "Tue", "Fri"),)


def test_a_plan_is_reported_played_and_steered_by_hand(network, finish):
    workspace = network(shuttle())
    document, canvas, details = workspace.document, workspace.stage.canvas, workspace.details
    click(workspace.plan_button)
    finish(workspace)
    headline = workspace.results.headline
    assert (headline.figure.text(), headline.verdict.text()) == ("260 a week", "Proven cheapest")
    assert headline.detail.text() == "The same as direct trucks (260)"
    assert workspace.results.cost_split.costs == {"Fleet": 100, "Driving": 100, "Express": 60, "Holding": 0}
    click_tab(details, details.itineraries)
    assert cells(details.itineraries) == [
        ["S1", "30", "A (Mon, truck) → B", "Tue"],
        ["S1", "4", "A (Mon, express) → B", "Tue"],
    ]
    click_tab(details, details.utilisation)
    assert ["A → B", "1", "", "100 %", "30", "4"] in cells(details.utilisation)
    assert workspace.stage.playback.playing
    workspace.plan_button.setFocus()
    press("Space")
    assert not (workspace.stage.playback.playing or workspace.job.busy)

    click_tab(details, details.trips)
    click_moment(details.timetable, 0, 0.3)
    moving = {each.trucks: (each.load, at) for each, at, _ in canvas.scene.traffic.under_way(canvas.view)}
    assert (moving[1][0], moving[0][0]) == (30, 4)
    assert moving[1][1].x() == pytest.approx(pixel(canvas, 50, 0).x(), abs=1)

    drag(canvas, at_hub(canvas, "B"), at_hub(canvas, "B") + QPoint(-40, 40))
    assert document.project.hubs[1].y < 0
    assert (document.history.count(), document.project.results.outdated) == (1, ())

    click(details.trips.trip_buttons["Add a truck"])
    assert document.project.trip_rules == (TripRule("A", "B", 1, 2, "add"),)
    assert headline.verdict.text() == "Out of date: press Plan again"
    click(details.trips.trip_buttons["Forbid"])
    click(workspace.plan_button)
    finish(workspace)
    assert headline.figure.text() == "510 a week"


def test_hubs_fill_and_empty_as_the_week_plays(network, finish):
    hubs = [Hub("A", None, None, 40.0, 9.0, 0.0, 0.0), Hub("B", None, None, 60.0, 1.0, 100.0, 0.0)]
    workspace = network(shuttle(hubs=hubs, shipments=[Shipment("S1", "A", "B", 30.0, 1, 4)]))
    click(workspace.plan_button)
    finish(workspace)
    stock, canvas = workspace.details.stock, workspace.stage.canvas
    click_tab(workspace.details, workspace.details.stock_tab)
    assert stock.titles == ["A · up to 0 of 40", "B · up to 30 of 60"]
    assert stock.explain(stock.pixel_of(1, 2.2)) == "B holds 30 on Wed\nRoom for 60"
    click_moment(stock, 1, 2.2)
    assert (canvas.scene.hubs.stock["B"], canvas.scene.hubs.selected) == ((30, 0.5), {"B"})
    click(workspace.stage.playback.next_button)
    assert canvas.scene.hubs.stock["B"] == (0, 0)


def plain_europe():
    """The sample without the rules that branch-and-price refuses."""
    project = lanewise.load("sample:europe")
    hubs = [hub._replace(handling_cost=None) for hub in project.hubs]
    return set_setting(set_setting(project.with_tables(hubs=hubs), "come_home", ""), "split", "")


def test_stop_keeps_the_best_plan(network, window, finish, qtbot):
    workspace = network(plain_europe())
    click(workspace.plan_button)
    qtbot.waitUntil(lambda: workspace.stage.canvas.schedule is not None, timeout=240_000)
    shown = workspace.stage.canvas.schedule.cost.total
    click(window.job_status.stop_button)
    finish(workspace)
    assert workspace.document.project.results.network.cost.total <= shown


def test_todays_schedule_is_priced(network, finish):
    workspace = network(shuttle(current_trips=[CurrentTrip("A", "B", 1, 2), CurrentTrip("B", "A", 2, 2)]))
    workspace.inputs.setCurrentWidget(workspace.inputs.editors["current_trips"])
    click(workspace.inputs.price_button)
    finish(workspace)
    headline = workspace.results.headline
    assert (headline.title.text(), headline.figure.text()) == ("Today's schedule", "400 a week")


def test_pricing_today_leaves_the_plan_alone(network, finish):
    workspace = network(shuttle(current_trips=[CurrentTrip("A", "B", 1, 2), CurrentTrip("B", "A", 2, 2)]))
    results = workspace.results
    click(workspace.plan_button)
    finish(workspace)
    assert not results.switch.isVisible()
    workspace.inputs.setCurrentWidget(workspace.inputs.editors["current_trips"])
    click(workspace.inputs.price_button)
    finish(workspace)
    assert (results.headline.figure.text(), len(workspace.details.timetable.titles)) == ("400 a week", 2)
    click(results.switch, results.switch.tabRect(0).center())
    assert (results.headline.figure.text(), len(workspace.details.timetable.titles)) == ("260 a week", 1)
    assert results.chart.points[-1].value == 260
    assert "columns" in results.facts.toolTip()
    assert "columns" not in results.facts.text()


def test_with_no_plan_the_cause_is_named_and_the_rest_can_be_planned(network, finish):
    hubs = [*shuttle().hubs, Hub("<b>Isle</b>")]
    workspace = network(
        shuttle(hubs=hubs, shipments=[Shipment("S0", "A", "<b>Isle</b>", 1.0, 1, 3), *shuttle().shipments])
    )
    click(workspace.plan_button)
    finish(workspace)
    reasons = workspace.results.reasons
    assert reasons.item(0).text().startswith('"S0" cannot reach "<b>Isle</b>" from "A"')
    click(reasons.viewport(), reasons.visualItemRect(reasons.item(0)).center())
    assert workspace.inputs.editors["shipments"].view.selected_indices() == [0]
    click(workspace.results.rest_button)
    finish(workspace)
    assert workspace.results.headline.figure.text() == "260 a week"
    assert workspace.results.caveats.text() == "1 shipment left out: S0"


def test_a_missing_setting_leads_to_its_field(network, window):
    workspace = network(shuttle(settings=[]))
    click_cell(window.problems, 0)
    assert workspace.trucks.editors["truck_capacity"].hasFocus()


@pytest.mark.parametrize("name", ["spread_percent", "gap_percent"])
def test_a_setting_of_uncertain_demand_that_is_in_error_can_be_reached(network, window, name):
    workspace = network(shuttle(settings=settings(**{name: "-5"})))
    click_cell(window.problems, 0)
    assert workspace.demand.settings.editors[name].hasFocus()


def test_a_killed_solver_loses_neither_the_project_nor_the_best_plan(network, qtbot, monkeypatch):
    project = plain_europe()
    workspace = network(project)
    launch, processes = child._launch, []
    monkeypatch.setattr(child, "_launch", lambda: processes.append(launch()) or processes[-1])
    click(workspace.plan_button)
    qtbot.waitUntil(lambda: workspace.stage.canvas.schedule is not None, timeout=240_000)
    assert workspace.results.headline.title.text() == "Best so far"

    def kill_until_over():
        for process in processes:
            process.kill()
        return not workspace.job.busy

    qtbot.waitUntil(kill_until_over, timeout=60_000)
    assert workspace.document.project.shipments == project.shipments
    assert workspace.document.project.results.network.flows
    assert "ended unexpectedly" in workspace.results.caveats.text()


def test_past_weeks_are_planned_for_and_any_can_be_played(network, finish):
    workspace = network(three_weeks())
    workspace.options.time_limit.setValue(600)
    click(workspace.plan_button)
    finish(workspace)
    results, canvas = workspace.results, workspace.stage.canvas
    assert results.headline.figure.text() == "725 a week"
    assert results.findings.text().splitlines() == [
        "• A week costs 200 to 1,775",
        "• Planning for variation saves 50",
        "• A perfect forecast would be worth 275",
    ]
    click(results.spread.plot.viewport(), QPoint(results.spread.width() - 30, 40))
    assert (workspace.stage.week_box.currentText(), canvas.schedule.cost.total) == ("W3", 1775)
    workspace.details.setCurrentWidget(workspace.details.weeks)
    click_cell(workspace.details.weeks, 1)
    assert [flow.volume for flow in canvas.schedule.flows] == [10]


def test_drawing_volumes_is_one_click_and_one_undo_step(network):
    workspace = network(shuttle())
    click(workspace.demand.fold.toggle)
    click(workspace.demand.draw_box, QPoint(8, workspace.demand.draw_box.height() // 2))
    assert workspace.demand.fold.toggle.text() == "Uncertain demand: 30 drawn weeks"
    assert workspace.demand.settings.editors["spread_percent"].text() == "25"
    press("Ctrl+Z")
    assert workspace.document.project.settings == shuttle().settings


@pytest.mark.parametrize("sample", ["europe", "overnight"])
def test_the_shipments_need_no_sideways_scrolling_on_a_small_screen(network, sample):
    view = network(lanewise.load(f"sample:{sample}")).inputs.editors["shipments"].view
    assert view.horizontalScrollBar().maximum() == 0


def test_every_tab_and_the_spread_are_in_view_on_a_small_screen(network, finish):
    workspace = network(three_weeks())
    workspace.options.time_limit.setValue(600)
    click(workspace.plan_button)
    finish(workspace)
    QApplication.processEvents()
    tabs = workspace.details.tabBar()
    assert tabs.isTabVisible(tabs.count() - 1)
    assert tabs.sizeHint().width() <= tabs.width()
    assert workspace.results.findChild(QScrollArea).verticalScrollBar().maximum() == 0


def test_undo_brings_back_the_chart_of_the_earlier_plan(network, finish):
    workspace = network(shuttle())
    document, chart = workspace.document, workspace.results.chart
    click(workspace.plan_button)
    finish(workspace)
    document.edit("Less", document.project.with_tables(shipments=[Shipment("S1", "A", "B", 2.0, 1, 2)]))
    click(workspace.plan_button)
    finish(workspace)
    assert (chart.isVisible(), chart.points[-1].value) == (True, 30)
    assert chart.plot.getAxis("left").tickStrings([1_360_615.0], 1, 1) == ["1,360,615"]
    press("Ctrl+Z")
    assert (workspace.results.headline.figure.text(), chart.points[-1].value) == ("260 a week", 260)


def test_a_trip_of_two_days_is_one_bar(network, finish):
    lanes = [lane._replace(truck_time=2) for lane in shuttle().lanes]
    workspace = network(shuttle(lanes=lanes, shipments=[Shipment("S1", "A", "B", 30.0, 1, 3)]))
    click(workspace.plan_button)
    finish(workspace)
    bar = workspace.details.timetable.rows.bars[0][0]
    assert (bar.run.destination, bar.start, bar.end) == ("B", 0, 2)


def test_todays_schedule_without_a_return_asks_for_it(network, finish):
    workspace = network(shuttle(current_trips=[CurrentTrip("A", "B", 1, 1)]))
    workspace.inputs.setCurrentWidget(workspace.inputs.editors["current_trips"])
    click(workspace.inputs.price_button)
    finish(workspace)
    headline = workspace.results.headline
    assert (headline.title.text(), headline.figure.text()) == ("Today's schedule", "It cannot run")
    assert workspace.results.reasons.item(0).text().endswith("list its return too, even if empty")


def test_typing_a_weekday_leaves_the_other_tables_alone(network):
    workspace = network(shuttle(trip_rules=[TripRule("A", "B", 1)]))
    shipments, rules = (workspace.inputs.editors[name].view for name in ("shipments", "trip_rules"))
    rules.select_indices([0])
    click_cell(shipments, 0, 5)
    type_text("Fri")
    press("Return")
    assert (workspace.document.project.shipments[0].due, rules.currentIndex().row()) == ("Fri", 0)


def test_a_column_grows_to_show_a_typed_name(network):
    view = network(shuttle()).inputs.editors["shipments"].view
    click_cell(view, 0)
    type_text("Spare parts for Lyon")
    press("Return")
    assert view.columnWidth(0) >= view.sizeHintForColumn(0) > 100
