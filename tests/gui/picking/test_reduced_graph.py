import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest

import lanewise
from gui.theme import colours
from lanewise.project.tables.warehouse import Location, OrderLine
from solvers.cbc_support import has_cbc
from tests.support.hands import click, pixel
from tests.support.sites import corridor


@pytest.mark.skipif(not has_cbc(), reason="Graph reduction needs CBC.")
def test_the_reduced_graph_can_be_shown_and_is_saved(picking, finish, tmp_path):
    locations = [Location(f"L{offset}", "east", float(offset)) for offset in (3, 6, 9, 40)]
    lines = [OrderLine("O1", location=row.location) for row in locations]
    picking.document.edit("Fill", corridor(locations=locations, orders=lines))
    bar, canvas = picking.floor_view.reduced_graph, picking.floor_view.canvas
    assert not bar.isVisible()

    picking.options.method_box.setCurrentText("Graph reduction")
    click(picking.route_button)
    finish(picking)
    picking.floor_view.playback.pause()
    assert bar.isVisible()
    assert bar.summary.text() == "4 of 5 vertices and 6 of 10 edges kept (40 % removed)"
    plain = canvas.grab().toImage()
    click(bar.toggle, QPoint(6, bar.toggle.height() // 2))
    assert canvas.grab().toImage() != plain
    QTest.mouseMove(canvas, pixel(canvas, 40, 0))
    assert canvas.grab().toImage().pixelColor(pixel(canvas, 9, 0)) == QColor(colours().good)

    lanewise.save(picking.document.project, tmp_path / "saved.lanewise")
    saved = lanewise.load(tmp_path / "saved.lanewise").results.warehouse.routings["reduced-mtz"]
    assert saved.tours[0].reduction == picking.floor_view.tour.reduction

    picking.document.edit("Shorten", picking.document.project.with_tables(orders=lines[:1]))
    assert not bar.isVisible()
