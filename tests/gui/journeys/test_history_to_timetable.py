"""Import weeks of dated shipments, drop one, plan, print, and choose again, with no table edited."""

from datetime import date, timedelta

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QFileDialog

import lanewise
from tests.support.hands import activate, click, click_cell, fill_in, press, type_text, when_asked
from tests.support.imports import confirm, import_file, settled

TRIPS = ("Kassel", "Ulm", 25), ("Ulm", "Kassel", 20), ("Baunatal", "Neu-Ulm", 2)


def write_export(path):
    days = [date(2027, 3, 1) + timedelta(day) for day in (2, 7, 9, 14, 16, 21, 23)]
    lines = [
        f"{origin};{destination};{pallets};{day:%d.%m.%Y} 17:00;{day + timedelta(1):%d.%m.%Y} 08:00"
        for day in days
        for origin, destination, pallets in TRIPS
    ]
    path.write_text("\n".join(["Von;Nach;Paletten;Abholdatum;Liefertermin", *lines]), encoding="utf-8")


def test_an_export_with_no_due_dates_takes_a_service_time(window, qtbot, tmp_path):
    lines = ["Von;Nach;Paletten;Abholdatum", "Kassel;Ulm;4;15.03.2027", "Kassel;Ulm;5;26.03.2027"]
    (tmp_path / "export.csv").write_text("\n".join(lines), encoding="utf-8")

    def promise_two_days(dialog):
        assert not dialog.import_button.isEnabled()
        dialog.form.service.days.setValue(2)
        fill_in(dialog.form.service.by, "6:00")
        settled(qtbot, dialog)
        confirm(dialog)

    import_file(window, qtbot, tmp_path / "export.csv", promise_two_days)
    assert [row.due for row in window.document.project.shipments] == ["2027-03-17 06:00", "2027-03-30 06:00"]


def test_from_an_export_to_a_printed_timetable(window, finish, qtbot, tmp_path, monkeypatch):
    write_export(tmp_path / "export.csv")
    import_file(window, qtbot, tmp_path / "export.csv", confirm)
    network, document = window.show_workspace("Network"), window.document
    assert "Choose weeks" in network.results.headline.detail.text()

    def choose(dialog):
        periods = dialog.periods
        last = periods.visualItemRect(periods.topLevelItem(3))
        click(periods.viewport(), QPoint(last.left() + 10, last.center().y()))
        dialog.hub_count.setValue(2)
        click(dialog.make_button)
        said = periods.topLevelItem(0).text(4), dialog.gathered.text(), dialog.fault.text()
        dialog.truck["truck_capacity"].setText("33")
        dialog.truck["truck_fixed_cost"].setText("100")
        click(dialog.make_button)
        when_asked(lambda rates: click(rates.fill_button))
        return said

    said = when_asked(choose)
    click(network.inputs.history.weeks_button)
    activate(window)
    [(oddity, gathered, fault)] = said
    assert oddity == "Part week: the history starts on Wednesday"
    assert gathered.startswith("2 other places are served by the nearest hub")
    assert fault == "Truck capacity is missing."
    project = document.project
    assert [shipment.volume for shipment in project.shipments] == [27, 27, 20, 20]
    assert {row.scenario for row in project.scenarios} == {"Week of 2027-03-08", "Week of 2027-03-15"}
    assert (len(project.lanes), document.history.count()) == (2, 3)

    click(network.advanced.toggle)
    fill_in(network.options.time_limit, "600")
    click(network.plan_button)
    canvas = network.stage.canvas
    qtbot.waitUntil(lambda: bool(canvas.schedule and canvas.schedule.trips), timeout=240_000)
    network.job.stop()
    finish(network)
    assert len(document.project.results.network.uncertainty.weeks) == 2

    pdf, menu = tmp_path / "timetable.pdf", network.hand_out.menus.export
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(pdf), ""))
    menu.popup(network.hand_out.export.mapToGlobal(QPoint()))
    entry = next(each for each in menu.actions() if "imetable" in each.text())
    click(menu, menu.actionGeometry(entry).center())
    activate(window)
    assert pdf.read_bytes().startswith(b"%PDF")

    lanewise.save(document.project, tmp_path / "week.lanewise")
    document.open(lanewise.load(tmp_path / "week.lanewise"), "week")

    def choose_the_night(dialog):
        kept = len(dialog.periods.kept), dialog.hub_count.value()
        click(dialog.night, QPoint(8, dialog.night.height() // 2))
        weekly_cost = dialog.truck["truck_fixed_cost"].text()
        dialog.truck["truck_fixed_cost"].setText("20")
        click(dialog.make_button)
        return *kept, weekly_cost

    kept = when_asked(choose_the_night)
    click(network.inputs.history.weeks_button)
    activate(window)
    assert kept == [(2, 2, "")]
    assert [shipment[3:6] for shipment in document.project.shipments] == [
        (volume, "17:00", "08:00 +1") for volume in (27, 20)
    ]
    press("Ctrl+Z")
    assert document.project.shipments == project.shipments

    click(network.inputs.history.rows_button)
    past, row = network.inputs.editors["past_shipments"].view, project.past_shipments[0]
    assert past.sheet.shown(past.sheet.columns[4], "2027-03-08 17:00") == "8 Mar 17:00"
    click_cell(past, 0, 1)
    type_text(row.destination)
    press("Return")
    assert document.project.past_shipments[0] == row._replace(origin=row.destination, from_hub="")
    assert document.project.shipments == project.shipments and network.inputs.refold_button.isVisible()
