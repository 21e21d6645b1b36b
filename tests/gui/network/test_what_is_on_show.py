import shutil
import time
from pathlib import Path

import lanewise
from tests.support.hands import click


def test_plan_and_price_it_do_not_drop_each_other(window, monkeypatch):
    def plan(_planner, _method, control, _the_rest):
        while not control.cancelled():
            time.sleep(0.005)
        raise lanewise.InputError("Stopped.")

    monkeypatch.setattr("gui.network.run.Planner.plan", plan)
    window.document.open(lanewise.load("sample:europe"), "Europe")
    network = window.workspace
    network.inputs.setCurrentWidget(network.inputs.editors["current_trips"])
    plan_button, price_button = network.plan_button, network.inputs.price_button
    for first, second in ((price_button, plan_button), (plan_button, price_button)):
        click(first)
        status = network.job.status
        click(second)
        assert window.banner.text.text().startswith(f"{first.text()} is still running.")
        assert network.job.status == status
        network.job.shut_down()


def test_a_file_reopens_on_the_schedule_and_the_scenario_that_were_on_show(window, tmp_path):
    path = shutil.copy(Path(__file__).parents[2] / "lanewise/files/format-1.lanewise", tmp_path)
    window.files.open(str(path))
    network = window.show_workspace("Network")
    document = window.document

    def reopen():
        window.files.close()
        assert (document.shows_today, document.current_week) == (False, -1)
        window.files.open(path)

    network.stage.week_box.activated.emit(2)
    reopen()
    assert network.stage.week_box.currentIndex() == 2
    network.results.today_chosen.emit(True)
    reopen()
    assert network.stage.canvas.schedule.method == "today"
