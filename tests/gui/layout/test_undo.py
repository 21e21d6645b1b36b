from functools import partial

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from PySide6.QtCore import QObject

from gui.document import Document
from gui.layout.editor import Editor
from gui.layout.outline import Outline
from lanewise.checks import find_problems
from lanewise.project.tables.drawing import Note, Wall, Zone
from lanewise.warehouse.layout import aisles, clipboard, moving
from lanewise.warehouse.layout.geometry import Motion
from lanewise.warehouse.layout.naming import Naming, renumber
from lanewise.warehouse.layout.racking import Racking, place_racks
from lanewise.warehouse.layout.selection import SELECTABLE, Selection
from tests.support.plans import ladder, with_order

POINTS = st.builds(complex, st.integers(-1, 3).map(lambda x: 5 * x), st.integers(-1, 5).map(lambda y: 5 * y))
MOTIONS = st.builds(Motion, POINTS, st.sampled_from([0, 0, 30, 90, 180]), POINTS)
KEEPING_EVERY_CODE = st.one_of(
    st.builds(lambda a, b: lambda site, _: aisles.draw_aisles(site, [(a, b)]), POINTS, POINTS),
    st.builds(lambda point: lambda site, _: aisles.place_depot(site, point), POINTS),
    st.builds(lambda motion: partial(moving.move, motion=motion), MOTIONS),
    st.builds(lambda length: partial(moving.reshape_aisles, length=length), st.sampled_from([5.0, 12.5])),
    st.builds(lambda length: partial(moving.set_walking_length, length=length), st.sampled_from([None, 7.0])),
    st.builds(
        lambda motion: lambda site, chosen: clipboard.paste(site, clipboard.extract(site, chosen), motion),
        MOTIONS,
    ),
    st.sampled_from([aisles.join_aisles, aisles.reverse_aisles]),
)
OTHERS = st.sampled_from(
    [
        aisles.delete,
        lambda site, chosen: place_racks(site, chosen.aisle_numbers(site), Racking(levels=2), Naming()),
        lambda site, chosen: renumber(site, chosen.aisle_numbers(site), Naming("{aisle:1}/{bay}{level:a}")),
    ]
)
CHOICES = st.dictionaries(
    st.sampled_from(SELECTABLE[:1] * 3 + SELECTABLE), st.sets(st.integers(0, 30), min_size=1), max_size=2
)
STEPS = st.tuples(CHOICES, st.tuples(KEEPING_EVERY_CODE, st.just(True)) | st.tuples(OTHERS, st.just(False)))


@settings(suppress_health_check=list(HealthCheck))
@given(st.lists(STEPS, min_size=3, max_size=10))
def test_edits_keep_the_layout_sound_and_undo_restores_it_exactly(qapp, steps):
    def begin():
        site = with_order(ladder(), "B-03-1")
        return site.with_tables(walls=[Wall(0, 0, 1, 1)], zones=[Zone("Z", 0, 0, 2, 2)], notes=[Note("N")])

    owner = QObject()
    editor = Editor(Document(owner), owner)
    document = editor.document
    document.open(begin(), "Site")
    states = [begin()]
    for choice, (edit, keeps_codes) in steps:
        site = document.project
        sizes = {table: len(site.rows(table)) for table in choice}
        editor.select(
            Selection.among(
                {table: {row % size for row in choice[table]} for table, size in sizes.items() if size}
            )
        )
        editor.apply_to_selection("Edit", edit)
        Outline(document.project, editor.selection)
        if document.project is not site:
            states.append(document.project)
        assert not [each for each in find_problems(document.project) if each.severity == "error" and each.row]
        if keeps_codes:
            assert {each[0] for each in site.locations} <= {each[0] for each in document.project.locations}

    for state in states[-2::-1]:
        document.history.undo()
        assert document.project == state
    assert not document.history.canUndo()
    assert not document.is_modified
    document.history.setIndex(document.history.count())
    assert document.project == states[-1]
