"""Slotting advice: find the moves that save most, show them on the floor, and apply them."""

from PySide6.QtCore import Signal, Slot
from PySide6.QtWidgets import QWidget

from gui import warm_up
from gui.document import Document
from gui.exporting.handouts import Handout
from gui.exporting.menus import HandoutButtons
from gui.jobs import JobRunner
from gui.tables.report import Line, ReportView
from gui.widgets.headline import Headline
from gui.widgets.parts import button, column, commit_typing, label, row
from lanewise.project import wording
from lanewise.project.results.slotting import Advice, Move
from lanewise.reports.report import Report
from lanewise.reports.slotting import goods, instruction, savings, slotting_report
from lanewise.warehouse.routing.router import DEFAULT_TIME_LIMIT, Progress, Router
from lanewise.warehouse.slotting.advice import (
    MOVES_ADVISED,
    advise,
    current_advice,
    follow_advice,
    with_advice,
)
from solvers.control import Control

_TITLE = "Slotting advice"
_INVITATION = (
    f"Find the {MOVES_ADVISED} moves or swaps of stock that would save the most walking on your orders."
)


class SlottingPanel(QWidget):
    move_chosen = Signal(list)
    """The user chose the move between these two locations."""

    def __init__(self, document: Document, job: JobRunner) -> None:
        super().__init__()
        self._document, self._job = document, job
        self._basis = document.project
        self.find_button = button("Find moves", self.search, "magnify", "primary")
        self.headline, self.detail = Headline(), label(role="muted", wrap=True)
        self.moves = ReportView(
            "Moves and swaps", ["SKU", "From", "", "To", ">Saves"], "The moves will be listed here."
        )
        self.apply_button = button("Apply this move", self._apply_chosen)
        self.apply_all_button = button("Apply all", lambda: self._apply(self._open_moves()))
        buttons = row(self.apply_button, self.apply_all_button)
        self.hand_out = HandoutButtons(document, self.handouts)
        parts = self.find_button, self.headline, self.moves, self.detail, buttons, self.hand_out
        column(*parts, on=self).setStretch(2, 1)
        self.setContentsMargins(0, 6, 0, 0)
        self.moves.chosen.connect(self._show_move)
        job.progressed.connect(self._show_progress)
        job.finished.connect(self._keep)
        document.follow(self, self._refresh)

    def search(self) -> None:
        commit_typing()
        self._basis = project = self._document.project

        def work(control: Control[float]) -> Advice | None:
            router, results = Router(project), project.results
            if not warm_up.PICKING.wait(control):
                return None
            is_current = results.warehouse and "warehouse" not in results.outdated
            routing = results.warehouse.routings.get("auto") if results.warehouse and is_current else None
            if routing is None or not routing.orders >= {line.order for line in project.orders}:
                unwatched = Control[Progress](cancelled=control.cancelled)
                routing = router.route("auto", unwatched.within(DEFAULT_TIME_LIMIT / 2))
            advice = advise(project, routing, control.within(DEFAULT_TIME_LIMIT))
            return advice if advice.moves or not control.cancelled() else None

        warm_up.PICKING.start()
        self._job.start("Looking for moves…" if warm_up.PICKING.is_ready else warm_up.PREPARING, work)

    def handouts(self) -> list[Handout]:
        project = self._document.project
        advice = current_advice(project)

        def make(_control: Control[float]) -> Report:
            assert advice
            return slotting_report(advice, project.warehouse_settings.length_unit)

        return [Handout("Stock moves", make, "" if advice and advice.moves else "Find moves first")]

    @Slot(object)
    def _show_progress(self, share: float) -> None:
        self._job.describe("Checking moves by routing again…", share)

    @Slot(object)
    def _keep(self, advice: Advice | None) -> None:
        if advice:
            self._document.store_if_current(
                "slotting", "warehouse", self._basis, lambda now: with_advice(now, advice)
            )
            if self._open_moves() and self.isVisible():
                self.moves.mark(0)
                self._show_move(0)

    def _open_moves(self) -> list[Move]:
        advice = current_advice(self._document.project)
        return [move for move in advice.moves if not move.applied] if advice else []

    def _chosen(self) -> Move | None:
        advice, rows = self._document.project.results.slotting, self.moves.selected_cells()[0]
        return advice.moves[rows[0]] if advice and rows else None

    def _refresh(self) -> None:
        project, chosen = self._document.project, self.moves.selected_cells()[0]
        advice, unit = project.results.slotting, project.warehouse_settings.length_unit
        moves, is_current = advice.moves if advice else (), current_advice(project) is not None
        self.moves.set_lines([_line(move, is_current, unit) for move in moves])
        self.moves.mark(chosen[0] if chosen and chosen[0] < len(moves) else None)
        if advice is None:
            self.headline.present(_TITLE, detail=_INVITATION)
        elif not is_current:
            self.headline.present(_TITLE, verdict="Out of date: press Find moves again", tone="warning")
        elif not moves:
            self.headline.present(_TITLE, detail="No move or swap was found that saves walking.")
        else:
            together = f"{wording.count(len(moves), 'move')} together"
            self.headline.present(together, *savings(advice, unit), "Each is checked by routing again")
        self._show_chosen()

    @Slot(int)
    def _show_move(self, _place: int) -> None:
        if move := self._chosen():
            self.move_chosen.emit(list(move.locations))
        self._show_chosen()

    def _show_chosen(self) -> None:
        move, open_moves = self._chosen(), self._open_moves()
        self.detail.setText(instruction(move) if move else "")
        self.detail.setVisible(move is not None)
        self.apply_button.setEnabled(move in open_moves)
        self.apply_all_button.setEnabled(bool(open_moves))

    def _apply_chosen(self) -> None:
        if move := self._chosen():
            self._apply([move])

    def _apply(self, moves: list[Move]) -> None:
        self._document.edit("Move stock", follow_advice(self._document.project, moves))


def _line(move: Move, is_current: bool, unit: str) -> Line:
    saving = "done" if move.applied else wording.distance(move.saving, unit)
    cells = goods(move.skus), move.source, "↔" if move.displaced else "→", move.target, saving
    return Line(cells, instruction(move), "muted" if move.applied or not is_current else "")
