import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPainterPath, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import lanewise
from gui import theme
from gui.canvas.painting import path_of
from gui.canvas.tool import Pointer, Tool
from gui.canvas.viewport import Viewport
from gui.floor_plan.tour import TourLayer
from gui.floor_plan.walk import WalkLine
from gui.widgets.parts import tooltip
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import Junction, OrderLine, Stock
from lanewise.warehouse.floor_plan.geometry import floor_of
from tests.support.hands import LEFT, PLAIN, drag, press
from tests.support.sites import corridor


def test_wheel_zooms_at_the_cursor_drag_pans_and_f_fits(picking):
    canvas, at = picking.floor_view.canvas, QPointF(100, 200)
    fitted = canvas.view
    buttons, phase = Qt.MouseButton.NoButton, Qt.ScrollPhase.NoScrollPhase
    QApplication.sendEvent(
        canvas, QWheelEvent(at, at, QPoint(), QPoint(0, 240), buttons, PLAIN, phase, False)
    )
    assert canvas.view.scale == pytest.approx(fitted.scale * 1.25**2)
    drag(canvas, QPoint(100, 200), QPoint(150, 260))
    assert canvas.view.to_world(QPointF(150, 260)).toTuple() == pytest.approx(fitted.to_world(at).toTuple())
    assert picking.document.project == corridor()
    canvas.setFocus()
    press("F")
    assert canvas.view == fitted


def test_hover_explains_racks_and_aisles_as_plain_text(picking):
    picking.document.open(corridor(stock=[Stock("<b>x</b>", "A", 3.0)]), "Markup")
    canvas = picking.floor_view.canvas

    def explain(x, y):
        return canvas.explain(Pointer(QPointF(x, y), QPointF(), PLAIN, canvas.view))

    assert explain(*canvas.plan.racks.centres([0])[0]) == "A · <b>x</b> × 3"
    assert explain(20, 0) == "Aisle east · 50 m"
    assert "&lt;b&gt;x" in tooltip("<b>x</b>")


def test_a_walk_that_doubles_back_shows_both_passes():
    project = corridor(orders=[OrderLine("O1", "", "A")])
    line = WalkLine(floor_of(project).walkways, lanewise.route(project).tours[0])
    segments = line.segments(Viewport(scale=1, width=0, height=0), gap=2)
    assert np.allclose(segments, [[(0, 2), (10, 2)], [(10, -2), (0, -2)]])
    assert np.allclose(line.up_to(segments, 14)[-1], (6, -2))


def test_a_stop_on_a_very_wide_floor_is_thicker_than_the_line(qapp):
    project = corridor(orders=[OrderLine("O1", "", "A")])
    layer = TourLayer(floor_of(project), lanewise.route(project).tours[0])
    image = QImage(40, 40, QImage.Format.Format_RGB32)
    image.fill("white")
    with QPainter(image) as painter:
        layer.paint_stops(painter, Viewport(scale=0.1, width=40, height=40), "red")
    assert max(sum(image.pixelColor(x, y) == QColor("red") for x in range(40)) for y in range(40)) >= 5


def test_the_floor_follows_the_theme(window, picking):
    for mode, colours in (("dark", theme.DARK), ("light", theme.LIGHT)):
        window.choose_theme(mode)
        QApplication.processEvents()
        assert picking.floor_view.canvas.grab().toImage().pixelColor(2, 2) == QColor(colours.ground)


def test_a_layout_that_arrives_from_elsewhere_is_fitted(picking):
    canvas = picking.floor_view.canvas
    fitted = canvas.view
    picking.document.open(Project(), "Empty")
    picking.window().show_workspace("Picking")
    picking.route_button.setFocus()
    picking.document.edit("Import", corridor())
    QApplication.processEvents()
    assert canvas.view == fitted


def test_the_hint_leaves_room_for_the_name_of_a_depot_at_the_bottom(picking):
    upright = [Junction("West", 0.0, -20.0), Junction("Middle", 0.0, 0.0), Junction("East", 0.0, 50.0)]
    picking.document.open(corridor(junctions=upright), "Upright")
    canvas = picking.floor_view.canvas
    assert canvas.height() - canvas.view.pixel(-20j).y() == pytest.approx(32 + 26)
    assert canvas.view.pixel(50j).y() == pytest.approx(32)


def test_a_path_of_segments_is_the_one_that_qt_would_build():
    segments, expected = np.array([[(1.5, 2), (3, -4)], [(5, 6), (7, 8e6)]]), QPainterPath()
    for start, end in segments.tolist():
        expected.moveTo(*start)
        expected.lineTo(*end)
    assert path_of(segments) == expected


def test_a_line_that_only_crosses_the_view_is_not_culled():
    crossing, beside = [(-500, 50), (500, 50)], [(-500, 120), (500, 120)]
    kept = Viewport(width=100, height=100).culled(np.array([crossing, beside]), 10)
    assert np.array_equal(kept, [crossing])


def test_another_button_does_not_end_a_drag(picking):
    released = []

    class Dragging(Tool):
        def press(self, pointer):
            return True

        def release(self, pointer):
            released.append(pointer.pixel.x())

    canvas = picking.floor_view.canvas
    canvas.set_tool(Dragging())
    QTest.mousePress(canvas, LEFT, PLAIN, QPoint(50, 90))
    QTest.mouseClick(canvas, Qt.MouseButton.RightButton, PLAIN, QPoint(60, 90))
    QTest.mouseRelease(canvas, LEFT, PLAIN, QPoint(70, 90))
    assert released == [70]


def test_a_ring_follows_its_rack(picking):
    canvas, document = picking.floor_view.canvas, picking.document
    canvas.select(["A"])
    moved = [row._replace(offset=20.0) if row.location == "A" else row for row in document.project.locations]
    document.edit("Move", document.project.with_tables(locations=moved))
    followed = canvas.grab().toImage()
    canvas.select(["A"])
    assert canvas.grab().toImage() == followed
