import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication, QLabel, QToolTip

from gui.network.timeline.axis import ticks
from gui.network.timeline.rows import text_metrics
from lanewise.project.tables.network import TripRule
from tests.support.hands import PLAIN, cells, click, click_moment, click_tab, drag, press, type_text
from tests.support.planned_nights import FAR, two_nights

CONTROL = Qt.KeyboardModifier.ControlModifier


def choose(box, text):
    box.setFocus()
    type_text(text)


def trips_of(timetable):
    return [bar.trip for bar in timetable.selected_bars()]


@pytest.mark.parametrize("minutes", [15, 60])
def test_the_timetable_names_days_and_times_and_has_room_for_long_names(network, minutes):
    timetable, hour = network(two_nights(minutes)).details.timetable, 60 / minutes
    assert timetable.titles == ["Truck 1", "Hired from Ulm"]
    assert {"18:00", "Tue", "06:00"} <= {tick.text for tick in ticks(timetable.rows.clock, timetable.scale)}
    assert timetable.explain(timetable.pixel_of(1, 43 * hour)).splitlines() == [
        "Ulm, Tue 18:00 → Kassel, Tue 21:00",
        "Hire 1 (Carrier) · 3 h · 10 of 33",
        "S2: 10",
    ]
    assert 3 * hour * timetable.scale.pixels > text_metrics(timetable.font()).horizontalAdvance(FAR)


def test_the_wheel_zooms_the_timetable_at_the_pointer(network):
    timetable = network(two_nights()).details.timetable
    at, before = QPointF(timetable.pixel_of(0, 40)), timetable.scale
    wheel = QWheelEvent(
        at,
        at,
        QPoint(),
        QPoint(0, 360),
        Qt.MouseButton.NoButton,
        CONTROL,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(timetable.viewport(), wheel)
    assert timetable.scale.pixels == pytest.approx(1.25**3 * before.pixels)
    assert timetable.scale.moment_at(at.x()) == pytest.approx(40, abs=0.1)


def test_trips_are_selected_by_click_drag_and_key_and_then_fixed(network):
    workspace = network(two_nights())
    timetable, buttons = workspace.details.timetable, workspace.details.trips.trip_buttons
    drag(timetable.viewport(), timetable.pixel_of(0, 40), timetable.pixel_of(1, 48))
    assert trips_of(timetable) == [("Kassel", FAR, 48), ("Ulm", "Kassel", 43)]
    click_moment(timetable, 0, 19, PLAIN)
    press("Right")
    click_moment(timetable, 1, 43, CONTROL)
    click(buttons["Fix"])
    assert workspace.document.project.trip_rules == (
        TripRule("Ulm", "Kassel", "Mon 21:00", type="Semi"),
        TripRule("Ulm", "Kassel", "Tue 18:00", type="Carrier"),
    )
    assert timetable.explain(timetable.pixel_of(1, 43)).endswith("Fixed by you")
    click(buttons["Free"])
    assert not workspace.document.project.trip_rules


def test_the_playback_starts_with_the_first_freight_and_the_timetable_keeps_up(network):
    workspace = network(two_nights())
    playback, scene, timetable = (
        workspace.stage.playback,
        workspace.stage.canvas.scene,
        workspace.details.timetable,
    )
    assert (playback.time, playback.speed.currentText()) == (18, "1 h/s")
    click(playback.next_button)
    [vehicle] = scene.traffic.under_way(workspace.stage.canvas.view)
    assert (vehicle.departure.lane, vehicle.departure.load) == (("Kassel", "Ulm"), 20)
    playback.seek(100.5)
    assert timetable.scale.shows(100.5)
    assert "Fri 04:30" in [each.text() for each in playback.findChildren(QLabel)]


def test_filters_narrow_the_map_and_the_tables_together(network):
    workspace = network(two_nights())
    details, canvas = workspace.details, workspace.stage.canvas
    shipments, lanes = (workspace.inputs.editors[name].view.sheet for name in ("shipments", "lanes"))
    choose(details.filters.night_box, "Tue")
    assert (list(shipments.indices), workspace.stage.playback.time) == ([1, 2], 42.5)
    assert (details.timetable.scale.start, details.timetable.scale.end) == pytest.approx((36, 60))
    choose(details.filters.hub_box, "Ulm")
    assert (canvas.scene.used.lanes, details.timetable.titles) == ([("Ulm", "Kassel")], ["Hired from Ulm"])
    assert (list(shipments.indices), list(lanes.indices)) == ([1], [0, 1])
    click_tab(details, details.itineraries)
    way = f"Ulm (Tue 18:00, truck) → Kassel (Tue 23:00, truck) → {FAR}"
    assert cells(details.itineraries) == [["S2", "10", way, "Wed 02:00"]]
    click_tab(details, details.utilisation)
    assert cells(details.utilisation) == [["Ulm → Kassel", "1", "", "30 %", "10", ""]]
    choose(details.filters.lane_box, "Kassel")
    assert (cells(details.utilisation), canvas.scene.used.lanes) == ([], [])
    click(details.filters.clear_button)
    assert (len(shipments.indices), len(cells(details.utilisation)), len(canvas.scene.used.lanes)) == (
        3,
        4,
        4,
    )


def test_handling_is_in_the_cost_split_and_a_plan_cut_short_says_so(network):
    results = network(two_nights(cut_short=True)).results
    assert results.cost_split.costs["Handling"] == 20
    assert "cut short" in results.caveats.text()
    assert results.headline.verdict.property("role") == "warning"


def test_a_stopgap_leaves_the_plan_in_place_with_a_notice(network, window, qtbot, monkeypatch):
    workspace, stopgap = network(two_nights()), two_nights(cut_short=True).results.network
    plan = workspace.document.project.results.network
    monkeypatch.setattr("gui.network.run.Planner.plan", lambda *_: stopgap)
    monkeypatch.setattr("gui.warm_up.NETWORK.wait", lambda _: True)
    workspace.run()
    qtbot.waitUntil(lambda: not workspace.job.busy)
    assert workspace.document.project.results.network is plan
    assert "is kept" in window.banner.text.text()


def test_an_empty_timetable_says_why_and_has_no_tips(network, qtbot):
    details = network(two_nights()).details
    on_a_trip = details.timetable.pixel_of(0, 19)
    assert details.timetable.explain(on_a_trip)
    assert details.timetable.empty_text == "No truck runs in this schedule."
    details.timetable.setAttribute(Qt.WidgetAttribute.WA_UnderMouse)
    QToolTip.showText(on_a_trip, "A trip", details.timetable)
    assert QToolTip.isVisible()
    details.present(None)
    assert not details.timetable.explain(on_a_trip)
    qtbot.waitUntil(lambda: not QToolTip.isVisible(), timeout=2000)
