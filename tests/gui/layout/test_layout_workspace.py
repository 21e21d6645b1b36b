import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QPushButton

from gui.floor_plan.drawing_aids import read_picture
from gui.layout.workspace import LayoutWorkspace
from lanewise.project.project import Project
from lanewise.project.tables.drawing import Note, Wall, Zone
from lanewise.project.tables.warehouse import AISLES, LOCATIONS, OrderLine
from lanewise.warehouse.layout.selection import Selection
from tests.support.hands import (
    LEFT,
    PLAIN,
    activate,
    click,
    click_cell,
    drag,
    paste,
    pixel,
    press,
    type_text,
    when_asked,
)
from tests.support.plans import aisles_named, ladder, places, with_order

SHIFT = Qt.KeyboardModifier.ShiftModifier


def click_at(layout, *points, modifier=PLAIN):
    for x, y in points:
        click(layout.canvas, pixel(layout.canvas, x, y), modifier)


def drag_between(layout, start, end):
    drag(layout.canvas, pixel(layout.canvas, *start), pixel(layout.canvas, *end))


def enter(*texts):
    for text in texts:
        type_text(text)
        press("Return")


def fill(field, text):
    click(field.control)
    press("Ctrl+A")
    type_text(text)


def reply(text):
    """Type into the next question."""

    def respond(dialog):
        activate(dialog)
        press("Ctrl+A")
        enter(text)

    when_asked(respond)


def test_draw_rack_and_route_a_two_block_warehouse(window, open_layout, qtbot, finish, tour_text):
    layout = open_layout(Project())
    press("A")
    click_at(layout, (0, 0), (0, 24), (10, 24), (10, 0), (0, 0))
    press("Esc")
    enter("5;0", "24<90")
    press("Esc", "C")
    click_at(layout, (5.3, 12.1))
    press("D")
    click_at(layout, (0, 0))
    press("R")
    drag_between(layout, (-2, 5), (12, 5))
    fill(layout.racks.racking.fields["bay_width"], "2")
    qtbot.waitUntil(lambda: "144 locations: A-01-1, A-01-2" in layout.racks.summary.text())
    assert not window.document.project.locations
    click(layout.racks.apply_button)
    assert (len(window.document.project.junctions), len(window.document.project.aisles)) == (9, 12)

    click(
        window.rail.widgetForAction(next(each for each in window.rail.actions() if each.text() == "Picking"))
    )
    picking = window.workspace
    click_cell(picking.orders.lines.view, 0, 1)
    paste("location\nA-15-1\nB-02-3\nC-09-2")
    click(picking.route_button)
    finish(picking)
    # Bays lie at y = 3, 5, 7, 9 and 15, 17, 19, 21, so the picks are at (0, 21), (5, 3) and (10, 15).
    # Up A, along the back, down C to the middle, over to B, down B, and home along the front:
    length = 24 + 10 + 12 + 5 + 12 + 5
    assert window.document.project.results.warehouse.routings["auto"].length == length
    press("Ctrl+1")
    assert tour_text(layout)[0] == f"{length} m"


def test_a_cross_aisle_shows_its_saving_and_a_closed_aisle_is_no_saving(open_layout, tour_text):
    layout = open_layout(with_order(ladder(), "A-07-1", "C-07-1"))
    assert tour_text(layout) == ("56 m", "")
    press("C")
    click_at(layout, (5, 10.2))
    assert tour_text(layout) == ("40 m", "16 m shorter than before the edit (29 %)")
    press("V")
    click_at(layout, (10, 5))
    click(layout.properties.sections[AISLES].fields["closed"].control)
    assert tour_text(layout) == ("18 m", "1 line cannot be picked in full")


def test_move_nudge_and_rotate_are_one_undo_step_each(window, open_layout):
    layout, document = open_layout(ladder()), window.document
    drag_between(layout, (10, 8), (14.1, 8.2))
    assert places(document.project)["C-01-1"][:2] == (14, 3)
    press("Right", "Right", "Shift+Right")
    assert places(document.project)["C-01-1"][:2] == (20, 3)
    press("Ctrl+A", "Ctrl+R")
    assert places(document.project)["C-01-1"][:2] == (3, 0)
    handle = pixel(layout.canvas, 10, 20) - QPoint(0, 24)
    drag(layout.canvas, handle, pixel(layout.canvas, -3, 10.3))
    assert places(document.project)["C-01-1"][:2] == (20, 3)
    press(*["Ctrl+Z"] * 4)
    assert document.project == ladder()


def test_escape_drops_a_drag(window, open_layout):
    canvas = open_layout(ladder()).canvas
    QTest.mousePress(canvas, LEFT, PLAIN, pixel(canvas, 10, 8))
    QTest.mouseMove(canvas, pixel(canvas, 15, 8))
    press("Esc")
    QTest.mouseRelease(canvas, LEFT, PLAIN, pixel(canvas, 15, 8))
    assert window.document.project == ladder()


