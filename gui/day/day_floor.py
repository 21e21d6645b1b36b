"""The middle of the workspace for the whole day: the floor with every picker, or with a heat map."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from gui.canvas.full_screen import FullScreen
from gui.canvas.painting import Layer
from gui.day.day_chooser import DayChooser
from gui.day.heat import heat_layers
from gui.day.pickers import PickersLayer
from gui.day.timeline_picture import ROOM
from gui.day.timelines import Timelines
from gui.document import Document
from gui.floor_plan.canvas import FloorCanvas
from gui.floor_plan.storeys import on_each_storey
from gui.widgets.parts import action, column
from gui.widgets.playback import Playback
from lanewise.project.memo import memoised
from lanewise.project.results.routing import Routing
from lanewise.warehouse.day.figures import Way
from lanewise.warehouse.day.heat_map import Heat
from lanewise.warehouse.day.roster import Assignment, Roster
from lanewise.warehouse.day.working_days import WorkingDay, working_days
from lanewise.warehouse.floor_plan.geometry import Floor, floor_of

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
        self.day: WorkingDay | None = None
        self.chooser = DayChooser()
        self.pickers: PickersLayer | None = None
        self.heat: Layer | None = None
        self.canvas, self.timelines = FloorCanvas(document), Timelines()
        self.canvas.tool.hint = ""  # Above the timelines there is no room for it.
        self._scroll = QScrollArea(widgetResizable=True)
        self._scroll.setFrameShape(QFrame.Shape.NoFrame)
        self._scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._scroll.setWidget(self.timelines)
        self.playback = Playback(_SPEEDS, self._clock)
        self.playback.choose_speed(_WATCHABLE)
        column(self.canvas, self.chooser, self._scroll, self.playback, spacing=0, on=self).setStretch(0, 1)
        self.full_screen = FullScreen(self.canvas, self.playback, self)
        self.canvas.addAction(action(self, "Play or pause", self.playback.toggle, "Space"))
        self.playback.moved.connect(self._move_pickers)
        self.timelines.time_chosen.connect(self._seek)
        self.chooser.chosen.connect(self._show_day)
        self.chooser.hide()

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
        self.chooser.setVisible(bool(roster and not heat_of and len(working_days(roster)) > 1))
        self.playback.setVisible(not heat_of)
        self._move_pickers(self.playback.time)

    def show_start_of(self, assignment: Assignment) -> None:
        assert self.roster
        days = working_days(self.roster)
        self.chooser.box.setCurrentIndex(sum(day.start <= assignment.start for day in days) - 1)
        self.playback.pause()
        self._seek(assignment.start)

    def _rewind(self, roster: Roster | None) -> None:
        self.roster, self.day = roster, None
        self.playback.set_timeline(0)
        self.chooser.present(working_days(roster) if roster else ())

    @Slot(int)
    def _show_day(self, place: int) -> None:
        assert self.roster
        self.day = day = working_days(self.roster)[place]
        self.timelines.present(day)
        self._scroll.setFixedHeight(min(self.timelines.height(), ROOM))
        self.playback.set_timeline(day.end - day.start, [each.start - day.start for each in day.assignments])

    def _clock(self, played: float) -> str:
        if self.day is None:
            return ""
        roster = self.day.roster
        return (roster.time_of_day if roster.is_timed else roster.clock)(self.day.start + played)

    @Slot(float)
    def _seek(self, seconds: float) -> None:
        if self.day:
            self.playback.seek(seconds - self.day.start)

    @Slot(float)
    def _move_pickers(self, played: float) -> None:
        if self.pickers and self.day:
            self.pickers.time = self.day.start + played
            self.canvas.update()
            self.timelines.show_time(self.day.start + played)
