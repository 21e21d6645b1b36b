import pytest

from gui.importing.importer import import_files
from lanewise.project.project import Project
from lanewise.project.tables.network import Hub
from tests.support.hands import click, click_cell, click_tab, fill_in, paste, type_text, when_asked
from tests.support.networks import shuttle


def click_row(view, row):
    click(view.viewport(), view.visualRect(view.model().index(row, 0)).center())


def test_the_planner_picks_among_namesakes_and_searches_for_an_unknown_place(network):
    hubs = Hub("Chicago", 41.85, -87.65), Hub("Detroit"), Hub("Springfield"), Hub("<b>Qx</b> works")
    workspace = network(Project(hubs=hubs))
    offer, document = workspace.stage.locate_offer, workspace.document
    assert offer.text.text() == "3 hubs have no position."

    def choose(dialog):
        assert dialog.question.text() == "Where is <b>Qx</b> works?"
        click(dialog.search)
        type_text("toledo, oh")
        click_row(dialog.names, 1)
        titles = [dialog.offers.item(row).text() for row in range(dialog.offers.count())]
        click_row(dialog.offers, next(row for row, title in enumerate(titles) if "Missouri" in title))
        click(dialog.place_button)

    when_asked(choose)
    click(offer.locate_button)
    assert [round(hub.latitude, 1) for hub in document.project.hubs[1:]] == [42.3, 37.2, 41.7]
    assert not offer.isVisible()
    document.history.undo()
    assert document.project.hubs == hubs


@pytest.mark.parametrize(("conversion", "distance"), [(0, 62.14), (1, 100)])
def test_changing_the_unit_asks_whether_to_convert(network, conversion, distance):
    workspace = network(shuttle(lanes=[lane._replace(distance=100.0) for lane in shuttle().lanes]))

    def choose(dialog):
        dialog.unit.setCurrentText("Miles")
        assert dialog.conversion.isVisible()
        dialog.conversion.setCurrentIndex(conversion)
        dialog.currency.setCurrentText("$")
        fill_in(dialog.co2, "much")
        assert not dialog.ok_button.isEnabled()
        dialog.co2.selectAll()
        type_text("1.5")
        click(dialog.ok_button)

    when_asked(choose)
    click(workspace.stage.units_button)
    project = workspace.document.project
    assert (project.report_settings[:3], project.lanes[0].distance) == (("$", "mi", 1.5), distance)


def test_a_pasted_matrix_becomes_lanes_once_the_planner_says_what_it_holds(network):
    workspace = network(Project())
    editor = workspace.inputs.editors["lanes"]
    click_tab(workspace.inputs, editor)
    click_cell(editor.view, 0)

    def choose(dialog):
        assert not dialog.make_button.isEnabled()
        dialog.quantity.setCurrentText("Distance in km")
        assert "Adds 6 lanes" in dialog.effect.text()
        click(dialog.make_button)

    when_asked(choose)
    paste("\tKassel\tFulda\tUlm\nKassel\t\t105\t400\nFulda\t\t\t295\nUlm")
    project = workspace.document.project
    assert sorted(lane.distance for lane in project.lanes) == [105, 105, 295, 295, 400, 400]
    assert all(hub.latitude for hub in project.hubs)


def test_a_matrix_is_imported_from_a_file(network, window, tmp_path):
    document = network(shuttle()).document
    (tmp_path / "rates.csv").write_text("EUR;A;B\nA;-;61,5\nB;70;-\n")

    def choose(dialog):
        dialog.quantity.setCurrentText("Truck cost for a trip")
        click(dialog.make_button)

    when_asked(choose)
    import_files(window, document, [tmp_path / "rates.csv"], lambda _table: None)
    assert [(lane.truck_cost, lane.express_cost) for lane in document.project.lanes] == [(61.5, 15), (70, 15)]
