"""Slotting advice: find the moves that save most, show them on the floor, and apply them."""

from PySide6.QtCore import Signal, Slot
from PySide6.QtWidgets import QWidget

from gui import warm_up
from gui.document import Document
from gui.jobs import JobRunner
from gui.tables.report import Line, ReportView
from gui.widgets.headline import Headline
from gui.widgets.parts import button, column, commit_typing, label, row
from lanewise import wording
from lanewise.day.slotting import MOVES_ADVISED, Advice, Move, advise, apply_moves
from lanewise.project import Project
from lanewise.warehouse.routing import DEFAULT_TIME_LIMIT, Progress, Router
from solvers.control import Control

_INVITATION = (
    f"Find the {MOVES_ADVISED} moves or swaps of stock that would save the most walking on your orders."
)


class SlottingPanel(QWidget):
    move_chosen = Signal(list)
    """Its two locations."""

    def __init__(self, document: Document, job: JobRunner) -> None:
        super().__init__()
        self._document, self._job = document, job
        self._advice: Advice | None = None
        self._basis = document.project
        self._states: list[tuple[Project, frozenset[Move]]] = []
        """The projects that the advice holds for, and the moves that each has had."""
        self.find_button = button("Find moves", self.search, "magnify", "primary")
        self.headline, self.detail = Headline(), label(role="muted", wrap=True)
        self.moves = ReportView("Moves and swaps", ["SKU", "From", "", "To", ">Saves"])
        self.apply_button = button("Apply this move", self._apply_chosen)
        self.apply_all_button = button("Apply all", lambda: self._apply(self._open_moves()))
        buttons = row(self.apply_button, self.apply_all_button)
        column(
            self.find_button, self.headline, self.moves, self.detail, buttons, margin=6, on=self
        ).setStretch(2, 1)
        self.moves.chosen.connect(self._show_move)
        job.progressed.connect(self._show_progress)
        job.finished.connect(self._keep)
        document.replacing.connect(self._forget)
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

    @Slot(object)
    def _show_progress(self, share: float) -> None:
        self._job.describe("Checking moves by routing again…", share)

    @Slot(object)
    def _keep(self, advice: Advice | None) -> None:
        if advice:
            self._advice, self._states = advice, [(self._basis, frozenset())]
            self._refresh()
            if advice.moves:
                self.moves.mark(0)
                self._show_move(0)

    @Slot()
    def _forget(self) -> None:
        self._advice, self._states = None, []

    def _applied(self) -> frozenset[Move] | None:
        """None if the project has been edited in any other way."""
        project = self._document.project
        return next(
            (moves for state, moves in self._states[::-1] if not project.differs(state, "warehouse")), None
        )

    def _open_moves(self) -> list[Move]:
        applied = self._applied()
        return (
            [move for move in self._advice.moves if move not in applied]
            if self._advice and applied is not None
            else []
        )

    def _chosen(self) -> Move | None:
        rows = self.moves.selected_cells()[0]
        return self._advice.moves[rows[0]] if self._advice and rows else None

    def _refresh(self) -> None:
        advice, applied, chosen = self._advice, self._applied(), self.moves.selected_cells()[0]
        unit, moves = self._basis.warehouse_settings.length_unit, advice.moves if advice else ()
        self.moves.set_lines([_line(move, move in (applied or ()), unit) for move in moves])
        self.moves.mark(chosen[0] if chosen and chosen[0] < len(moves) else None)
        if advice is None:
            self.headline.present("Slotting advice", detail=_INVITATION)
        elif applied is None:
            self.headline.present(
                "Slotting advice", verdict="Out of date: press Find moves again", tone="warning"
            )
        elif not moves:
            self.headline.present("Slotting advice", detail="No move or swap was found that saves walking.")
        else:
            saved = wording.distance(abs(advice.saving), unit)
            self.headline.present(
                f"{wording.count(len(moves), 'move')} together",
                f"{saved} {'less' if advice.saving >= 0 else 'more'} walking",
                wording.saving(advice.length - advice.saving, advice.length, "with the stock where it was"),
                "Each is checked by routing again",
            )
        self._show_chosen()

    @Slot(int)
    def _show_move(self, place: int) -> None:
        assert self._advice
        self.move_chosen.emit(list(self._advice.moves[place][:2]))
        self._show_chosen()

    def _show_chosen(self) -> None:
        move, open_moves = self._chosen(), self._open_moves()
        self.detail.setText(_instruction(move) if move else "")
        self.apply_button.setEnabled(move in open_moves)
        self.apply_all_button.setEnabled(bool(open_moves))

    def _apply_chosen(self) -> None:
        if move := self._chosen():
            self._apply([move])

    def _apply(self, moves: list[Move]) -> None:
        moved = apply_moves(self._document.project, moves)
        self._states.append((moved, frozenset(moves).union(self._applied() or ())))
        self._document.edit("Move stock", moved)


def _line(move: Move, is_applied: bool, unit: str) -> Line:
    saving = "done" if is_applied else wording.distance(move.saving, unit)
    cells = _goods(move.skus), move.source, "↔" if move.displaced else "→", move.target, saving
    return Line(cells, _instruction(move), "muted" * is_applied)


def _instruction(move: Move) -> str:
    goods = f"{_goods(move.skus) or 'the stock'} in {move.source}"
    step = (
        f"Swap {goods} with {_goods(move.displaced) or 'the stock'} in {move.target}"
        if move.displaced
        else f"Move {goods} to {move.target}, which is empty"
    )
    return f"{step}. That changes {wording.count(move.tours, 'tour')}."


def _goods(skus: tuple[str, ...]) -> str:
    named = list(filter(None, skus))
    return ", ".join(named) if len(named) < 3 else wording.count(len(named), "SKU")
