"""Racks and their codes for the selected aisles, previewed on the plan before they are placed."""

import numpy as np
from PySide6.QtCore import QTimer, Signal, Slot
from PySide6.QtGui import QHideEvent, QPainter, QShowEvent
from PySide6.QtWidgets import QTabBar, QWidget

from gui.canvas.viewport import Viewport
from gui.floor_plan.marks import paint_bays
from gui.floor_plan.plan import PlanLayer
from gui.layout.editor import Editor
from gui.layout.fields import RecordForm
from gui.theme import colours
from gui.widgets.parts import button, column, label, named, with_role
from lanewise.project import wording
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.layout.naming import Naming, renumber
from lanewise.warehouse.layout.racking import Racking, place_racks
from lanewise.warehouse.layout.selection import Selection

RENUMBER = 1
"""The index of the Renumber tab."""
PATTERNS = (
    Naming().pattern,
    "A-{aisle:01}-{bay:01}-{level:1}",
    "{aisle:01}.{bay:001}.{level:A}",
    "{aisle:A}{side:L/R}{bay:01}{level:A}",
    "{aisle:1}-{bay:1}",
)


class RackPanel(QWidget):
    previewed = Signal()
    applied = Signal()

    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor = editor
        self.preview: Preview | None = None
        self.mode = named(QTabBar(drawBase=False), "What to do")
        self.mode.addTab("New racks")
        self.mode.addTab("Renumber")
        self.racking, self.naming = RecordForm(Racking()), RecordForm(Naming(), pattern=PATTERNS)
        self.summary = label(wrap=True)
        self.apply_button = button("Place racks", self.apply, role="primary")
        codes = label("Codes", "heading")
        column(self.mode, self.racking, codes, self.naming, self.apply_button, self.summary, None, on=self)
        self._timer = QTimer(self, singleShot=True, interval=60)
        self._timer.timeout.connect(self._refresh)
        for signal in (editor.changed, self.racking.edited, self.naming.edited):
            signal.connect(self._timer.start)
        self.mode.currentChanged.connect(self._refresh)

    def apply(self) -> None:
        if self._editor.apply("Renumber" if self._renumbers else "Place racks", self._edited):
            self.applied.emit()
            self._editor.select(Selection())
            self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._timer.start()

    def hideEvent(self, event: QHideEvent) -> None:
        self.preview = None
        self.previewed.emit()

    @property
    def _renumbers(self) -> bool:
        return self.mode.currentIndex() == RENUMBER

    def _edited(self, project: Project) -> Project:
        if not (aisles := self._editor.selection.aisle_numbers(project)):
            raise InputError("Click the aisles on the plan, or drag a line across them.")
        if self._renumbers:
            return renumber(project, aisles, self.naming.record())
        return place_racks(project, aisles, self.racking.record(), self.naming.record())

    @Slot()
    def _refresh(self) -> None:
        if not self.isVisible():
            return
        project, renumbers = self._editor.project, self._renumbers
        aisles = self._editor.selection.aisle_numbers(project)
        self.racking.setVisible(not renumbers)
        self.racking.show_unit(project.warehouse_settings.length_unit)
        try:
            edited = self._edited(project)
        except InputError as refusal:
            self.preview = None
            with_role(self.summary, "error" if aisles else "muted").setText(str(refusal))
        else:
            self.preview = Preview(edited, aisles, self._editor.storey)
            with_role(self.summary, "muted").setText(_summary(project, edited, aisles, renumbers))
        self.apply_button.setText("Renumber" if renumbers else "Place racks")
        self.apply_button.setEnabled(self.preview is not None)
        self.previewed.emit()


class Preview:
    """The plan as it would be, with the racks in question tinted."""

    def __init__(self, project: Project, aisles: list[int], storey: int) -> None:
        self._plan = PlanLayer(project, storey)
        on_storey = self._plan.building.walkways.aisles_on(storey)
        self._runs = self._plan.racks.runs[np.isin(on_storey[self._plan.racks.aisle_of], aisles)]

    def paint(self, painter: QPainter, view: Viewport) -> None:
        self._plan.paint(painter, view)
        paint_bays(painter, view, self._runs, colours().accent, 0.18)


def describe_codes(codes: list[str]) -> str:
    shown = codes if len(codes) <= 4 else [*codes[:3], "…", codes[-1]]
    return f"{wording.count(len(codes), 'location')}: {', '.join(shown)}"


def _summary(before: Project, after: Project, aisles: list[int], renumbers: bool) -> str:
    rows = np.flatnonzero(np.isin(floor_of(after).aisle, aisles)).tolist()
    text = describe_codes([after.locations[row].location for row in rows])
    if renumbers:
        for row in rows:
            if (old := before.locations[row].location) != (new := after.locations[row].location):
                return f"{text}\n\n{old} becomes {new}. Stock and orders follow."
        return f"{text}\n\nThese are the codes that they have already."
    if np.isin(floor_of(before).aisle, aisles).any():
        text += "\n\nRacks on the chosen sides are replaced. Stock and orders go by the codes."
    return text
