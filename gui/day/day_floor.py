"""The middle of the workspace for the whole day: the floor with every picker, or with a heat map."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from gui.canvas.painting import Layer
from gui.day.heat import heat_layers
from gui.day.pickers import PickersLayer
from gui.day.timelines import ROOM, Timelines
from gui.document import Document
from gui.floor.canvas import FloorCanvas
from gui.floor.storeys import on_each_storey
from gui.widgets.parts import action, column
from gui.widgets.playback import Playback
from lanewise.project.memo import memoised
from lanewise.project.results.routing import Routing
from lanewise.warehouse.day.figures import Way
from lanewise.warehouse.day.heat_map import Heat
from lanewise.warehouse.day.roster import Roster
from lanewise.warehouse.floor.geometry import Floor, floor_of

HeatOf = Callable[[Floor, Routing], Heat]

_SPEEDS = {f"{speed}×": float(speed) for speed in (1, 4, 8, 16, 32, 64, 128, 256, 512)}
_WATCHABLE = "16×"


@memoised()
def _heat_layer(heat_of: HeatOf, floor: Floor, routing: Routing) -> Layer:
    return on_each_storey(floor, heat_layers(floor, lambda part: heat_of(part, routing)).__getitem__)


class DayFloor(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.roster: Roster | None = None
        self.pickers: PickersLayer | None = None
        self.heat: Layer | None = None
        self.canvas, self.timelines = FloorCanvas(document), Timelines()
        self.canvas.tool.hint = ""  # Above the timelines there is no room for it.
        self._scroll = QScrollArea(widgetResizable=True)
        self._scroll.setFrameShape(QFrame.Shape.NoFrame)
        self._scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._scroll.setWidget(self.timelines)
        self.playback = Playback(_SPEEDS, lambda seconds: self.roster.clock(seconds) if self.roster else "")
        self.playback.choose_speed(_WATCHABLE)
        column(self.canvas, self._scroll, self.playback, spacing=0, on=self).setStretch(0, 1)
        self.canvas.addAction(action(self, "Play or pause", self.playback.toggle, "Space"))
        self.playback.moved.connect(self._move_pickers)
        self.timelines.time_chosen.connect(self.playback.seek)

    def present(self, way: Way | None, heat_of: HeatOf | None) -> None:
        project, roster = self._document.project, way.roster if way else None
        floor = floor_of(project)
        self.heat = _heat_layer(heat_of, floor, way.routing) if way and heat_of else None
        self.pickers = (
            PickersLayer(floor, roster, project.warehouse_settings) if roster and not heat_of else None
        )
        self.canvas.show_layers([self.heat] if self.heat else [], [self.pickers] if self.pickers else [])
        if roster is not self.roster:
            self._rewind(roster)
        self._scroll.setVisible(self.pickers is not None)
        self.playback.setVisible(not heat_of)
        self._move_pickers(self.playback.time)

    def _rewind(self, roster: Roster | None) -> None:
        self.roster = roster
        if roster is None:
            self.playback.set_timeline(0)
            return
        self.timelines.present(roster)
        self._scroll.setFixedHeight(min(self.timelines.height(), ROOM))
        self.playback.set_timeline(roster.duration, [each.start for each in roster.assignments])

    @Slot(float)
    def _move_pickers(self, time: float) -> None:
        if self.pickers:
            self.pickers.time = time
            self.canvas.update()
            self.timelines.show_time(time)