def test_band_copy_paste_duplicate_and_delete(window, open_layout):
    layout, document = open_layout(ladder()), window.document
    drag_between(layout, (8, -3), (13, 23))
    press("Ctrl+C", "Ctrl+V")
    click_at(layout, (15, 0))
    assert places(document.project)["D-01-1"][:2] == (15, 3)
    press("Ctrl+D", "Return")
    assert places(document.project)["E-01-1"][0] > 18
    click_at(layout, (15, 8), modifier=SHIFT)
    press("Del")
    assert document.project == ladder()


def test_split_and_join(window, open_layout):
    layout = open_layout(ladder())
    press("S")
    click_at(layout, (5.7, 8))
    assert window.document.project.junctions[-1][1:3] == (5, 8)
    press("V")
    QTest.mouseDClick(layout.canvas, LEFT, PLAIN, pixel(layout.canvas, 5, 4))
    press("J")
    assert window.document.project == ladder()


def test_properties_go_to_everything_selected_and_refuse_nonsense(window, open_layout):
    layout, document = open_layout(ladder()), window.document
    click_at(layout, (5, 8), (10, 8), modifier=SHIFT)
    fields = layout.properties.sections[AISLES].fields
    click(fields["one_way"].control)
    assert [aisle.one_way for aisle in document.project.aisles[:3]] == [False, True, True]
    fill(fields["length"], "25")
    press("Return")
    assert sorted(junction.y for junction in document.project.junctions) == [0, 0, 0, 20, 25, 25]
    before = document.project
    fill(fields["length"], "-3")
    press("Return")
    assert document.project is before
    assert window.banner.isVisible()
    assert fields["length"].control.text() == "25"


def test_canvas_and_tables_follow_each_other(open_layout):
    layout = open_layout(ladder())
    click_at(layout, (1.8, 3))
    assert layout.tables.tables[LOCATIONS].isVisible()
    assert layout.tables.tables[LOCATIONS].view.selected_indices() == [1]
    click_cell(layout.tables.tables[LOCATIONS].view, 4)
    assert layout.editor.selection == Selection.of(LOCATIONS, [4])


def test_renumbering_keeps_the_order_on_its_bin(window, open_layout, qtbot):
    layout = open_layout(with_order(ladder(), "B-03-1"))
    click_at(layout, (5, 8))
    next(each for each in layout.commands.actions() if each.text() == "Renumber…").trigger()
    fill(layout.racks.naming.fields["pattern"], "Z{bay:001}")
    qtbot.waitUntil(lambda: "B-01-1 becomes Z001" in layout.racks.summary.text())
    click(layout.racks.apply_button)
    assert window.document.project.orders[0].location == "Z003"


def test_measure(open_layout):
    layout = open_layout(ladder())
    press("M")
    click_at(layout, (0, 4), (5, 16))
    assert layout.canvas.tool.reading == "25 m on foot, 25 s · 13 m straight"


def test_walls_zones_and_notes(window, open_layout):
    layout = open_layout(Project())
    press("W")
    drag_between(layout, (0, 0), (30, 0.2))
    press("Z")
    reply("<b>In</b>")
    drag_between(layout, (2, 2), (8, 6))
    activate(window)
    press("N")
    reply("Door")
    click_at(layout, (15, 15))
    project = window.document.project
    assert (project.walls, project.zones) == ((Wall(0, 0, 30, 0),), (Zone("<b>In</b>", 5, 4, 6, 4),))
    assert project.notes == (Note("Door", pytest.approx(15, abs=0.1), pytest.approx(15, abs=0.1)),)


def test_walls_and_zones_are_reshaped_by_their_corners(window, open_layout):
    layout = open_layout(Project(walls=(Wall(0, 0, 30, 0),), zones=(Zone("In", 5, 10, 6, 4),)))
    click_at(layout, (20, 0))
    drag_between(layout, (30, 0), (25, 5))
    click_at(layout, (5, 10))
    drag_between(layout, (8, 12), (12, 16))
    assert window.document.project == Project(walls=(Wall(0, 0, 25, 5),), zones=(Zone("In", 7, 12, 10, 8),))


def test_undo_steps_back_along_the_line_that_is_being_drawn(window, open_layout):
    open_layout(Project())
    press("A")
    enter("0;0", "10<0", "5<90")
    press("Ctrl+Z")
    enter("2,5<-90")
    assert [junction[1:3] for junction in window.document.project.junctions] == [(0, 0), (10, 0), (10, -2.5)]


def test_in_a_table_the_keys_of_the_tools_are_letters(window, open_layout):
    layout = open_layout(ladder())
    click_cell(layout.tables.tables[AISLES].view, 0)
    enter("fax")
    assert window.document.project.locations[0].aisle == "fax"
    assert layout.canvas.tool.title == "Select"


