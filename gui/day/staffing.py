"""Ask how many pickers are needed, show the answer, and apply it."""

from PySide6.QtCore import Signal, Slot
from PySide6.QtWidgets import QWidget

from gui import warm_up
from gui.document import Document
from gui.jobs import JobRunner
from gui.tables.report import Line, ReportView
from gui.widgets.parts import button, column, commit_typing, label
from gui.widgets.solver_options import SolverOptions
from lanewise.project import wording
from lanewise.warehouse.day.staffing import Crew, Staffing, fewest_pickers
from lanewise.warehouse.routing.router import Progress
from solvers.control import Control

_STATUS = "Looking for the fewest pickers…"


class StaffingPanel(QWidget):
    asked = Signal()
    """The job is about to be taken over."""
    answered = Signal(bool)
    """This tells whether there is an answer that holds for the project as it is."""

    def __init__(self, document: Document, job: JobRunner, options: SolverOptions) -> None:
        super().__init__()
        self._document, self._job, self._options = document, job, options
        self._basis = document.project
        self._answer: Staffing | None = None
        tip = "Find the fewest pickers for each shift that leave no order late"
        self.ask_button = button("How many pickers do I need?", self.ask, "account-group-outline", tip=tip)
        self.crews = ReportView("Pickers needed", ["Shift", ">Now", ">Need", "Fewer"])
        self.crews.explain_headers(
            {
                "Now": "The pickers that the shift has now.",
                "Need": "The fewest pickers found that leave no order late.",
                "Fewer": "Whether one picker fewer is proven impossible, or was only not found.",
            }
        )
        self.remark = label(role="muted", wrap=True)
        self.apply_button = button("Use these pickers", self._apply, role="primary")
        column(self.crews, self.remark, self.apply_button, spacing=4, on=self).setStretch(0, 1)
        job.progressed.connect(self._show_progress)
        job.finished.connect(self._keep)
        document.replacing.connect(self._forget)
        document.follow(self.ask_button, self._check)

    def ask(self) -> None:
        commit_typing()
        self._basis = project = self._document.project
        limited = self._options.limits()

        def work(control: Control[float]) -> Staffing | None:
            def observe(progress: Progress) -> None:
                control.observer(progress.share_done)

            is_ready = warm_up.PICKING.wait(control)
            return fewest_pickers(project, limited(control).watched_by(observe)) if is_ready else None

        self._forget()
        self.asked.emit()
        warm_up.PICKING.start()
        self._job.start(_STATUS if warm_up.PICKING.is_ready else warm_up.PREPARING, work)

    @Slot(object)
    def _show_progress(self, share: object) -> None:
        if isinstance(share, float):
            self._job.describe(_STATUS, share)

    @Slot(object)
    def _keep(self, answer: object) -> None:
        if not isinstance(answer, Staffing):
            return
        self._answer = answer
        orders = (
            Line((f"Order {order}", "", "", "late anyway"), f"{order}: {cause.value}", "warning")
            for order, cause in answer.beyond_saving.items()
        )
        self.crews.set_lines([*map(_crew_line, answer.crews), *orders])
        lost = wording.count(len(answer.beyond_saving), "order")
        self.remark.setText(
            f"With these, only {lost} will be late, which more pickers cannot change."
            if answer.beyond_saving
            else "With these, no order is late."
        )
        self.apply_button.setText("Use this plan" if answer.is_as_now else "Use these pickers")
        self.answered.emit(True)
        self._check()

    @Slot()
    def _forget(self) -> None:
        self._answer = None
        self.answered.emit(False)

    def _check(self) -> None:
        project = self._document.project
        if self._answer and (
            project.differs(self._basis, "warehouse") or project.day_settings != self._basis.day_settings
        ):
            self._forget()

    def _apply(self) -> None:
        if self._answer:
            self._document.edit("Set pickers", self._answer.applied_to(self._document.project))
            self._forget()


def _crew_line(crew: Crew) -> Line:
    cells = crew.shift.replace(" to ", "–"), str(crew.now), str(crew.needed)
    doubt = "" if crew.is_proven else ", but none is proven impossible"
    return Line((*cells, "impossible" if crew.is_proven else "not found"), f"{crew.proof}{doubt}.")
