"""Connect two storeys by stairs or a lift."""

from typing import Annotated, NamedTuple

from PySide6.QtGui import QKeyEvent, QPainter

from gui.canvas.tool import Pointer
from gui.canvas.viewport import Viewport
from gui.layout.canvas import LayoutCanvas
from gui.layout.fields import RecordForm
from gui.layout.tools.base import is_enter, paint_readout, paint_snap
from gui.layout.tools.clicks import OnAisleTool
from lanewise.project.project import Project
from lanewise.project.tables.cells import NUMBER
from lanewise.project.tables.schema import Column
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.layout.naming import one_of
from lanewise.warehouse.layout.snapping import Snap
from lanewise.warehouse.layout.storeys import Landing, add_stair


class Stair(NamedTuple):
    kind: Annotated[str, Column("This begins its code.", one_of("stairs", "lift"))] = "stairs"
    counts_as: Annotated[
        float,
        Column(
            "The walk on the level that takes as long, waiting included.", NUMBER, above=0, is_length=True
        ),
    ] = 15.0


class StairTool(OnAisleTool):
    title, icon, shortcut = "Stairs", "stairs", "T"
    hint = "Click on an aisle, then on one of the other floor · Enter goes straight up or down"
    guide = (
        "Click on an aisle where the stairs or the lift begin. The next floor comes on show: click where "
        "they arrive, or press Enter for the same spot. For another floor, use Page Up or Page Down first."
    )
    spans_storeys = True

    def __init__(self, canvas: LayoutCanvas) -> None:
        super().__init__(canvas)
        self.form = RecordForm(Stair())
        self._start: Landing | None = None
        self.editor.changed.connect(
            lambda: self.form.show_unit(self.editor.project.warehouse_settings.length_unit)
        )

    @property
    def is_offered(self) -> bool:
        return len(floor_of(self.editor.project).walkways.storeys) > 1

    @property
    def is_busy(self) -> bool:
        return self._start is not None

    def click(self, pointer: Pointer) -> None:
        point, storey = self.point_at(pointer), self.editor.storey
        if self._start:
            self._arrive_at(point)
        elif self._spot and self._spot.on_something:
            self._start = storey, point
            is_top = storey + 1 == len(floor_of(self.editor.project).walkways.storeys)
            self.canvas.show_storey(storey - 1 if is_top else storey + 1)
        else:
            self.editor.document.noticed.emit("There is no aisle here. Click on an aisle or a junction.")

    def key(self, event: QKeyEvent) -> bool:
        if self._start and is_enter(event):
            self._arrive_at(self._start[1])
            return True
        return False

    def cancel(self) -> None:
        super().cancel()
        self._start = None

    def paint(self, painter: QPainter, view: Viewport) -> None:
        super().paint(painter, view)
        if self._start:
            paint_snap(painter, view, Snap(self._start[1], True))
            paint_readout(painter, view, self._start[1], "Where do they arrive?")

    def _arrive_at(self, point: complex) -> None:
        def connected(project: Project) -> Project:
            assert self._start
            stair, end = self.form.record(), (self.editor.storey, point)
            return add_stair(project, self._start, end, stair.counts_as, stair.kind.capitalize())

        if self._start and self._start[0] >= len(floor_of(self.editor.project).walkways.storeys):
            self.cancel()  # The storey was undone meanwhile.
        elif self.editor.apply("Add stairs", connected):
            self.cancel()
