"""Slotting advice: find the moves that save most, show them on the floor, and apply them."""

from functools import partial

import numpy as np
from PySide6.QtCore import Signal, Slot
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QComboBox, QSpinBox, QWidget

from gui import warm_up
from gui.canvas.painting import Layer
from gui.day.heat import HeatLayer
from gui.document import Document
from gui.exporting.handouts import Handout
from gui.exporting.menus import HandoutButtons
from gui.floor_plan.storeys import on_each_storey
from gui.jobs import JobRunner
from gui.stock.saving_chart import SavingChart
from gui.tables.report import LazyLines, Line, ReportView
from gui.widgets.headline import Headline
from gui.widgets.parts import button, column, commit_typing, icon_button, label, named, row
from lanewise.project import wording
from lanewise.project.results.slotting import Advice
from lanewise.reports import slotting as words
from lanewise.reports.report import Report
from lanewise.warehouse.day.heat_map import picks_at
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.slotting.advice import Progress, advise
from lanewise.warehouse.slotting.moving import (
    Step,
    current_advice,
    follow_advice,
    lock_bins,
    steps_of,
    with_advice,
)
from solvers.control import Control

_TITLE = "Slotting advice"
_INVITATION = (
    "Find the moves of stock that would save the most walking on orders like yours. "
    "They keep to zones, to the capacity of bins, and out of locked bins."
)
_USUAL_MOVES = 100


