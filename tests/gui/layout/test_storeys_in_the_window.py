import pytest

import lanewise
from gui.canvas.painting import polygon
from gui.canvas.viewport import Viewport
from gui.floor_plan.stairs import stair_signs
from lanewise.project.tables.warehouse import AISLES, OrderLine
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.floor_plan.racks import racks_of
from lanewise.warehouse.floor_plan.zones import location_zones
from lanewise.warehouse.layout import storeys
from tests.support.hands import activate, click, drag, pixel, press, type_text, when_asked
from tests.support.plans import ladder


def reply(text):
    def respond(dialog):
        activate(dialog)
        press("Ctrl+A")
        type_text(text)
        press("Return")

    when_asked(respond)


def test_a_floor_is_copied_connected_zoned_and_undone(window, open_layout):
    layout = open_layout(ladder())
    canvas, [stairs] = (
        layout.canvas,
        [b for tool, b in layout.toolbox.buttons.items() if tool.title == "Stairs"],
    )
    assert not canvas.storey_choice.isVisible()
    assert not stairs.isVisible()
    reply("Upper")
    layout.storey_menu.actions()[1].trigger()
    activate(window)
    assert canvas.storey_choice.currentText() == "Upper"

    click(stairs)
    click(canvas, pixel(canvas, 10, 20))
    assert canvas.storey_choice.currentText() == "Ground"
    press("Return")
    assert floor_of(window.document.project).walkways.is_stair.sum() == 1

    press("PgUp", "Z")
    reply("Chilled")
    drag(canvas, pixel(canvas, -3, -2), pixel(canvas, 2.5, 22))
    activate(window)
    assert {code[0] for code in location_zones(window.document.project)} == {"D"}

    canvas.setFocus()
    press("V")
    click(canvas, pixel(canvas, 5, 10))
    assert [window.document.project.aisles[row].aisle for row in layout.editor.selection[AISLES]] == ["E"]
    press("PgDown")
    assert not layout.editor.selection

    press("PgUp")
    window.document.history.setIndex(0)
    assert (canvas.view.storey, layout.editor.storey, stairs.isVisible()) == (0, 0, False)


def test_playback_follows_the_picker_upstairs(window):
    site = storeys.add_stair(storeys.copy_storey(ladder(), 0, "Upper"), (0, 0j), (1, 0j), 12.0)
    site = site.with_tables(orders=[OrderLine("O1", "", site.locations[-1].location)])
    window.document.open(site, "Site")
    view = window.show_workspace("Picking").floor_view
    view.show_tour(lanewise.route(site).tours[0])
    shown = [view.canvas.view.storey]
    for move in (lambda: view.go_to_stop(0), lambda: view.playback.seek(0)):
        move()
        view.canvas.grab()
        shown.append(view.canvas.view.storey)
    assert shown == [0, 1, 0]


@pytest.mark.parametrize("scale", [10, 20, 60])
def test_the_signs_of_stairs_cover_no_rack(qapp, scale):
    floor = floor_of(lanewise.load("sample:two-floors"))
    for storey in (0, 1):
        view = Viewport(scale=scale, width=800, height=600, storey=storey)
        racks = [polygon(run).boundingRect() for run in view.to_screen(racks_of(floor.on(storey)).runs)]
        signs = stair_signs(floor, view)
        assert len(signs) == 2 and not any(sign.words.isEmpty() for sign in signs)
        assert not any(rack.intersects(sign.plate | sign.words) for sign in signs for rack in racks)
