"""The middle of the workspace: the floor with a tour on it, and its playback."""

from collections.abc import Collection, Iterable

from PySide6.QtCore import Signal, Slot
from PySide6.QtWidgets import QWidget

from gui.canvas.full_screen import FullScreen
from gui.canvas.painting import Layer
from gui.document import Document
from gui.floor_plan.canvas import FloorCanvas
from gui.floor_plan.marks import MarksLayer
from gui.floor_plan.storeys import Folded
from gui.floor_plan.tour import PickerLayer, TourLayer
from gui.picking.reduced_graph import ReducedGraphBar
from gui.widgets.parts import column
from gui.widgets.playback import Playback
from lanewise.project import wording
from lanewise.project.results.routing import Tour
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.routing.timeline import Timeline

_SPEEDS = {f"{speed}×": float(speed) for speed in (1, 2, 4, 8, 16, 32, 64, 128, 256)}


class TourFloor(QWidget):
    stop_reached = Signal(int)
    """The picker has got to this many stops."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.tour: Tour | None = None
        self._floors = document.project.floors
        self.picker: PickerLayer | None = None
        self._timeline: Timeline | None = None
        self._sketched: object = None
        self._still: list[Layer] = []
        self._candidates: list[Layer] = []
        self.canvas = FloorCanvas(document)
        self.canvas.empty_text = (
            "There is no warehouse yet. Draw one in Layout, or open one from the File menu."
        )
        self.playback = Playback(_SPEEDS, wording.clock)
        self.playback.moved.connect(self._move_picker)
        self.reduced_graph = ReducedGraphBar(self.canvas)
        self.reduced_graph.toggle.toggled.connect(lambda: self._show(self._still))
        column(self.reduced_graph, self.canvas, self.playback, spacing=0, on=self)
        self.full_screen = FullScreen(self.canvas, self.playback, self)

    def show_tour(self, tour: Tour) -> None:
        """Show a finished tour, ready to be played."""
        project = self._document.project
        if tour is self.tour and project.floors == self._floors:
            return
        self._floors = project.floors
        layer = TourLayer(floor_of(project), tour)
        self.tour, self.picker, self._sketched = tour, PickerLayer(layer), None
        self._timeline = Timeline(tour, project.warehouse_settings)
        self.reduced_graph.present(tour.reduction)
        self._show([layer])
        self.playback.set_timeline(self._timeline.duration, self._timeline.arrivals)

    def show_sketch(self, tour: Tour | None, picks: Iterable[str] = (), outdated: bool = False) -> None:
        """Show the locations to be picked, and a tour that is too unfinished or outdated to be played."""
        floor = floor_of(self._document.project)
        self.tour = self.picker = self._timeline = self._sketched = None
        self.playback.set_timeline(0)
        self.reduced_graph.present(tour.reduction if tour and not outdated else None)
        self._show([*([TourLayer(floor, tour, outdated)] if tour else []), MarksLayer(floor, picks)])

    def show_best_so_far(self, tour: Tour) -> None:
        if (tour.walk, tour.reduction) != self._sketched:  # Often only the bound has moved.
            self.show_sketch(tour)
            self._sketched = tour.walk, tour.reduction

    def show_candidates(self, locations: Collection[str]) -> None:
        """Mark where else a line could be picked."""
        if locations or self._candidates:
            floor = floor_of(self._document.project)
            self._candidates = [MarksLayer(floor, locations, "good")] if locations else []
            self._show(self._still)

    def go_to_stop(self, index: int) -> None:
        if self._timeline:
            self.playback.pause()
            self.playback.seek(self._timeline.arrivals[index])

    def _show(self, still: list[Layer]) -> None:
        self._still = still
        marks = [*self._candidates, *still] if self.tour else [*still, *self._candidates]
        graph, edges_pointed_at = map(self._folded, self.reduced_graph.layers())
        if self.picker:
            self.picker.leaves_trail = not graph
        self.canvas.show_layers([*marks, *graph], [*filter(None, [self.picker]), *edges_pointed_at])

    def _folded(self, layers: list[Layer]) -> list[Layer]:
        floor = floor_of(self._document.project)
        return [Folded(floor, layer) for layer in layers] if len(floor.walkways.storeys) > 1 else layers

    @Slot(float)
    def _move_picker(self, time: float) -> None:
        if self.picker and self._timeline:
            self.picker.distance = self._timeline.distance_walked(time)
            self.picker.stops_reached = self._timeline.stops_reached(time)
            if (storey := self.picker.line.storey_at(self.picker.distance)) is not None:
                self.canvas.show_storey(storey)
            self.canvas.update()
            self.stop_reached.emit(self.picker.stops_reached)
