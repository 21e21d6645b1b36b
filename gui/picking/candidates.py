"""The locations that could serve the selected line: which the tour chose and why, and pinning another."""

import math
from collections.abc import Sequence

from PySide6.QtCore import Signal, Slot
from PySide6.QtWidgets import QSizePolicy, QWidget

from gui.document import Document
from gui.tables.report import Line, ReportView
from gui.widgets.parts import button, column, label, row
from lanewise.project import wording
from lanewise.project.results.routing import Stop, Tour
from lanewise.project.tables.warehouse import OrderLine
from lanewise.warehouse.stock.candidates import pin
from lanewise.warehouse.stock.clusters import units
from lanewise.warehouse.stock.verdicts import Verdict, verdicts_on

_FEWEST_ROWS = 4


class CandidatesPanel(QWidget):
    """The panel is hidden unless one line is selected for which there is more than one bin or lot."""

    location_chosen = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._line, self._sku = 0, ""
        self._verdicts: list[Verdict] = []
        self.tours: Sequence[Tour] = ()
        """These are the tours of all orders, by the method that is shown."""
        self.table = ReportView(
            "Locations of the line's SKU", ["Location", ">Free", ">Alone", "Status"], stretch=3
        )
        self.table.explain_headers(
            {
                "Free": "The units that are not reserved.",
                "Alone": "The length of a tour to this location and no other.",
            }
        )
        self.table.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.table.setMinimumHeight(_FEWEST_ROWS * self.table.verticalHeader().defaultSectionSize())
        self.table.chosen.connect(self._choose)
        self.table.doubleClicked.connect(self._pin_selected)
        self.pin_button = button(
            "Pin", self._pin_selected, "pin-outline", tip="Pick this line here, whatever the walk"
        )
        self.unpin_button = button("Unpin", lambda: self.pin(""), tip="Let the tour choose again")
        heading = row(label("Where to pick", "heading"), None, self.pin_button, self.unpin_button)
        self.why = label(role="muted", wrap=True)
        column(heading, self.table, self.why, spacing=4, on=self).setStretch(1, 1)
        self.setContentsMargins(0, 8, 0, 0)
        self.hide()

    @property
    def locations(self) -> list[str]:
        """The locations that the line can be pinned to."""
        return [each.candidate.location for each in self._verdicts if not self._why_no_pin(each)]

    def present(self, lines: Sequence[int]) -> None:
        """`lines` are the selected indices into the orders table."""
        project = self._document.project
        tours = () if "warehouse" in project.results.outdated else self.tours
        found = verdicts_on(project, project.orders[lines[0]], tours) if len(lines) == 1 else []
        self._verdicts = found if len(found) > 1 else []
        self.setVisible(bool(self._verdicts))
        if not self._verdicts:
            return
        self._line, line = lines[0], project.orders[lines[0]]
        self._sku = line.sku
        found.sort(key=lambda each: (each.candidate.location != line.location, not each.taken))
        self.table.set_lines([_line(each, line, project.warehouse_settings.length_unit) for each in found])
        selected = self.table.selected_cells()[0]
        self.why.setText(_sentence(found[selected[0] if selected else 0]))
        self.pin_button.setEnabled(bool(selected))
        self.unpin_button.setEnabled(bool(line.location))

    def explain(self, stop: Stop) -> None:
        """Say why this stop of the selected line was chosen."""
        for verdict in self._verdicts:
            if verdict.candidate.stop == (stop.sku, stop.location, stop.lot):
                self.why.setText(_sentence(verdict))

    def pin(self, location: str) -> None:
        title = f"Pin to {location}" if location else "Unpin"
        self._document.edit(title, pin(self._document.project, self._line, location))

    @Slot(int)
    def _choose(self, place: int) -> None:
        self.pin_button.setEnabled(True)
        self.why.setText(_sentence(self._verdicts[place]))
        self.location_chosen.emit(self._verdicts[place].candidate.location)

    @Slot()
    def _pin_selected(self) -> None:
        for place in self.table.selected_cells()[0]:
            if obstacle := self._why_no_pin(self._verdicts[place]):
                self._document.noticed.emit(f"Not pinned: {obstacle}.")
            else:
                self.pin(self._verdicts[place].candidate.location)

    def _why_no_pin(self, verdict: Verdict) -> str:
        is_part = verdict.candidate.sku != self._sku
        return "a kit's parts cannot be pinned one by one" if is_part else verdict.candidate.obstacle


def _sentence(verdict: Verdict) -> str:
    if not verdict.reason:
        return ""
    return (
        f"{verdict.candidate.location} is {'chosen' if verdict.taken else 'passed over'}: {verdict.reason}."
    )


def _line(verdict: Verdict, line: OrderLine, unit: str) -> Line:
    candidate = verdict.candidate
    date = f"{candidate.date:%Y-%m-%d}" if candidate.date else ""
    if candidate.location == line.location and not candidate.obstacle:
        status, tone = "Pinned", "accent"
    elif verdict.taken:
        status, tone = f"Chosen: {wording.amount(verdict.taken, 3)}", "good"
    else:
        status, tone = verdict.rule or date, "muted" if candidate.obstacle else ""
    walk = "" if math.isinf(candidate.walk) else wording.distance(candidate.walk, unit)
    names = candidate.sku if candidate.sku != line.sku else "", candidate.location, candidate.lot
    notes = (
        _sentence(verdict),
        walk and f"A tour to this location alone is {walk}.",
        date and f"Dated {date}.",
    )
    cells = " · ".join(filter(None, names)), units(candidate.free), walk, status
    return Line(cells, " ".join(filter(None, notes)), tone)
