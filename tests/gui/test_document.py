from gui.document import Document
from lanewise.project.edits import set_setting
from lanewise.project.results.routing import Comparison
from tests.support.sites import corridor


def opened():
    document = Document()
    document.open(corridor(), "Corridor")
    return document


def set_speed(document, speed, gesture=None):
    document.edit("Speed", set_setting(document.project, "walking_speed", str(speed)), gesture)


def test_one_gesture_is_one_step(qapp):
    document = opened()
    for speed, gesture in ((2, "first"), (3, "first"), (4, "second")):
        set_speed(document, speed, gesture)
    document.history.undo()
    document.history.undo()
    assert document.project == corridor()
    assert not document.is_modified
    document.history.redo()
    assert document.project.warehouse_settings.walking_speed == 3


def test_each_state_keeps_its_own_result(qapp):
    document = opened()
    set_speed(document, 2)
    document.store_result("warehouse", Comparison(), document.project)
    document.history.undo()
    assert document.project.results.warehouse is None
    document.history.redo()
    assert document.project.results.warehouse == Comparison()
    assert document.project.results.outdated == ()


def test_a_late_result_waits_for_its_tables_and_displaces_no_current_one(qapp):
    document, first, second = opened(), Comparison(), Comparison(refusals={"optimal": "Too large"})
    document.store_result("warehouse", first, document.project)
    set_speed(document, 2)
    basis = document.project
    document.history.undo()
    document.store_result("warehouse", second, basis)
    assert (document.project.results.warehouse, document.project.results.outdated) == (first, ())
    document.history.redo()
    assert (document.project.results.warehouse, document.project.results.outdated) == (second, ())


def test_a_result_is_up_to_date_again_once_its_tables_are_typed_back(qapp):
    document = opened()
    document.store_result("warehouse", Comparison(), document.project)
    outdated = []
    for speed in (2, 3, 1):
        set_speed(document, speed)
        outdated.append(document.project.results.outdated)
    document.history.undo()
    assert [*outdated, document.project.results.outdated] == [
        ("warehouse",),
        ("warehouse",),
        (),
        ("warehouse",),
    ]
