from datetime import time

import pytest

import lanewise
from lanewise.files.spreadsheets.answers import Answers
from lanewise.files.spreadsheets.opening import Spreadsheet
from lanewise.importing.preview import preview_import
from lanewise.importing.proposal import grid_for_import, propose, sheets_to_import
from lanewise.importing.service_time import ServiceTime
from lanewise.project.project import Project
from lanewise.project.tables.network import SHIPMENTS

HEADER = "Sendung;Von;Nach;Paletten;Abholdatum;Liefertermin"
MARCH = ["A;Kassel;Ulm;4;15.03.2027;16.03.2027", "A;Kassel;Ulm;5;22.03.2027;23.03.2027"]


def imported(folder, lines, project=None, **choices):
    path = folder / "export.csv"
    path.write_text("\n".join(lines), encoding="utf-8")
    project = project or Project()
    grid = grid_for_import(sheets_to_import(Spreadsheet(path, None))[0])
    recipe = propose(grid, SHIPMENTS, project)
    return preview_import(grid, type(recipe)(recipe.target, recipe.sources, **choices), Answers(), project)


def test_only_the_unreadable_row_is_lost(tmp_path):
    odd = [";Kassel;Xyzhausen;1;22.03.2027;23.03.2027", "B;Ulm;Kassel;2;31.02.2027;23.03.2027"]
    preview = imported(tmp_path, [HEADER, *MARCH, *odd])
    assert [row.shipment for row in preview.project.shipments] == ["A", "A", "Row 4"]
    assert [(problem.row, problem.severity) for problem in preview.problems] == [(4, "warning"), (5, "error")]
    assert preview.problems[1].cause.startswith('release "31.02.2027" is not a date')
    assert "(row 3)" in preview.warnings[0]


def test_a_service_time_gives_the_due_dates_that_a_file_lacks(tmp_path):
    days = "15.03.2027", "26.03.2027", "27.03.2027", "Mon"
    lines = ["Von;Nach;Paletten;Abholdatum", *(f"Kassel;Ulm;4;{day}" for day in days)]
    with pytest.raises(lanewise.InputError, match="for Due, or say in how many working days"):
        imported(tmp_path, lines)
    preview = imported(tmp_path, lines, service_time=ServiceTime(1, time(8)))
    assert [row.due for row in preview.project.shipments] == [f"2027-03-{day} 08:00" for day in (16, 29, 29)]
    assert [(problem.row, problem.column) for problem in preview.problems] == [(5, "release")]
    assert "each shipment is taken to be due 1 working day after its release, by 08:00" in preview.warnings
    listed = imported(tmp_path, [HEADER, *MARCH], service_time=ServiceTime(3)).project
    assert listed.shipments[0].due == "2027-03-16"


def test_later_rows_join_the_history_once_and_replacing_ends_it(tmp_path):
    week = lanewise.typical_period(imported(tmp_path, [HEADER, *MARCH]).project)
    later = [HEADER, MARCH[1], "C;Kassel;Ulm;6;29.03.2027;30.03.2027"]
    joined = imported(tmp_path, later, week).project
    assert ([row.volume for row in joined.shipments], joined.scenarios) == ([4, 5, 6], ())
    replaced = imported(tmp_path, later[:2], week, replaces=True).project
    assert (len(replaced.shipments), replaced.scenarios, replaced.past_shipments) == (1, (), ())


def test_shipments_with_no_names_go_by_their_rows_and_overwrite_none(tmp_path):
    lines = ["From,To,Pallets,Pickup,Delivery", "Leeds,York,3,Mon,Tue"]
    twice = imported(tmp_path, lines, imported(tmp_path, lines).project).project
    assert [row.shipment for row in twice.shipments] == ["Row 2", "Row 2-1"]