def test_layout_and_picking_show_the_same_order(window, open_layout, tour_text):
    layout = open_layout(
        ladder().with_tables(orders=[OrderLine("O1", "", "A-01-1"), OrderLine("O2", "", "A-03-1")])
    )
    picking = window.show_workspace("Picking")
    click_cell(picking.orders.list, 1)
    press("Ctrl+1")
    assert layout.canvas.hasFocus()
    assert tour_text(layout)[0] == "10 m"
    layout.tour.order.setFocus()
    press("Up")
    assert tour_text(layout) == ("6 m", "")
    assert window.show_workspace("Picking").orders.order == "O1"


def test_a_floor_plan_is_scaled_faded_locked_and_shown_in_every_workspace(
    window, open_layout, tmp_path, monkeypatch
):
    layout, image = open_layout(Project()), QImage(300, 200, QImage.Format.Format_RGB32)
    image.fill(QColor("red"))
    image.save(str(tmp_path / "plan.png"))
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(tmp_path / "plan.png"), ""))
    press("P")
    click(layout.picture.choose_button)
    reply("100")
    click_at(layout, (5, 20), (55, 20))
    activate(window)
    layout.picture.opacity.setFocus()
    press("End")
    [picture] = window.document.project.picture
    assert (picture.width, picture.opacity, picture.locked) == (pytest.approx(120, rel=0.01), 1, True)
    press("V")
    click_at(layout, (30, 20))
    assert not layout.editor.selection
    canvas = window.show_workspace("Picking").floor_view.canvas
    QApplication.processEvents()
    assert canvas.grab().toImage().pixelColor(canvas.rect().center()) == QColor("red")
    window.choose_theme("dark")
    negative = canvas.grab().toImage().pixelColor(canvas.rect().center())
    window.choose_theme("light")
    assert negative == QColor("cyan")


def test_only_pictures_are_read_as_pictures():
    svg = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 10"><rect width="9" height="9"/></svg>'
    assert read_picture(svg).size().toTuple() == (4096, 1024)
    assert all(
        read_picture(content).isNull() for content in (b"", b"%PDF-1.4", svg[:50], b"\x89PNG\r\n\x1a\n")
    )


def test_templates_begin_a_project_and_stand_side_by_side(window, qtbot):
    def choose(tab, name, text):
        def respond(dialog):
            activate(dialog)
            click(dialog.kinds, dialog.kinds.tabRect(tab).center())
            field = next(form for form in dialog.shapes.values() if form.isVisible()).fields[name]
            fill(field, "many")
            qtbot.waitUntil(lambda: not dialog.create_button.isEnabled())
            fill(field, text)
            qtbot.waitUntil(dialog.create_button.isEnabled)
            click(dialog.create_button)

        when_asked(respond)

    choose(0, "aisles", "3")
    click(next(each for each in window.start_page.findChildren(QPushButton) if "template" in each.text()))
    activate(window)
    assert {each.location[0] for each in window.document.project.locations} == set("ABC")
    choose(1, "width", "40")
    click(window.workspace.template_button)
    activate(window)
    press("Return")
    codes = [each.location for each in window.document.project.locations]
    assert len(codes) == len(set(codes)) > 500
    assert [depot.depot for depot in window.document.project.depots] == ["Depot 1", "Depot 2"]


def test_a_click_on_a_problem_leads_to_its_place(window, open_layout):
    site = with_order(ladder(), "A-01-1")
    layout = open_layout(site.with_tables(aisles=[site.aisles[0]._replace(end="Gone"), *site.aisles[1:]]))
    window.show_workspace("Picking")
    window.problems.open_if_errors()
    click_cell(window.problems, 0)
    assert window.workspace is layout
    assert layout.editor.selection == aisles_named(site, "A")
    open_layout(site.with_tables(depots=()))
    window.problems.open_if_errors()
    click_cell(window.problems, 0)
    assert layout.canvas.tool.title == "Depot"


def test_renumbering_says_when_it_changes_nothing(open_layout, qtbot):
    layout = open_layout(ladder())
    click_at(layout, (5, 8))
    renumber = next(each for each in layout.commands.actions() if each.text() == "Renumber…")
    renumber.trigger()
    fill(layout.racks.naming.fields["pattern"], "Z{bay:001}")
    qtbot.waitUntil(lambda: "becomes Z001" in layout.racks.summary.text())
    click(layout.racks.apply_button)
    press("V")
    click_at(layout, (5, 8))
    renumber.trigger()
    qtbot.waitUntil(lambda: "the codes that they have already" in layout.racks.summary.text())


def test_typing_a_property_outlasts_a_result_that_arrives(window, open_layout):
    layout = open_layout(ladder())
    click_at(layout, (10, 5))
    fill(layout.properties.sections[AISLES].fields["counts_as"], "4")
    window.document.store(window.document.project)
    enter("5")
    assert [aisle.length for aisle in window.document.project.aisles if aisle.length] == [45]


def test_the_grid_is_remembered(window, open_layout):
    toolbox = open_layout(ladder()).toolbox
    toolbox.grid.setValue(2)
    toolbox.snaps.setChecked(False)
    next_time = LayoutWorkspace(window.document)
    next_time.setParent(window)
    assert (next_time.editor.grid, next_time.editor.snaps) == (2, False)
