import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication, QLabel

from gui.exporting.pdf import write_pdf
from gui.studies.charts import StudyChart
from lanewise.network.trucks import with_truck_as_type
from lanewise.project.results.studies import Outcome, Run, Study
from lanewise.project.tables.network import Shipment, TruckType
from lanewise.studies import catalogue, running
from lanewise.studies.network import NETWORK
from lanewise.studies.report import side_by_side
from solvers.control import Control
from tests.support.hands import cells, click, click_cell, press, type_text
from tests.support.networks import shuttle


@pytest.fixture
def studies(window):
    window.document.open(shuttle(), "Shuttle")
    workspace = window.show_workspace("Studies")
    workspace.chooser.options.time_limit.setValue(120)
    QApplication.processEvents()
    return workspace


def try_values(studies, text):
    click(studies.chooser.values)
    press("Ctrl+A")
    type_text(text)
    click(studies.run_button)


def test_a_sweep_fills_in_and_a_point_opens_its_plan(studies, finish, tmp_path):
    try_values(studies, "400")
    finish(studies)
    assert cells(studies.figures)[0] == ["Total cost", "260", "400", "+140"]
    assert cells(studies.results.runs)[0][0] == "100 % (today)"
    write_pdf(studies.handouts()[0].make(Control()), tmp_path / "study.pdf")
    assert (tmp_path / "study.pdf").read_bytes().startswith(b"%PDF")

    chart = next(iter(studies.charts.charts.values()))
    assert (chart.today.isVisible(), chart.today.value()) == (True, 100)
    click(chart.plot.viewport(), chart.pixel_of(1).toPoint())
    assert studies.viewer.workspace.results.headline.figure.text() == "400 a week"
    assert studies.document.project.lanes == shuttle().lanes
    click(studies.viewer.keep_button)
    click(studies.viewer.back_button)

    click_cell(studies.chooser.studies, len(studies.chooser.studies.lines) - 1)
    assert studies.chooser.variants.chosen == ["Express price 400 %", "As it is now"]
    click(studies.chooser.variants.restore_button)
    assert studies.document.project.lanes[0].express_cost == 60
    click_cell(studies.chooser.studies, 0)
    assert "changed since" in studies.results.headline.verdict.text()


def test_the_fleet_mix_asks_for_no_values_and_names_its_runs(studies, window, finish, monkeypatch):
    project = with_truck_as_type(shuttle())
    studies.document.open(project.with_tables(truck_types=[*project.truck_types, TruckType("Van", 5)]), "Mix")
    window.show_workspace("Studies")
    QApplication.processEvents()
    click_cell(studies.chooser.studies, [row[0] for row in cells(studies.chooser.studies)].index("Fleet mix"))
    assert not studies.chooser.values.isVisible()

    monkeypatch.setattr(running, "open_executor", lambda _cluster: ThreadPoolExecutor(1))
    counting = replace(NETWORK, solve=lambda mix, _: Outcome({"total_cost": 600 / len(mix.truck_types)}))
    choice = studies.chooser.choice
    studies.chooser.choice = choice._replace(sweep=replace(choice.sweep, subject=counting))
    click(studies.run_button)
    finish(studies)
    assert [row[0] for row in cells(studies.results.runs)] == ["All types (today)", "Only Own", "Only Van"]
    assert cells(studies.figures)[0] == ["Total cost", "300", "600", "600"]


def dawdle_if_dear(project, _limits):
    time.sleep(3600 * (project.lanes[0].express_cost > 15))
    return Outcome({"total_cost": 1.0})


def test_stop_keeps_the_finished_runs(studies, window, finish, qtbot):
    choice = studies.chooser.choice
    slow = replace(catalogue.SWEEPS[choice.name], subject=replace(NETWORK, solve=dawdle_if_dear))
    studies.chooser.choice = choice._replace(sweep=slow)
    try_values(studies, "200")
    qtbot.waitUntil(lambda: bool(studies.document.project.results.studies), timeout=120_000)
    click(window.job_status.stop_button)
    finish(studies)
    assert [run.figures for run in studies.document.project.results.studies[0].runs] == [
        {"total_cost": 1},
        {},
    ]
    assert cells(studies.results.runs)[1] == ["200 %", "Not finished"]


def test_a_variant_is_kept_and_compared(studies, finish):
    click_cell(studies.chooser.studies, len(studies.chooser.studies.lines) - 1)
    click(studies.chooser.variants.name)
    type_text("<b>Old")
    press("Return")
    document = studies.document
    document.edit("Less", document.project.with_tables(shipments=[Shipment("S1", "A", "B", 2.0, 1, 2)]))
    click(studies.run_button)
    finish(studies)
    assert cells(studies.figures)[0] == ["Total cost", "260", "30", "−230"]
    assert studies.results.runs.lines[0].cells == ("<b>Old", "260 · Proven cheapest")


def express_study(outcomes):
    runs = tuple(Run(f"{value} %", value, {}, outcome) for value, outcome in outcomes.items())
    return Study("express-price", "Express price", "Price", "network", {}, runs)


def test_crowded_labels_are_left_out(qtbot):
    chart = StudyChart(NETWORK.graphs[1])
    qtbot.addWidget(chart, before_close_func=StudyChart.release)
    chart.resize(350, 220)
    chart.present(express_study(dict.fromkeys((20, 50, 75, 99, 100, 200), Outcome({"trucks": 2.0}))))
    chart.show()
    QApplication.processEvents()
    (ticks,) = chart.plot.getAxis("bottom")._tickLevels
    assert [text for _, text in ticks] == ["20", "50", "75", "100", "200 %"]


def test_why_a_run_failed_is_written_out(studies):
    studies.results.present(express_study({20: Outcome(failure="S1 is due too soon " * 9)}), False, False)
    assert cells(studies.results.runs) == [["20 %", "S1 is due too soon " * 9]]
    assert studies.results.runs.rowHeight(0) > 4 * studies.fontMetrics().height()
    assert studies.chooser.unit.text() == "%"


def test_no_tick_stands_for_half_a_truck(qtbot):
    chart = StudyChart(NETWORK.graphs[1])
    qtbot.addWidget(chart)
    assert [chart.tick_text(value) for value in (0.5, 1.0)] == ["", "1"]


def test_a_table_of_large_sums_has_no_cents():
    study = express_study({50: Outcome({"total_cost": 7910.2, "express_cost": 997.31})})
    assert side_by_side(study).rows == [["Total cost", "7,910"], ["Express", "997"]]


def test_a_finished_study_shows_only_charts_with_figures_and_says_how_to_read_them(studies):
    def show(outcome):
        run = Run("2", 2.0, outcome=outcome)
        study = Study("scenario-count", "Number of scenarios", "Scenarios", "network", {}, (run,))
        studies.job.progressed.emit(study)
        return [graph.title for graph, chart in studies.charts.charts.items() if chart.isVisible()]

    titles = [row[0] for row in cells(studies.chooser.studies)]
    click_cell(studies.chooser.studies, titles.index("Number of scenarios"))
    assert show(Outcome({"gap": 0.2, "trucks": 3})) == ["The solver's own gap", "Trucks in the fleet"]
    assert studies.charts.heightForWidth(700) < 300
    [caption] = studies.charts.findChildren(QLabel)
    assert "above its bound" in caption.text()
    assert show(Outcome(failure="The time ran out.")) == []
    assert studies.no_charts.isVisible()
    assert studies.no_charts.text().startswith("No run has figures")
