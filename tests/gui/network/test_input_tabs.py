from PySide6.QtCore import QPoint

from lanewise.project.project import Project
from lanewise.project.tables.network import Hub, TruckType
from lanewise.samples.overnight import overnight_pallets
from tests.support.hands import cells, click, click_cell, click_tab, paste, press, type_text
from tests.support.networks import shuttle
from tests.support.planned_nights import two_nights

LIST = (
    "Shipment ID\tShip From\tShip To\tPallets\tPickup\tDeliver By\n"
    "A\tKassel\tUlm\t20\t2027-03-01 18:30\t2027-03-02 06:00\n"
    "B\tUlm\t<b>Yard</b>\t4\t2027-03-02 19:10\t2027-03-03 06:00"
)


def headers(view):
    return [column.name for at, column in enumerate(view.sheet.columns) if not view.isColumnHidden(at)]


def tabs(inputs):
    return [inputs.tabText(at) for at in range(inputs.count()) if inputs.isTabVisible(at)]


def pick(menu, text):
    menu.popup(menu.parentWidget().mapToGlobal(menu.parentWidget().rect().center()))
    [entry] = [each for each in menu.actions() if each.text() == text]
    click(menu, menu.actionGeometry(entry).center())


def turn(workspace, rule):
    if not workspace.rules.fold.toggle.isChecked():
        click(workspace.rules.fold.toggle)
    box = workspace.rules.boxes[rule]
    click(box, QPoint(8, box.height() // 2))


def test_a_pasted_list_brings_its_hubs_in_one_undo_step(network, window):
    workspace = network(Project())
    view, document = workspace.inputs.editors["shipments"].view, workspace.document
    click_cell(view, 0)
    paste(LIST)
    assert [(hub.hub, hub.latitude and round(hub.latitude)) for hub in document.project.hubs] == [
        ("Kassel", 51),
        ("Ulm", 48),
        ("<b>Yard</b>", None),
    ]
    assert "drag on the map: <b>Yard</b>" in window.banner.text.text()
    assert workspace.period.fold.toggle.text() == "Week by the hour"
    click(workspace.period.fold.toggle)
    assert workspace.period.settings.editors["intervals"].placeholderText() == "168"
    press("Ctrl+Z")
    assert not (document.project.hubs or document.project.shipments)


def test_beside_other_hubs_the_missing_ones_are_only_offered(network):
    workspace = network(Project(hubs=(Hub("Kassel", 51.3, 9.5),)))
    inputs, offer = workspace.inputs, workspace.inputs.hub_offers["shipments"]
    click_tab(inputs, inputs.editors["shipments"])
    click_cell(inputs.editors["shipments"].view, 0)
    paste(LIST)
    assert (len(workspace.document.project.hubs), offer.add_button.text()) == (1, "Add 2 hubs")
    click(offer.add_button)
    assert (len(workspace.document.project.hubs), offer.isVisible()) == (3, False)


def test_a_date_is_shown_and_found_by_its_weekday_but_kept_as_typed(network):
    editor = network(two_nights()).inputs.editors["shipments"]
    click(editor.filter)
    type_text("mon 17")
    assert cells(editor.view)[:-1] == [["S1", "Kassel", "Ulm", "20", "2027-03-01 17:00", "2027-03-02 06:00"]]


def test_columns_and_tables_appear_when_they_are_used_or_asked_for(network, window):
    workspace = network(shuttle())
    inputs = workspace.inputs
    shipments, lanes = (inputs.editors[name].view for name in ("shipments", "lanes"))
    assert tabs(inputs) == ["Hubs", "Lanes", "Shipments", "Rules", "Today"]
    assert headers(shipments) == ["shipment", "origin", "destination", "volume", "release", "due"]
    pick(inputs.more_columns["shipments"], "Weight")
    assert headers(shipments)[-1] == "weight"
    turn(workspace, "Closures and driving bans")
    assert inputs.editors["closures"].isVisible()

    network(two_nights())
    click_tab(inputs, inputs.editors["lanes"])
    assert tabs(inputs) == ["Hubs", "Lanes", "Shipments", "Rules", "Today", "Trucks"]
    assert "truck_hours" in headers(lanes) and "truck_time" not in headers(lanes)
    assert not window.workspace.trucks.isVisible()


def test_the_own_truck_becomes_the_first_type_in_one_undo_step(network):
    workspace = network(shuttle())
    turn(workspace, "Truck types and hires")
    project = workspace.document.project
    assert project.truck_types == (TruckType("Own", 30.0, fixed_cost=100.0),)
    assert not (project.settings or workspace.trucks.isVisible())
    workspace.document.history.undo()
    assert not workspace.document.project.differs(shuttle(), "network")
    assert workspace.trucks.isVisible() and not workspace.trucks_unused.isVisible()


def test_truck_settings_beside_types_are_marked_as_unused(network):
    workspace = network(shuttle(truck_types=[TruckType("Van", 8.0)]))
    assert workspace.trucks_unused.isVisible()
    assert workspace.trucks.editors["truck_capacity"].font().strikeOut()


def test_a_list_with_a_forwarders_headers_is_pasted(network):
    workspace = network(Project())
    click_cell(workspace.inputs.editors["shipments"].view, 0)
    paste(
        "Consignment no\tCollect from\tDeliver to\tPallets\tPick-up\tDeliver by\tCustomer\n"
        "C1\tKassel\tUlm\t20\tMon 18:00\tTue 06:00\tAcme"
    )
    assert [row[:4] for row in workspace.document.project.shipments] == [("C1", "Kassel", "Ulm", 20)]


def test_a_rule_brings_out_its_columns_and_stays_on_while_they_are_used(network, window):
    workspace = network(shuttle())
    shipments = workspace.inputs.editors["shipments"].view
    turn(workspace, "Weight")
    assert headers(shipments)[-1] == "weight" and "Trucks" in tabs(workspace.inputs)
    turn(workspace, "Weight")
    assert "weight" not in headers(shipments)
    turn(workspace, "Truck types and hires")
    assert (
        workspace.rules.boxes["Truck types and hires"].isChecked() and "in use" in window.banner.text.text()
    )


def test_drivers_hours_bring_the_trucks_home_and_go_with_that(network):
    workspace = network(two_nights())
    turn(workspace, "Drivers' hours")
    settings = workspace.document.project.network_settings
    assert (settings.come_home, settings.driving_hours, settings.rest_hours) == (True, 9, 11)
    assert workspace.rules.settings.isVisible()
    turn(workspace, "Trucks come home")
    assert workspace.document.project.settings == two_nights().settings
    assert not workspace.rules.settings.isVisible()


def test_the_lanes_of_the_hourly_sample_need_no_scrolling_sideways(network):
    inputs = network(overnight_pallets()).inputs
    click_tab(inputs, inputs.editors["lanes"])
    assert inputs.editors["lanes"].view.horizontalScrollBar().maximum() == 0
