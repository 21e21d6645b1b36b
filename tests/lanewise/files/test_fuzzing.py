"""Whatever a reader is given, it refuses it with a cause or gives a project that can be worked with."""

import csv
import io
import json
import re
import tempfile
import zipfile
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

import lanewise
from lanewise.checks import find_problems
from lanewise.network.schedule.itineraries import itineraries
from lanewise.project.tables.catalogue import TABLES
from lanewise.reports.day import day_report
from lanewise.reports.network import network_report
from lanewise.reports.picking import picking_report
from lanewise.reports.report import HeatMap
from lanewise.studies.keeping import is_outdated, variant_named
from lanewise.studies.report import study_report
from lanewise.studies.snapshots import project_of
from lanewise.warehouse.day.figures import current_day
from tests.support.damage import SPELLINGS, changed_archive, changed_bytes, changed_json
from tests.support.everything import everything

HERE = Path(__file__).parent
CANAD = "MULTIGEN.DAT:\n3 3 2\n1 2 10 99 100 1 1\n2 3 10 99 300 1 2\n3 1 50 99 900 1 3\n1 3 45\n3 2 5\n"
RANDOM = st.randoms(use_true_random=True)  # Even over a file, where Hypothesis would favour its start.

half_as_many = settings(max_examples=settings().max_examples // 2)


@cache
def saved(name):
    """The files of the project that has everything, with its plan up to date."""
    project = everything()
    with tempfile.TemporaryDirectory() as folder:
        lanewise.save(replace(project, results=replace(project.results, outdated=())), Path(folder, name))
        return {path.name: path.read_bytes() for path in sorted(Path(folder).rglob("*.*"))}


def report_on(project):
    comparison, reports = project.results.warehouse, []
    for method, routing in comparison.routings.items() if comparison else ():
        json.dumps(routing.to_dict(), allow_nan=False)
        reports.append(picking_report(project, routing))
        if day := current_day(project, method):
            reports.append(day_report(project, day))
    for schedule in filter(None, [project.results.network, project.results.today]):
        json.dumps(schedule.to_dict(), allow_nan=False)
        itineraries(schedule)
        weeks = schedule.uncertainty.weeks if schedule.uncertainty else ()
        reports += map(network_report, [schedule, *map(schedule.in_week, weeks)])
    for block in (block for report in reports for chapter in report.chapters for block in chapter.blocks):
        if isinstance(block, HeatMap):
            block.measure(block.floor)
    for study in project.results.studies:
        study_report(study)
        is_outdated(study, project)
        for run in study.runs:
            report_on(project_of(study, run))
    for variant in project.variants:
        with suppress(lanewise.InputError):  # A damaged variant is kept, and refused when it is used.
            find_problems(variant_named(project, variant.name))


def without_blank_rows(project):
    tables = {
        name: tuple(row for row in project.rows(table) if set(row) - {"", None})
        for name, table in TABLES.items()
    }
    return replace(project, **tables)


def require_refusal_or_project(files, source=".", copy_to="copy.lanewise"):
    with tempfile.TemporaryDirectory() as folder:
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
        try:
            project = lanewise.load(Path(folder, source))
        except lanewise.InputError as refusal:
            for problem in refusal.problems:
                assert problem.table or any(name in problem.cause for name in (*files, "heet", "cell"))
                assert len(problem.cause) < 1000
            return
        find_problems(project)
        report_on(project)
        lanewise.save(project, Path(folder, copy_to))
        expected = project if copy_to.endswith(".lanewise") else without_blank_rows(project)
        copy = lanewise.load(Path(folder, copy_to))
        assert replace(copy, variants=()) == replace(expected, variants=())
        assert repr(copy.variants) == repr(expected.variants)  # A damaged one may hold NaN.


@given(RANDOM, st.sampled_from(["tables", "variants", "results", "results", "results", None]))
def test_a_project_file_with_changed_values(random, branch):
    def change(text):
        document = json.loads(text)
        for _ in range(random.choice([1, 1, 2, 4])):
            changed_json(random, document.get(branch, document))
        return json.dumps(document)

    content = changed_archive(saved("a.lanewise")["a.lanewise"], "project.json", change)
    require_refusal_or_project({"a.lanewise": content}, "a.lanewise")


@half_as_many
@given(RANDOM)
def test_a_folder_with_changed_cells(random):
    files = dict(saved("folder"))
    for name in random.sample([name for name in files if name.endswith(".csv")], random.randint(1, 2)):
        rows = list(csv.reader(io.StringIO(files[name].decode("utf-8-sig"))))
        row = random.choice(rows)
        place = random.randrange(len(row))
        row[place : place + random.choice([0, 1, 1, 1, 1, 2])] = [random.choice(SPELLINGS)]
        rows += random.choice([[], [], [row], [row[:1]]])
        text = io.StringIO()
        csv.writer(text, delimiter=random.choice(",,;\t")).writerows(rows)
        files[name] = text.getvalue().encode(random.choice(["utf-8", "utf-8", "utf-16", "cp1252"]), "replace")
    require_refusal_or_project(files, copy_to=random.choice(["copy.lanewise", "copy", "copy.xlsx"]))


@half_as_many
@given(RANDOM)
def test_a_folder_with_changed_bytes(random):
    files = dict(saved("folder"))
    name = random.choice([*files, *["lanewise-results.json"] * 3])
    require_refusal_or_project(files | {name: changed_bytes(random, files[name])})


@half_as_many
@given(RANDOM, st.sampled_from(["a.xlsx", "orders.ods"]))
def test_a_workbook_with_changed_markup(random, name):
    def change(xml):
        pieces = re.split(rb'((?<==")[^"]*(?=")|(?<=>)[^<]+| [\w:-]+="[^"]*"|</?\w+/?>)', xml)
        for _ in range(random.randint(1, 3)):
            other = random.choice([random.choice(SPELLINGS).encode(), random.choice(pieces[1::2]), b""])
            pieces[random.randrange(1, len(pieces), 2)] = other
        return b"".join(pieces)

    content = saved(name)[name] if name == "a.xlsx" else (HERE / name).read_bytes()
    members = zipfile.ZipFile(io.BytesIO(content)).namelist()
    member = random.choice([each for each in members if each.startswith(("xl/", "content"))])
    require_refusal_or_project({name: changed_archive(content, member, change)}, name)


@given(RANDOM, st.sampled_from(["orders.xls", "errors.xls", "orders.ods", "a.xlsx", "a.lanewise"]))
def test_a_file_with_changed_bytes(random, name):
    content = saved(name)[name] if name.startswith("a.") else (HERE / name).read_bytes()
    require_refusal_or_project({name: changed_bytes(random, content)}, name)


@given(RANDOM)
def test_a_canad_file_with_changed_words(random):
    words = re.split(r"(\s)", CANAD)
    for _ in range(random.randint(1, 3)):
        words[random.randrange(len(words))] = random.choice([*SPELLINGS, *"0123\n " * 9])
    require_refusal_or_project({"a.dow": "".join(words).encode()}, "a.dow")
