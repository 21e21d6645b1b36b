from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QLineF, QPointF
from PySide6.QtTest import QTest

from gui.day.pickers import spread
from gui.exporting.pdf import write_pdf
from lanewise.project.tables.warehouse import OrderLine, Sku
from solvers.control import Control
from tests.support.hands import LEFT, cells, click, click_cell, press, type_text
from tests.support.sites import day_in_corridor, due_at

DAY = due_at(day_in_corridor({"O1": "AWC", "O2": "B", "O3": "W"}, cart_orders=2, pickers=2), O2="08:01")


@pytest.fixture
def routed(window, finish):
    def routed(project):
        window.document.open(project, "Day")
        picking = window.show_workspace("Picking")
        click(picking.route_button)
        finish(picking)
        return picking

    return routed


def turn_to(picking, view):
    click(picking.views.tabs, picking.views.tabs.tabRect(view).center())


def test_route_shows_every_picker_and_the_report(routed):
    day = routed(DAY).day
    assert day.floor_view.isVisible()
    assert [row[:2] for row in cells(day.results.ways)] == [
        ["Today", "100 m"],
        ["Routed", "160 m"],
        ["Batched", "100 m"],
    ]
    assert cells(day.results.late) == [["O2", "08:01", "2 min", "due too soon after the start"]]
    assert day.results.remark.text().startswith("Proven shortest, however the carts are loaded")
    day.floor_view.playback.pause()
    for seconds, pickers in ((5, [1, 2]), (60, [1])):
        click(day.floor_view.timelines, QPointF(day.floor_view.timelines.picture.x(seconds), 30).toPoint())
        assert [
            each.picker for each, _ in day.floor_view.pickers.trails(day.floor_view.canvas.view)
        ] == pickers


def test_a_tour_opens_from_its_bar_with_its_totes_and_no_claim_for_the_plan(routed):
    picking = routed(DAY)
    timelines, [first, _] = picking.day.floor_view.timelines, picking.day.floor_view.roster.assignments
    assert "O2 is 2 min late" in timelines.explain(timelines.bar_of(first).center())
    QTest.mouseDClick(timelines, LEFT, pos=timelines.bar_of(first).center().toPoint())
    assert picking.floor_view.isVisible()
    assert sorted((row[-1], row[1]) for row in cells(picking.results.stops)) == [
        ("1", "B"),
        ("2", "A"),
        ("2", "C"),
        ("2", "W"),
    ]
    assert picking.results.headline.verdict.text() == "Proven shortest for this cart"
    assert picking.results.totals.text().endswith(", proven shortest")


def test_pickers_on_one_spot_stand_side_by_side_and_a_lone_one_stays_put():
    *crowd, lone = spread([np.array([100.0, 100.0])] * 12 + [np.array([300.0, 40.0])])
    assert (crowd[0], lone) == (QPointF(100, 100), QPointF(300, 40))
    assert min(QLineF(*pair).length() for pair in combinations(crowd, 2)) > 21
    assert max(QLineF(crowd[0], disc).length() for disc in crowd) < 40


def test_a_picker_chosen_in_the_table_or_the_timeline_is_followed_on_the_floor(routed):
    day = routed(due_at(DAY)).day
    click_cell(day.results.pickers, 1)
    assert day.floor_view.pickers.followed == 2
    click(
        day.floor_view.timelines,
        day.floor_view.timelines.bar_of(day.floor_view.roster.days[0][0]).center().toPoint(),
    )
    assert (day.floor_view.pickers.followed, day.results.pickers.selected_cells()[0]) == (1, [0])
    assert day.results.headline.verdict.text() == "No order has a due time"


def test_the_day_says_what_is_short(routed):
    day = routed(DAY.with_tables(orders=[*DAY.orders, OrderLine("O3", "unknown")])).day
    assert day.results.headline.verdict.text() == "1 order late, by 2 min · 1 line short"


def test_more_pickers_need_no_new_route_but_other_carts_do(routed):
    picking = routed(DAY)
    click(picking.carts.toggle)
    for setting, pickers in (("pickers", 3), ("cart_orders", 0)):
        click(picking.day_settings.editors[setting])
        picking.day_settings.editors[setting].selectAll()
        type_text("3")
        press("Return")
        assert len(cells(picking.day.results.pickers)) == pickers
    assert picking.day.results.headline.verdict.text().startswith("Out of date")


def test_heat_maps_follow_the_chosen_way_and_are_printed(routed, tmp_path):
    picking = routed(DAY)
    turn_to(picking, 2)
    assert picking.day.floor_view.heat.heat.counts.max() == 4
    click_cell(picking.day.results.ways, 1)
    drawn = picking.day.floor_view.heat
    assert drawn.heat.counts.max() == 4
    assert picking.day.results.headline.title.text().startswith("Routed")
    click_cell(picking.orders.list, 1)
    assert picking.day.floor_view.heat is drawn
    turn_to(picking, 3)
    assert picking.day.floor_view.heat.heat.counts.sum() == 5
    [path] = write_pdf(picking.handouts()[-1].make(Control()), tmp_path / "day.pdf")
    assert path.read_bytes().count(b"/Type /Page\n") == 3


def test_each_trip_of_a_split_order_can_be_shown(routed):
    project = day_in_corridor({"O1": "CW"}, cart_weight=1)
    picking = routed(project.with_tables(skus=[Sku(sku, weight=1.0) for sku in "cw"]))
    first = picking.floor_view.tour
    picking.results.trips.setFocus()
    press("Down")
    assert {first.length, picking.floor_view.tour.length} == {10, 80}
    assert picking.results.headline.verdict.text().startswith("Proven shortest, however the carts are loaded")
