import pytest
from PySide6.QtCore import Qt

import lanewise
from lanewise.project.results.solving import ChartPoint, Options, extend_chart
from tests.support.hands import click, press, type_text


@pytest.mark.parametrize("name", ["saved.lanewise", "saved.xlsx", "folder"])
def test_options_and_chart_are_saved_and_outdate_nothing(picking, finish, tmp_path, name):
    document, options = picking.document, picking.options
    click(picking.route_button)
    finish(picking)
    chart = (ChartPoint(0.5, 30), ChartPoint(1, 20, 20))
    document.store_result("warehouse", document.project.results.warehouse, document.project, chart)
    options.method_box.setCurrentText("S-shape")
    options.time_limit.setValue(7)
    options.seed.setValue(3)
    lanewise.save(document.project, tmp_path / name)
    document.open(lanewise.load("sample:parts-store"), "Another")
    assert (options.method, options.time_limit.value(), options.seed.value()) == ("auto", 60, 0)
    document.open(lanewise.load(tmp_path / name), "Saved")
    shown = options.method_box.currentText(), options.time_limit.value(), options.seed.value()
    assert (shown, document.is_modified) == (("S-shape", 7, 3), False)
    assert (document.project.results.outdated, document.project.results.charts) == ((), {"warehouse": chart})


def test_a_typed_time_limit_is_one_undo_step(picking):
    click(picking.advanced.toggle)
    picking.options.time_limit.setFocus()
    press("Ctrl+A")
    type_text("125")
    press("Return")
    assert picking.options.chosen == Options(125)
    picking.document.history.undo()
    assert (picking.options.time_limit.value(), picking.document.is_modified) == (60, False)


def test_an_unknown_method_gives_way_to_the_default(picking):
    picking.document.open(picking.document.project.with_options("picking", Options(5, "by magic")), "Newer")
    assert (picking.options.chosen, picking.document.is_modified) == (Options(5), False)


def test_a_chart_keeps_only_the_ends_of_a_standstill():
    points = []
    for seconds, value in enumerate([9, 8, 8, 8, 8, 7]):
        extend_chart(points, ChartPoint(seconds, value))
    assert [point[:2] for point in points] == [(0, 9), (1, 8), (4, 8), (5, 7)]


def test_the_methods_of_the_thesis_can_be_found_by_its_names(picking):
    box = picking.options.method_box
    names = {"vns": "VNS", "gls": "GLS", "gtsp-dfj": "DFJ", "gtsp-mtz": "MTZ", "reduced-mtz": "MTZ"}
    for method, name in names.items():
        assert name in box.itemData(box.findData(method), Qt.ItemDataRole.ToolTipRole)
    assert sum("GTSP" in box.itemText(place) for place in range(box.count())) == 3


def test_the_search_chart_forgets_the_range_of_the_last_search(picking):
    chart = picking.results.chart
    picking.results.tabs.setCurrentWidget(chart)
    chart.present([ChartPoint(0, 3000), ChartPoint(1, 500)])
    chart.present([ChartPoint(0, 60)])
    least, most = chart.plot.viewRange()[1]
    assert 55 < least < 60 < most < 65
    chart.present([])
    assert not chart.plot.getAxis("left").isVisible()
