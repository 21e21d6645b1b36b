import json
import math
from dataclasses import replace
from functools import reduce
from operator import getitem

import pytest

import lanewise
from lanewise.files import document
from lanewise.network.schedule import summary
from lanewise.project.results.routing import Comparison
from lanewise.project.results.studies import Variant
from lanewise.studies.keeping import variant_named
from lanewise.warehouse.day.figures import day_of
from tests.support.damage import changed_archive
from tests.support.everything import everything, routing, schedule

TOUR = "warehouse.routings.reduced-mtz.tours.0"


@pytest.fixture
def changed(tmp_path):
    """Opens the project that has everything, all up to date, with one stored result changed."""

    def changed(place, value):
        def change(text):
            content = json.loads(text)
            content["results"]["outdated"] = []
            *steps, last = (int(step) if step.isdecimal() else step for step in place.split("."))
            reduce(getitem, steps, content["results"])[last] = value
            return json.dumps(content)

        lanewise.save(everything(), path := tmp_path / "a.lanewise")
        path.write_bytes(changed_archive(path.read_bytes(), "project.json", change))
        return lanewise.load(path)

    return changed


@pytest.mark.parametrize(
    ("place", "value", "cause"),
    [
        ("warehouse", 3, "should be a dictionary"),
        (f"{TOUR}.length", math.nan, "not a number"),
        (f"{TOUR}.length", 1e308, "too large"),
        (f"{TOUR}.length", "far", "routings.reduced-mtz.tours.0.length: Input should be a valid number"),
        (f"{TOUR}.stops", [], "a tour has no stops"),
        (f"{TOUR}.reduction.edges.0.1", 3, "a graph is torn"),
        ("warehouse.routings.reduced-mtz.method", "auto", "filed under another method"),
        ("network.intervals", 10**9, "1000000000 intervals"),
        ("network.trips.0.trucks", 10**9, "too many trucks"),
        ("network.stock.Lyon.levels", [], 'the stock of "Lyon"'),
        ("network.uncertainty.weeks", [], "probabilities"),
    ],
)
def test_a_damaged_result_costs_nothing_else(changed, place, value, cause):
    project, whole, part = changed(place, value), everything(), place.split(".")[0]
    assert project == replace(whole, results=replace(whole.results, outdated=(), **{part: None}))
    [note] = project.origin.notes
    assert note.cause.startswith(f"results.{part} is damaged and was left out (")
    assert cause in note.cause


@pytest.mark.parametrize(
    ("place", "value"),
    [
        ("studies.0.basis.orders.quantity.0", "many"),
        ("studies.0.runs.0.outcome.result.routings.auto.tours.0.walk.0.0", "gone"),
        ("studies.0.runs", []),
    ],
)
def test_a_damaged_study_leaves_the_others(changed, place, value):
    project = changed(place, value)
    assert project.results.studies == everything().results.studies[1:]
    assert "results.studies.0 is damaged" in project.origin.notes[0].cause


@pytest.mark.parametrize(
    "place",
    [f"{TOUR}.walk.0.0", f"{TOUR}.stops.0.location", "network.trips.0.origin", "network.flows.0.shipment"],
)
def test_a_result_that_names_what_the_tables_lack_is_out_of_date(changed, place):
    assert changed(place, "gone").results.outdated == (place.split(".")[0],)


def test_results_of_a_retired_method_are_kept_under_its_name(tmp_path):
    project = everything()
    results = replace(
        project.results,
        warehouse=Comparison({"auto": routing("auto"), "retired": routing("retired")}),
        network=replace(schedule(), method="retired"),
    )
    lanewise.save(replace(project, results=results), tmp_path / "a.lanewise")
    opened = lanewise.load(tmp_path / "a.lanewise")
    assert (opened.results, opened.origin.notes) == (results, ())
    assert summary.title(opened.results.network) == "retired"
    assert "above the cheapest" in summary.verdict(opened.results.network)
    assert day_of(opened, opened.results.warehouse, "retired").plan.title == "retired and batched"


@pytest.mark.parametrize("target", ["a.lanewise", "a.xlsx", "folder"])
def test_a_damaged_variant_is_kept_and_says_why_it_cannot_be_used(tmp_path, target):
    variants = (Variant("Mine", {"hubs": {"hub": ["Köln"], "x": ["far"]}}),)
    lanewise.save(replace(everything(), variants=variants), tmp_path / target)
    opened = lanewise.load(tmp_path / target)
    assert (opened.variants, opened.results) == (variants, everything().results)
    assert 'The variant "Mine" is damaged' in opened.origin.notes[0].cause
    with pytest.raises(lanewise.InputError, match="x should be a valid number"):
        variant_named(opened, "Mine")


def test_results_are_out_of_date_if_the_file_cannot_say(changed):
    assert changed("outdated", "no").results.outdated == ("warehouse", "network")


def test_the_price_of_today_is_dropped_when_a_folder_was_edited(tmp_path):
    lanewise.save(everything(), tmp_path)
    (tmp_path / "current_trips.csv").unlink()
    assert lanewise.load(tmp_path).results == replace(everything().results, today=None)


@pytest.mark.parametrize("target", ["a.lanewise", "a.xlsx", "folder"])
def test_an_older_document_is_upgraded(tmp_path, monkeypatch, target):
    def without_variants(content):
        return content | {"variants": []}

    lanewise.save(everything(), tmp_path / target)
    monkeypatch.setattr(document, "UPGRADES", [*document.UPGRADES, without_variants])
    assert lanewise.load(tmp_path / target) == replace(everything(), variants=())
    lanewise.save(everything(), tmp_path / target)
    assert lanewise.load(tmp_path / target) == everything()


def test_the_tables_of_a_folder_open_without_newer_results(tmp_path):
    lanewise.save(everything(), tmp_path)
    (tmp_path / "lanewise-results.json").write_text('{"format": "lanewise", "version": 99}', encoding="utf-8")
    project = lanewise.load(tmp_path)
    assert (project.hubs, project.results.network) == (everything().hubs, None)
    assert "newer Lanewise" in project.origin.notes[0].cause
