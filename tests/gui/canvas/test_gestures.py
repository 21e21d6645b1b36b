from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from lanewise.project.tables.warehouse import Aisle, Junction
from tests.support.hands import LEFT, PLAIN, click, pixel, press
from tests.support.sites import corridor


def test_shortcuts_wait_until_a_drag_has_ended(window):
    site = corridor()
    window.document.open(site, "Corridor")
    junctions = [*site.junctions, Junction("North", 0.0, 20.0)]
    aisles = [*site.aisles, Aisle("north", "Middle", "North")]
    window.document.edit("Draw", site.with_tables(junctions=junctions, aisles=aisles))
    canvas = window.show_workspace("Layout").canvas
    click(canvas, QPoint(5, 100))
    QTest.mousePress(canvas, LEFT, PLAIN, pixel(canvas, 0, 20))
    press("Ctrl+Z")
    QTest.mouseRelease(canvas, LEFT, PLAIN, pixel(canvas, 0, 20))
    assert len(window.document.project.aisles) == 3
    press("Ctrl+Z")
    assert window.document.project == site
