import os
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PySide6.QtGui import QImage
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

import lanewise
from gui.day.heat import HeatLayer
from gui.exporting.paper import Paper
from gui.exporting.pdf import write_pdf
from gui.floor_plan.labels import Labels
from lanewise.project.results.routing import Routing, Stop, Tour
from lanewise.project.results.solving import ChartPoint
from lanewise.project.tables.warehouse import OrderLine
from lanewise.reports.picking import picking_report
from lanewise.reports.report import Chapter, Field, Listing, Report, Sequel
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.floor_plan.racks import racks_of
from tests.support.hands import LEFT, click
from tests.support.networks import shuttle
from tests.support.sites import corridor, write_csv_folder


@pytest.fixture
def export(window, tmp_path, monkeypatch):
    def export(entry, name):
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / name), ""))
        take(window.menus.handouts.export, entry)
        return tmp_path / name

    return export


def take(menu, text):
    menu.popup(menu.parentWidget().mapToGlobal(menu.parentWidget().rect().center()))
    [entry] = [each for each in menu.actions() if each.text().startswith(text)]
    assert entry.isEnabled()
    QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(entry).center())


def pages(path):
    return len(re.findall(rb"/Type /Page\b", path.read_bytes()))


def test_pick_sheets_wait_for_tours_that_are_up_to_date(window, picking, finish):
    assert picking.handouts()[0].obstacle == "Route first"
    click(picking.route_button)
    finish(picking)
    assert picking.handouts()[0].obstacle == ""
    window.document.edit("Edit", window.document.project.with_tables(orders=[OrderLine("O1", "", "A")]))
    assert picking.handouts()[0].obstacle == "Route first"


def test_export_and_print(picking, export, finish, tmp_path, monkeypatch):
    click(picking.route_button)
    finish(picking)
    assert pages(export("Pick sheets", "sheets.pdf")) == 1
    assert export("Walking order", "order.csv").read_text(encoding="utf-8").startswith("Location,Sequence")
    assert lanewise.load(export("All tables as a &workbook", "site.xlsx")) == picking.document.project
    printed = tmp_path / "printed.pdf"
    monkeypatch.setattr(
        QPrintDialog, "exec", lambda dialog: dialog.printer().setOutputFileName(str(printed)) or 1
    )
    take(picking.hand_out.menus.print, "Pick sheet of this order")
    assert pages(printed) == 1


def test_a_plan_has_pages_for_its_costs_lanes_and_trucks_and_two_for_each_hub(window, export, finish):
    window.document.open(shuttle(), "Shuttle")
    network = window.show_workspace("Network")
    network.run()
    finish(network)
    assert pages(export("The whole plan", "plan.pdf")) == 3 + 2 * len(shuttle().hubs)


def test_a_canvas_and_a_chart_as_pictures(picking, export):
    assert (
        QImage(str(export("Picture: Warehouse floor", "floor.png"))).width()
        == 2 * picking.floor_view.canvas.width()
    )
    picking.results.tabs.setCurrentWidget(picking.results.chart)
    picking.results.chart.present([ChartPoint(0.1, 120.0, 100.0)])
    QApplication.processEvents()
    for entry, text in (("Picture: Warehouse floor", "Pack"), ("Picture: Length", "Seconds")):
        assert text in "".join(ElementTree.parse(export(entry, "picture.svg")).getroot().itertext())


def test_a_long_sheet_runs_on_with_its_text_as_it_is(qapp, tmp_path, monkeypatch):
    written, write = [], Paper.write
    monkeypatch.setattr(
        Paper, "write", lambda *given, **named: (written.append(given[2]), write(*given, **named))
    )
    stops = tuple(Stop("<b>x</b>", "=1+1", "A", 1.0, 10.0) for _ in range(25))
    tour = Tour(stops, (("east", 0.0, 10.0), ("east", 10.0, 0.0)), 20.0, 20.0, 0.0)
    write_pdf(picking_report(corridor(), Routing("auto", (tour,))), tmp_path / "sheets.pdf")
    assert pages(tmp_path / "sheets.pdf") == written.count("Location") == 2
    assert (written.count("=1+1"), written.count("<b>x</b>")) == (25, 1)


def test_a_table_that_runs_on_is_named_again(qtbot, tmp_path, monkeypatch):
    written = []
    monkeypatch.setattr(Paper, "write", lambda *given, **_: written.append(given[2]))
    listing = Listing("Truck 7", [Field("To")], [("Ulm",)] * 60)
    write_pdf(Report("Trucks", [listing], [Chapter("Trucks", [], [listing])]), tmp_path / "trucks.pdf")
    assert written.count("Truck 7, continued") == written.count("To") - 1 > 0


def test_pages_are_numbered_on_for_the_same_reader(qtbot, tmp_path, monkeypatch):
    written = []
    monkeypatch.setattr(Paper, "write", lambda *given, **_: written.append(given[2]))
    chapters = [Chapter("A", [], []), Sequel("B", [], []), Chapter("C", [], [])]
    write_pdf(Report("Letters", [], chapters), tmp_path / "letters.pdf")
    assert [text for text in written if "page" in text] == ["A · page 1", "B · page 2", "C · page 1"]


def test_the_command_writes_a_pdf_with_no_display(tmp_path):
    command = [
        "-m",
        "gui.launch",
        "route",
        write_csv_folder(corridor(), tmp_path),
        "--out",
        tmp_path / "a.pdf",
    ]
    bare = os.environ | {"DISPLAY": "", "WAYLAND_DISPLAY": "", "QT_QPA_PLATFORM": ""}
    subprocess.run([sys.executable, *command], cwd=Path(__file__).parents[3], env=bare, check=True)
    assert pages(tmp_path / "a.pdf") == 1


def test_the_route_map_holds_the_outer_racks_and_names_the_aisles(qapp, tmp_path, monkeypatch):
    views = []
    monkeypatch.setattr(Labels, "paint_aisles", lambda _labels, _painter, view: views.append(view))
    tour = Tour(
        (Stop("O1", "X", "A", 1.0, 10.0),), (("east", 0.0, 10.0), ("east", 10.0, 0.0)), 20.0, 20.0, 0.0
    )
    write_pdf(picking_report(corridor(), Routing("auto", (tour,))), tmp_path / "sheets.pdf")
    [view] = views
    heights = view.to_screen(racks_of(floor_of(corridor())).runs)[..., 1]
    assert 12 < heights.min() < heights.max() < view.height - 12


def test_a_heat_map_stays_below_its_scale(picking, export, finish, monkeypatch):
    picking.document.open(lanewise.load("sample:parts-store"), "Parts")
    click(picking.route_button)
    finish(picking)
    views = []
    monkeypatch.setattr(HeatLayer, "paint", lambda _layer, _painter, view: views.append(view))
    export("Day report", "day.pdf")
    junctions = floor_of(picking.document.project).layout.xy
    assert [view.to_screen(junctions)[:, 1].min() > 40 for view in views] == [True, True]