class SlottingPanel(QWidget):
    move_chosen = Signal(list)
    """The user chose a step between these locations."""
    heat_changed = Signal()

    def __init__(self, document: Document, job: JobRunner) -> None:
        super().__init__()
        self._document, self._job = document, job
        self._basis = document.project
        self._advice: Advice | None = None
        """The project's advice, while it is up to date."""
        self.most_moves = named(QSpinBox(maximum=10**6, singleStep=10, value=_USUAL_MOVES), "Most moves")
        self.most_moves.setSpecialValueText("No limit")
        self.most_moves.setToolTip("A swap is two moves. Enter 0 to re-slot the whole building.")
        self.find_button = button("Find moves", self.search, "magnify", "primary")
        self.headline, self.chart = Headline(), SavingChart()
        self.moves = ReportView(
            "Moves", [">Round", "SKU", "From", "To", ">Saves"], "The moves will be listed here.", stretch=1
        )
        self.moves.explain_headers(
            {
                "Round": "The moves of a round belong together. You can stop before any round.",
                "Saves": "The walking that is saved on orders like yours.",
            }
        )
        self.apply_button = button("Apply this round", self._apply_chosen)
        self.apply_all_button = button("Apply all", lambda: self._apply(None))
        self.lock_button = icon_button("lock-outline", "Lock the bin of these goods", self._lock_chosen)
        self.heat = named(QComboBox(), "What the floor shows")
        self.heat.addItems(["Stock on the floor", words.BEFORE, words.AFTER])
        self.hand_out = HandoutButtons(document, self.handouts)
        search = row(label("Most moves"), self.most_moves, self.find_button)
        search.setStretch(2, 1)
        apply = row(self.apply_button, self.apply_all_button, self.lock_button)
        parts = search, self.headline, self.chart, self.moves, apply, row(self.heat, self.hand_out)
        column(*parts, on=self).setStretch(3, 1)
        self.setContentsMargins(0, 6, 0, 0)
        self.moves.chosen.connect(self._show_step)
        self.heat.currentIndexChanged.connect(self.heat_changed)
        job.progressed.connect(self._show_progress)
        job.finished.connect(self._keep)
        document.follow(self, self._refresh)

    def search(self) -> None:
        commit_typing()
        self._basis = project = self._document.project
        most_moves = self.most_moves.value() or None

        def work(control: Control[Progress]) -> Advice | None:
            return advise(project, most_moves, control) if warm_up.PICKING.wait(control) else None

        warm_up.PICKING.start()
        self._job.start("Looking for moves…" if warm_up.PICKING.is_ready else warm_up.PREPARING, work)

    def handouts(self) -> list[Handout]:
        project = self._document.project
        advice = current_advice(project)

        def make(_control: Control[float]) -> Report:
            assert advice
            return words.slotting_report(project, advice)

        return [Handout("Stock moves", make, "" if advice and advice.moves else "Find moves first")]

    def heat_layer(self) -> Layer | None:
        """The heat map that the user has chosen, if any. Before and after have one scale."""
        project, title = self._document.project, self.heat.currentText()
        if not (self.heat.currentIndex() and (advice := current_advice(project))):
            return None
        floor, counts = floor_of(project), words.pick_counts(advice)
        parts = [floor.on(storey) for storey in range(len(floor.walkways.storeys))]
        heats = {name: [picks_at(part, picks) for part in parts] for name, picks in counts.items()}
        scale = np.concatenate([heat.counts for each in heats.values() for heat in each])
        return on_each_storey(floor, lambda storey: HeatLayer(parts[storey], heats[title][storey], scale))

    def hideEvent(self, event: QHideEvent) -> None:
        """The other tabs need the floor to show the stock."""
        if not event.spontaneous():
            self.heat.setCurrentIndex(0)

    @Slot(object)
    def _show_progress(self, progress: Progress) -> None:
        self._job.describe(f"{progress.step}…", progress.share_done)

    @Slot(object)
    def _keep(self, advice: Advice | None) -> None:
        if advice is None:
            self._document.noticed.emit("Stopped before any moves had been checked.")
            return
        self._document.store_if_current(
            "slotting", "warehouse", self._basis, lambda now: with_advice(now, advice)
        )
        if self._advice and self._advice.moves and self.isVisible():
            self.moves.mark(0)
            self._show_step(0)

    def _chosen(self) -> Step | None:
        rows = self.moves.selected_cells()[0]
        return steps_of(self._advice.rounds)[rows[0]] if self._advice and rows else None

    def _refresh(self) -> None:
        project, chosen = self._document.project, self.moves.selected_cells()[0]
        stored, unit = project.results.slotting, project.warehouse_settings.length_unit
        self._advice = advice = current_advice(project)
        steps = steps_of(stored.rounds) if stored else ()
        self.moves.set_lines(LazyLines(steps, partial(_line, stored, bool(advice), unit)) if stored else [])
        self.moves.mark(chosen[0] if chosen and chosen[0] < len(steps) else None)
        if stored is None:
            self.headline.present(_TITLE, detail=_INVITATION)
        elif advice is None:
            self.headline.present(_TITLE, verdict="Out of date: press Find moves again", tone="warning")
        else:
            self._present(advice, unit)
        self.chart.present(advice.holdout if advice else None)
        self.heat.setVisible(bool(advice and advice.picks))
        if self.heat.currentIndex():
            self.heat_changed.emit()
        self._show_chosen()

    def _present(self, advice: Advice, unit: str) -> None:
        project = self._document.project
        title, notes = wording.count(advice.move_count, "move"), " ".join(advice.notes)
        if not advice.moves:
            self.headline.present(_TITLE, detail=" ".join(words.facts(project, advice)))
        elif holdout := advice.holdout:
            figure = wording.capitalised(words.expectation(holdout))
            detail = " ".join([words.basis(holdout), words.on_own_orders(project, advice)])
            self.headline.present(f"{title}, on new orders", figure, detail, notes, "warning")
        else:
            figure = f"{wording.distance(advice.saving, unit)} less walking"
            detail = words.on_own_orders(project, advice)
            self.headline.present(f"{title}, on these orders only", figure, detail, notes, "warning")

    @Slot(int)
    def _show_step(self, _place: int) -> None:
        if step := self._chosen():
            self.move_chosen.emit(list(filter(None, (step.source, step.target))))
        self._show_chosen()

    def _show_chosen(self) -> None:
        step, rounds = self._chosen(), self._advice.rounds if self._advice else ()
        for each in (self.apply_button, self.lock_button):
            each.setEnabled(step is not None and not rounds[step.round][0].applied)
        self.apply_all_button.setEnabled(any(not moves[0].applied for moves in rounds))

    def _apply_chosen(self) -> None:
        if step := self._chosen():
            self._apply([step.round])

    def _apply(self, rounds: list[int] | None) -> None:
        self._document.edit("Move stock", follow_advice(self._document.project, rounds))

    def _lock_chosen(self) -> None:
        if self._advice and (step := self._chosen()):
            moves = self._advice.rounds[step.round]
            home = step.source if any(move.source == step.source for move in moves) else moves[-1].source
            self._document.edit(f"Lock {home}", lock_bins(self._document.project, [home]))
            self._document.noticed.emit(f"{home} is locked. The locations table in Layout can unlock it.")


def _line(advice: Advice, is_current: bool, unit: str, step: Step) -> Line:
    moves, number, saving = advice.rounds[step.round], "", ""
    if step.is_first:
        number = f"{step.round + 1:,}"
        saving = "done" if moves[0].applied else wording.distance(round(moves[0].saving), unit)
    cells = number, words.goods(step.skus), *words.places(step), saving
    return Line(
        cells, words.instruction(step, len(moves)), "muted" if moves[0].applied or not is_current else ""
    )
