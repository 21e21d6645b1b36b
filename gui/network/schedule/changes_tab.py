"""What the plan changes against the trips that run today."""

from functools import partial

from PySide6.QtWidgets import QWidget

from gui.document import Document
from gui.tables.report import LazyLines, Line, ReportView
from gui.widgets.parts import column, label, row
from lanewise.network.schedule.changes import Change, can_compare, changes_against_today, tally
from lanewise.network.schedule.filters import ScheduleFilter
from lanewise.project.clock import Clock
from lanewise.project.results.schedule import Schedule

_TONES = {"Added": "good", "Dropped": "error"}


class ChangesTab(QWidget):
    """It follows the table of today's trips, which need not have been priced."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._schedule: Schedule | None = None
        self._only = ScheduleFilter()
        headers = ["Lane", "Change", "Today", "Planned", ">Trucks"]
        self.list = ReportView("Changes against today", headers, "No trip changes.", stretch=3)
        self.list.explain_headers(
            {"Today": "When the trip leaves today.", "Planned": "When it leaves in the plan."}
        )
        self.tally = label(role="muted")
        column(self.list, row(self.tally, margin=4), spacing=0, on=self)
        document.follow(self, self._refresh)

    def present(self, schedule: Schedule | None, only: ScheduleFilter) -> None:
        self._schedule, self._only = schedule, only
        self._refresh()

    def _refresh(self) -> None:
        project, schedule = self._document.project, self._schedule
        changes = (
            changes_against_today(project, schedule) if schedule and can_compare(project, schedule) else []
        )
        changes = [change for change in changes if self._only.admits(change.lane, change.depart)]
        altered = [change for change in changes if change.kind != "Unchanged"]
        self.list.set_lines(LazyLines(altered, partial(_line, clock=project.clock)))
        self.tally.setText(tally(changes) if schedule else "")


def _line(change: Change, clock: Clock) -> Line:
    cells = " → ".join(change.lane), change.kind, *change.cells(clock), f"{change.trucks:,}"
    return Line(cells, tone=_TONES.get(change.kind, ""))
