import re

import pytest
from PySide6.QtCore import QBuffer, QIODevice
from PySide6.QtGui import QPageSize, QPdfWriter

import lanewise
from gui.exporting.pdf import draw_report
from gui.exporting.sheet_options import ask_for_style, remembered_style
from lanewise.project.results.routing import Routing, Stop, Tour
from lanewise.reports.picking import picking_report
from lanewise.samples.wholesaler import food_wholesaler
from tests.support.hands import when_asked


@pytest.mark.parametrize("size", [QPageSize.PageSizeId.A4, QPageSize.PageSizeId.Letter])
def test_a_cart_with_nineteen_stops_fits_one_page(qapp, size):
    project = food_wholesaler()
    stops = tuple(
        Stop(f"SO-{7201 + number % 8}", row.sku, row.location, 2.0, 1.0, 1 + number % 8, row.lot)
        for number, row in enumerate(project.stock[-57::3])
    )
    tour = Tour(stops, (("A", 0.0, 9.0), ("A", 9.0, 0.0)), 18.0, None, 0.0)
    content = QBuffer()
    content.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(content)
    writer.setPageSize(QPageSize(size))
    draw_report(picking_report(project, Routing("auto", (tour,))), writer)
    assert len(re.findall(rb"/Type /Page\b", bytes(content.data().data()))) == 1


def test_sheets_name_what_the_project_uses_and_remember_what_to_leave_out(window):
    def leave_out(dialog):
        for option in ("Expiry", "Map", "SKU barcodes"):
            dialog.boxes[option].setFocus()
            dialog.boxes[option].click()
        dialog.accept()

    project = food_wholesaler()
    routing = lanewise.route(project, time_limit=0.5)
    sheets = picking_report(project, routing).chapters[:-1]
    cells = "|".join(str(cell) for sheet in sheets for row in sheet.blocks[-1].rows for cell in row)
    for pattern in (r"L27\d{3}\n2027-03-\d\d", r"3 Box \(72\)", "for HAMPER", "Mezzanine"):
        assert re.search(pattern, cells)
    assert {"Zone: Chilled" in sheet.lead[0] for sheet in sheets} == {True, False}

    when_asked(leave_out)
    ask_for_style(window)
    _, picks = picking_report(project, routing, style=remembered_style()).chapters[0].blocks
    assert {("SKU", "text"), ("Location", "barcode"), ("Lot", "text")} <= set(picks.fields)
