"""The pick faces that the orders will empty, and the reserve to fill them from."""

from PySide6.QtCore import Signal, Slot
from PySide6.QtWidgets import QWidget

from gui.document import Document
from gui.exporting.handouts import Handout
from gui.exporting.menus import HandoutButtons
from gui.jobs import JobRunner
from gui.tables.report import LazyLines, Line, ReportView
from gui.widgets.parts import column, label
from lanewise.project import wording
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.reports.replenishment import TITLE, finding, replenishment_report, urgency
from lanewise.warehouse.routing.replenishing import replenish
from lanewise.warehouse.stock.clusters import bin_priorities
from lanewise.warehouse.stock.replenishment import Refill, Replenishment


class ReplenishmentPanel(QWidget):
    refill_chosen = Signal(list)
    """The user chose the refill between these locations."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._found = document, Replenishment(())
        self._basis: Project | None = None
        self.job = JobRunner(self)
        self.finding = label(wrap=True)
        self.refills = ReportView("Refills", ["SKU", "Face", "From", ">Pieces", "When"])
        self.refills.explain_headers(
            {
                "Face": "The pick face that is to be refilled.",
                "From": "The reserve bin from which the goods are taken.",
            }
        )
        self.hand_out = HandoutButtons(document, self.handouts)
        column(self.finding, self.refills, self.hand_out, on=self).setStretch(1, 1)
        self.setContentsMargins(0, 6, 0, 0)
        self.refills.chosen.connect(self._show_refill)
        self.job.finished.connect(self._answer)
        self.job.refused.connect(self._refuse)
        document.follow(self, self._refresh)

    def handouts(self) -> list[Handout]:
        project = self._document.project
        if not bin_priorities(project):
            return []
        obstacle = "" if project.orders else "Add orders first"
        return [Handout(TITLE, lambda _: replenishment_report(replenish(project)), obstacle)]

    def _refresh(self) -> None:
        """The work cannot be stopped, so edits that come meanwhile wait for it and are taken together."""
        project = self._document.project
        if self.job.busy or (self._basis and not project.differs(self._basis, "warehouse")):
            return
        self._basis = project
        self._show(Replenishment(()), "Working out the refills…")
        self.job.start("", lambda _: replenish(project))

    @Slot(object)
    def _answer(self, found: Replenishment) -> None:
        self._show(found, f"{finding(found)}.")
        self._refresh()

    @Slot(object)
    def _refuse(self, error: InputError) -> None:
        self._show(Replenishment(()), str(error).partition("\n")[0])
        self._refresh()

    def _show(self, found: Replenishment, text: str) -> None:
        self._found = found
        self.finding.setText(text)
        self.refills.set_lines(LazyLines(found.refills, _line))

    @Slot(int)
    def _show_refill(self, place: int) -> None:
        refill = self._found.refills[place]
        self.refill_chosen.emit(list(filter(None, (refill.face, refill.source))))


def _line(refill: Refill) -> Line:
    source = " · ".join(filter(None, (refill.source, refill.lot)))
    pieces = wording.amount(refill.quantity, 3) if refill.source else ""
    cells = refill.sku, refill.face, source, pieces, urgency(refill)
    return Line(cells, " · ".join(filter(None, cells)), "" if refill.is_needed else "muted")
