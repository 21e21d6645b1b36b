"""The locations that could serve the selected line: which the tour chose, and pinning another."""

import math
from collections.abc import Sequence

from PySide6.QtCore import Signal, Slot
from PySide6.QtWidgets import QWidget

from gui.document import Document
from gui.tables.report import Line, ReportView
from gui.widgets.parts import button, column, label, row
from lanewise.project import wording
from lanewise.project.results.routing import Stop
from lanewise.warehouse.stock.candidates import Candidate, candidates_for, pin
from lanewise.warehouse.stock.clusters import units


class CandidatesPanel(QWidget):
    """The panel is hidden unless one line is selected whose SKU lies in several locations."""

    location_chosen = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._line = 0
        self._candidates: list[Candidate] = []
        self.table = ReportView(
            "Locations of the line's SKU", ["Location", ">Free", ">Alone", "Status"], stretch=3
        )
        self.table.chosen.connect(self._choose)
        self.table.doubleClicked.connect(self._pin_selected)
        self.pin_button = button(
            "Pin", self._pin_selected, "pin-outline", tip="Pick this line here, whatever the walk"
        )
        self.unpin_button = button("Unpin", lambda: self.pin(""), tip="Let the tour choose again")
        heading = row(label("Where to pick", "heading"), None, self.pin_button, self.unpin_button)
        column(heading, self.table, spacing=4, on=self)
        self.setContentsMargins(0, 8, 0, 0)
        self.hide()

    @property
    def locations(self) -> list[str]:
        """The candidate locations that can be picked from."""
        return [candidate.location for candidate in self._candidates if not candidate.obstacle]

    def present(self, lines: Sequence[int], stops: Sequence[Stop]) -> None:
        """`lines` are the selected indices into the orders table, and `stops` those of the tour shown."""
        project = self._document.project
        found = candidates_for(project, project.orders[lines[0]]) if len(lines) == 1 else []
        self._candidates = found if len(found) > 1 else []
        self.setVisible(bool(self._candidates))
        if not self._candidates:
            return
        self._line, line = lines[0], project.orders[lines[0]]
        own = (stop for stop in stops if stop.order == line.order and stop.sku == line.sku)
        taken = {stop.location: stop.quantity for stop in own}
        found.sort(key=lambda each: (each.location != line.location, each.location not in taken))
        unit = project.warehouse_settings.length_unit
        self.table.set_lines([_line(each, line.location, taken.get(each.location), unit) for each in found])
        self.pin_button.setEnabled(bool(self.table.selected_cells()[0]))
        self.unpin_button.setEnabled(bool(line.location))

    def pin(self, location: str) -> None:
        title = f"Pin to {location}" if location else "Unpin"
        self._document.edit(title, pin(self._document.project, self._line, location))

    @Slot(int)
    def _choose(self, place: int) -> None:
        self.pin_button.setEnabled(True)
        self.location_chosen.emit(self._candidates[place].location)

    @Slot()
    def _pin_selected(self) -> None:
        for place in self.table.selected_cells()[0]:
            candidate = self._candidates[place]
            if candidate.obstacle:
                self._document.noticed.emit(f"Not pinned: {candidate.obstacle}.")
            else:
                self.pin(candidate.location)


def _line(candidate: Candidate, pinned: str, taken: float | None, unit: str) -> Line:
    date = f"{candidate.date:%Y-%m-%d}" if candidate.date else ""
    if candidate.location == pinned:
        status, tone = "Pinned", "accent"
    elif taken:
        status, tone = f"Chosen: {wording.amount(taken, 3)}", "good"
    elif candidate.has_expired:
        status, tone = "Expired", "muted"
    else:
        status, tone = ("Not usable", "muted") if candidate.obstacle else (date, "")
    walk = "" if math.isinf(candidate.walk) else wording.distance(candidate.walk, unit)
    dated = f" Dated {date}." if date else ""
    tip = candidate.obstacle or f"A tour to this location alone is {walk}.{dated}"
    return Line((candidate.location, units(candidate.free), walk, status), tip, tone)
