from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QApplication

from lanewise.project.tables.network import TripRule
from tests.support.hands import click, click_tab
from tests.support.planned_nights import two_nights
from tests.support.round_trips import planned_triangle


def test_the_timetable_tells_a_trucks_home_and_rests(network):
    timetable = network(planned_triangle()).details.timetable
    timetable.fit()
    assert timetable.titles == ["Truck 1 · A", "Truck 2 · A"]
    assert timetable.explain(QPointF(timetable.pixel_of(0, 15))) == "Rests 24 h in C"
    assert "Sun 22:00 A → B; waits 1 h" in timetable.explain(QPointF(5, timetable.pixel_of(0, 0).y()))


def test_boards_and_changes_have_their_tabs(network):
    details = network(planned_triangle()).details
    click_tab(details, details.boards)
    arrival = "B", "Mon 02:00", "Arrives from A", "Truck 1", "Stays aboard: Far", "20"
    assert arrival in [details.boards.lines[at].cells for at in range(len(details.boards.lines))]
    assert not details.isTabVisible(details.indexOf(details.changes))
    workspace = network(planned_triangle(current_trips=[("A", "B", "Sun 22:00", 3)]))
    click_tab(details, details.changes)
    assert details.changes.tally.text() == "4 trips added, 1 dropped, 2 unchanged"
    assert workspace.handouts()[-1].title == "Changes against today"


def test_a_whole_night_is_forbidden_from_the_timetable(network):
    workspace = network(two_nights())
    timetable, menu = workspace.details.timetable, workspace.details.trips.reach_menus["forbid"]
    click(timetable.viewport(), timetable.pixel_of(0, 19))
    menu.popup(timetable.mapToGlobal(timetable.rect().center()))
    click(menu, menu.actionGeometry(menu.actions()[1]).center())
    assert workspace.document.project.trip_rules == (TripRule("Kassel", "Ulm", "Mon night", 0, "forbid"),)
    assert timetable.explain(QPointF(timetable.pixel_of(0, 19))).endswith("Forbidden by you")


def test_all_tabs_fit_beside_the_filters_on_a_small_screen(network):
    details = network(planned_triangle(current_trips=[("A", "B", "Sun 22:00")])).details
    details.setTabVisible(details.indexOf(details.weeks), True)
    QApplication.processEvents()
    assert details.tabBar().sizeHint().width() <= details.tabBar().width()
