"""Paste dated shipments into a new project, fill in lanes, plan, and play the week by the clock."""

from itertools import permutations

from tests.support.hands import activate, click, click_cell, fill_in, paste, press, when_asked
from tests.support.schedules import check_schedule

ROWS = [
    f"S{day}-{number}\t{origin}\t{destination}\t9\t2027-03-0{day} 18:30\t2027-03-0{day + 1} 09:00"
    for day in (1, 2)
    for number, (origin, destination) in enumerate(permutations(("Kassel", "Ulm", "Köln", "Leipzig"), 2))
]


def test_paste_fill_in_plan_and_play(window, finish, qtbot):
    press("Ctrl+N", "Ctrl+4")
    network = window.show_workspace("Network")
    click_cell(network.inputs.editors["shipments"].view, 0)
    paste("\n".join(["Shipment ID\tShip From\tShip To\tPallets\tPickup\tDeliver By", *ROWS]))
    when_asked(lambda dialog: click(dialog.fill_button))
    click(network.stage.fill_button)
    activate(window)
    fill_in(network.trucks.editors["truck_capacity"], "33")
    fill_in(network.trucks.editors["truck_fixed_cost"], "300")
    click(network.plan_button)
    canvas = network.stage.canvas
    qtbot.waitUntil(lambda: bool(canvas.schedule and canvas.schedule.trips), timeout=240_000)
    network.job.stop()
    finish(network)

    project = window.document.project
    check_schedule(project, project.results.network.to_dict())
    assert all(lane.truck_hours for lane in project.lanes)
    assert {flow.volume for flow in project.results.network.flows} == {9}
    assert network.details.timetable.titles and network.stage.playback.playing
    qtbot.waitUntil(lambda: bool(canvas.scene.traffic.under_way(canvas.view)))
