from itertools import combinations
from types import SimpleNamespace

import numpy as np
import pytest
from PySide6.QtCore import QPointF
from PySide6.QtGui import QImage

from gui.canvas.tool import Pointer
from gui.exporting.pictures import visible_pictures, write_picture
from gui.network.map.arcs import chords
from gui.network.map.hubs import RADIUS
from gui.network.map.legend import LEGEND_HEIGHT
from gui.network.timeline.rows import RowsPicture
from lanewise.network.map.rates import Rates, fill_lanes
from lanewise.project.clock import Clock
from lanewise.project.project import Project
from lanewise.project.tables.network import Hub, Shipment
from tests.support.hands import PLAIN, click, drag, pixel, press
from tests.support.networks import shuttle


def joined(*hubs):
    return fill_lanes(Project(hubs=hubs), Rates())


def test_the_legend_keeps_clear_of_the_top_hub(network):
    canvas = network(joined(Hub("North", 60.0, 10.0), Hub("South", 40.0, 10.0))).stage.canvas
    assert pixel(canvas, *canvas.placement.points["North"]).y() - RADIUS > LEGEND_HEIGHT + 16


def test_round_the_world_every_lane_takes_the_short_way_and_can_be_pointed_at(network):
    hubs = Hub("West", 0.0, -120.0), Hub("Middle", 50.0, 0.0), Hub("East", 0.0, 125.0)
    canvas = network(joined(*hubs)).stage.canvas
    lanes = [lane[:2] for lane in canvas.document.project.lanes]
    assert (
        sorted(np.ptp(chords(canvas.placement, lanes)[..., 0], axis=1)) == [115] * 2 + [120] * 2 + [125] * 2
    )
    for point in (QPointF(-180, 0), QPointF(180, 0)):
        pointer = Pointer(point, canvas.view.transform().map(point), PLAIN, canvas.view)
        assert canvas.lane_at(pointer) == ("East", "West")


def test_the_map_holds_still_while_a_hub_is_dragged_over_the_date_line(network):
    canvas = network(joined(Hub("A", 0.0, -178.0), Hub("B", 10.0, -170.0))).stage.canvas
    still, target = pixel(canvas, *canvas.placement.points["B"]), pixel(canvas, -181, 1)
    drag(canvas, pixel(canvas, -178, 0), target)
    assert canvas.document.project.hubs[0].longitude == pytest.approx(179, abs=0.1)
    assert pixel(canvas, *canvas.placement.points["B"]) == still


def test_a_crowded_map_draws_few_lanes_and_no_name_covers_another(network):
    hubs = [Hub(f"Depot {n}", 46 + n % 8 * 0.9, 2 + n // 8 * 1.5) for n in range(64)]
    canvas = network(joined(*hubs)).stage.canvas
    drawn = canvas.scene.offered.lanes
    assert len(drawn) <= 400 and {hub for lane in drawn for hub in lane} == {hub.hub for hub in hubs}
    click(canvas, pixel(canvas, *canvas.placement.points["Depot 27"]))
    assert sum("Depot 27" in lane for lane in canvas.scene.offered.lanes) == 63
    plates = canvas.scene.names.plates(canvas.view)
    assert "Depot 27" in plates and len(plates) > 10
    assert not any(one.intersects(other) for one, other in combinations(plates.values(), 2))


def test_escape_goes_back_to_selecting(network):
    stage = network(shuttle()).stage
    stage.canvas.setFocus()
    press("H")
    assert stage.tools["Hub"].isChecked()
    press("Esc")
    assert stage.tools["Select"].isChecked()


def test_a_result_that_is_only_shown_has_no_tools(network):
    workspace = network(shuttle())
    workspace.hide_inputs()
    workspace.stage.canvas.setFocus()
    press("H")
    click(workspace.stage.canvas, pixel(workspace.stage.canvas, 50, 20))
    assert len(workspace.document.project.hubs) == 2


def test_the_whole_timetable_and_the_cost_split_are_pictures(network, window, finish, tmp_path):
    workspace = network(shuttle(shipments=[Shipment("S1", "A", "B", 600.0, 1, 2)]))
    assert list(visible_pictures(window)) == ["Network map"]
    click(workspace.plan_button)
    finish(workspace)
    pictures = visible_pictures(window)
    write_picture(pictures["Timetable"], tmp_path / "trucks.svg")
    assert "Truck 20" in (tmp_path / "trucks.svg").read_text(encoding="utf-8")
    write_picture(pictures["Cost split"], tmp_path / "cost.png")
    assert QImage(str(tmp_path / "cost.png")).width() > 2 * workspace.results.cost_split.width()


def test_a_picture_of_a_huge_fleet_stays_of_a_size_that_can_be_opened(qapp):
    rows = SimpleNamespace(titles=["1  A"] * 50_000, clock=Clock(1000))
    size = RowsPicture(rows, 110, qapp.font()).size
    assert size.width() * size.height() < 30e6
