"""The Savings workspace: one button tries every lever, and a click opens or applies one."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Slot

from gui import warm_up
from gui.document import Document
from gui.exporting.handouts import Handout
from gui.exporting.menus import HandoutButtons
from gui.picking.today import TodayDialog
from gui.savings.cards import LeverCard, TodayCard
from gui.savings.inputs import Inputs
from gui.studies.viewer import PlanViewer
from gui.widgets.headline import Headline
from gui.widgets.parts import button, column, commit_typing, label, panel
from gui.widgets.scrolling import scrolling
from gui.workspace import Workspace
from lanewise.project import wording
from lanewise.project.problems import InputError
from lanewise.project.results.savings import LEVERS, Lever, Savings
from lanewise.reports import savings as words
from lanewise.reports.report import Report
from lanewise.warehouse.routing.today import full_name_of_today
from lanewise.warehouse.savings import applying
from lanewise.warehouse.savings.finding import Progress, find_savings
from solvers.control import Control

_INVITATION = (
    "Press Find savings to try seven levers on your own orders. It takes about a minute, and changes "
    "nothing. Some weeks of orders with their dates give the best figures."
)


class SavingsWorkspace(Workspace):
    run_title = "Find savings"
    panel_titles = "Your year and what to try", "Total"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._basis = document.project
        self._so_far: Savings | None = None
        self._opened = ""
        """The name of the lever whose plan is on show."""
        self.find_button = button(self.run_title, self.run, "magnify", "primary", "Try every lever (F5)")
        self.inputs, self.today, self.headline = Inputs(document), TodayCard(self.edit_today), Headline()
        self.cards = {
            name: LeverCard(name, partial(self.open_plan, name), partial(self.apply, name)) for name in LEVERS
        }
        self.grounds = label(role="muted", wrap=True)
        self.hand_out = HandoutButtons(document, self.handouts)
        self.report_button = button("Report for a manager…", self._export_report, "file-chart-outline")
        self.viewer = PlanViewer(self._close_plan, lambda: self.apply(self._opened))
        self._lay_out()

        self.viewer.document.noticed.connect(document.noticed)
        self.job.progressed.connect(self._show_progress)
        self.job.finished.connect(self._keep)
        self.job.refused.connect(self._refresh)
        document.changed.connect(self._close_plan)
        document.follow(self, self._refresh)

    def run(self) -> None:
        commit_typing()
        self._basis, self._so_far = self.document.project, None
        project, choices = self._basis, self.inputs.choices

        def work(control: Control[Progress]) -> Savings | None:
            return find_savings(project, choices, control) if warm_up.PICKING.wait(control) else None

        warm_up.PICKING.start()
        self.job.start("Finding savings…" if warm_up.PICKING.is_ready else warm_up.PREPARING, work)
        self._close_plan()
        self._refresh()

    def edit_today(self) -> None:
        dialog = TodayDialog(self.document.project, self)
        if dialog.exec():
            self.document.edit("Set how we work today", dialog.applied_to(self.document.project))
        dialog.deleteLater()

    def open_plan(self, name: str) -> None:
        if not (lever := self._usable(name)):
            return
        try:
            project = applying.project_with(self.document.project, lever)
        except InputError as refusal:
            self.document.noticed.emit(str(refusal))
            return
        self._opened = name
        self.viewer.open(project, "warehouse", lever.takes)
        self.viewer.keep_button.setVisible(not (lever.gain and lever.gain.applied))
        self._splitter.hide()
        self.viewer.show()

    def apply(self, name: str) -> None:
        if not (lever := self._usable(name)):
            return
        project = self.document.project
        receipt = words.receipt(project, lever)
        try:
            self.document.edit(
                f"Apply {wording.mid_sentence(lever.title)}", applying.apply_lever(project, name)
            )
        except InputError as refusal:
            receipt = str(refusal)
        self.document.noticed.emit(receipt)

    def handouts(self) -> list[Handout]:
        if self.viewer.isVisible():
            return self.viewer.workspace.handouts()
        project = self.document.project
        savings = applying.current_savings(project)

        def make(_control: Control[float]) -> Report:
            assert savings
            return words.savings_report(project, savings)

        def to_do(lever: Lever) -> Handout:
            return Handout(words.to_do_title(lever), lambda _: words.to_do_report(project, lever))

        report = Handout("Savings report", make, "" if savings else "Find savings first", is_for_reading=True)
        return [report, *map(to_do, filter(words.to_do_title, savings.levers if savings else ()))]

    def _lay_out(self) -> None:
        left = column(self.find_button, self.inputs, None, margin=8, spacing=12)
        cards = column(self.today, *self.cards.values(), None, margin=8)
        grounds = scrolling(panel(column(self.headline, self.grounds, None, spacing=10)))
        right = column(grounds, self.report_button, self.hand_out, margin=8)
        self.arrange(panel(left), scrolling(panel(cards)), panel(right), (245, 280))
        self.viewer.back_button.setText("Back to the savings")
        self.viewer.keep_button.setText("Apply")
        self.viewer.keep_button.setToolTip("Apply this lever and those above it")
        layout = self.layout()
        assert layout
        layout.addWidget(self.viewer)
        self.viewer.hide()

    def _usable(self, name: str) -> Lever | None:
        commit_typing()
        savings = applying.current_savings(self.document.project)
        return next((lever for lever in savings.gaining if lever.name == name), None) if savings else None

    def _export_report(self) -> None:
        commit_typing()
        self.hand_out.menus.exporter.export(self.handouts()[0])

    @Slot()
    def _close_plan(self) -> None:
        self.viewer.hide()
        self._splitter.show()

    @Slot(object)
    def _show_progress(self, progress: Progress) -> None:
        self.job.describe(f"{progress.step}…", progress.share_done)
        if progress.so_far is not self._so_far:
            self._so_far = progress.so_far
            self._refresh()

    @Slot(object)
    def _keep(self, savings: Savings | None) -> None:
        if savings is None:
            self._refresh()
            self.document.noticed.emit("Stopped before today's work was known.")
        else:
            add = partial(applying.with_savings, savings=savings)
            self.document.store_if_current("savings", "warehouse", self._basis, add)

    @Slot()
    def _refresh(self) -> None:
        project, is_searching = self.document.project, self.job.busy
        is_usable = not is_searching and applying.current_savings(project) is not None
        savings = self._so_far if is_searching else project.results.savings
        savings = savings and replace(savings, rates=applying.rates_of(project))
        unit = project.warehouse_settings.length_unit
        if savings:
            walking = wording.distance(round(savings.today.length), unit)
            self.today.remark.setText(
                f"Walking: {walking} for {wording.count(savings.history.judged, 'order')}."
            )
            self.today.show_figures(wording.capitalised(savings.todays_way), savings, savings.today.seconds)
        else:
            self.today.say(wording.capitalised(full_name_of_today(project)))
        for card in self.cards.values():
            card.present(savings, is_usable, is_searching, unit)
        if savings and not (is_usable or is_searching):
            for each in (self.today, *self.cards.values()):
                each.fade()
        self.inputs.present(savings)
        self.left.announce("a question" if self.inputs.question.text() else "")
        self.report_button.setEnabled(is_usable)
        self.grounds.setText("\n\n".join(words.basis(project, savings)) if savings and is_usable else "")
        self._present_total(savings, is_usable)

    def _present_total(self, savings: Savings | None, is_usable: bool) -> None:
        if savings is None:
            self.headline.present("Savings", detail=self.job.status or _INVITATION)
        elif not (is_usable or self.job.busy):
            self.headline.present("Savings", verdict="Out of date: press Find savings again", tone="warning")
        else:
            figure = words.headline(savings) if savings.gaining else ""
            if is_usable:
                notes = " ".join(words.cautions(self.document.project, savings))
                self.headline.present(
                    "All levers together save", figure, words.verdict(savings), notes, "warning"
                )
            else:
                self.headline.present("Found so far", figure)
