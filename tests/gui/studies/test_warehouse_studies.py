import pytest
from PySide6.QtWidgets import QApplication

from lanewise.project.edits import set_setting
from lanewise.project.results.studies import Run, Study
from lanewise.studies import keeping
from lanewise.studies.design import Limits
from lanewise.studies.snapshots import snapshot
from lanewise.studies.warehouse import route_variation
from tests.support.hands import cells, click_cell, press
from tests.support.sites import day_in_corridor


@pytest.fixture
def studies(window):
    """A study of one run, made after an edit."""
    document = window.document
    document.open(day_in_corridor({"O1": "A", "O2": "B"}), "Corridor")
    document.edit("Slow down", set_setting(document.project, "walking_speed", "0.5"))
    run = Run("1", 1, outcome=route_variation(document.project, Limits(seconds=120)))
    study = Study("cart-size", "Cart size", "Orders", "warehouse", snapshot(document.project), (run,))
    document.store(keeping.with_study(document.project, study))
    workspace = window.show_workspace("Studies")
    QApplication.processEvents()
    return workspace


def test_a_kept_study_shows_its_values_and_its_unit(studies):
    assert (studies.chooser.values.text(), studies.results.headline.figure.text()) == ("1", "80 m")


def test_walking_has_its_unit_in_the_table_and_the_chart(studies):
    chart = next(iter(studies.charts.charts.values()))
    assert cells(studies.figures)[0] == ["Walking (m)", "80"]
    assert chart.plot.plotItem.titleLabel.text == "Walking (m)"


def test_a_project_opens_on_its_last_study_with_the_variants_that_it_compared(studies):
    project = studies.document.project
    for name in ("Old", "New"):
        project = keeping.keep_variant(project, name, project)
    runs = Run("Old", 0), Run("New", 1)
    study = Study("warehouse-variants", "Variants", "Variant", "warehouse", {}, runs)
    studies.document.open(keeping.with_study(project, study), "Reopened")
    assert (studies.study, studies.chooser.variants.chosen) == (study, ["Old", "New"])


def test_undoing_an_earlier_edit_keeps_the_study(studies):
    press("Ctrl+Z")
    assert studies.document.project.warehouse_settings.walking_speed == 1
    assert studies.study.finished == 1
    assert "changed since" in studies.results.headline.verdict.text()


def test_a_run_opens_on_a_tour_and_offers_the_others(studies):
    click_cell(studies.results.runs, 0)
    studies.results.runs.activated.emit(studies.results.runs.currentIndex())
    QApplication.processEvents()
    plan = studies.viewer.workspace
    assert plan.floor_view.tour.length == 20
    click_cell(plan.orders.list, 1)
    assert plan.floor_view.tour.length == 60
    assert not any(
        part.isVisible() for part in (plan.route_button, plan.orders.new_button, plan.orders.lines)
    )
