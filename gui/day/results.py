"""The right of the workspace for the whole day: the report, the pickers and the late orders."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QTabWidget, QWidget

from gui.day.staffing import StaffingPanel
from gui.tables.report import LazyLines, Line, ReportView
from gui.widgets.headline import Headline
from gui.widgets.parts import column, label
from lanewise.project import wording
from lanewise.warehouse.day.figures import Day, Way
from lanewise.warehouse.day.roster import Assignment, LateOrder, Roster
from lanewise.warehouse.day.working_days import WorkingDay, working_days

_NEEDED = 2


class DayResults(QWidget):
    def __init__(self, staffing: StaffingPanel) -> None:
        super().__init__()
        self._listed: Day | None = None
        self.headline = Headline()
        self.ways = ReportView("Ways to work the day", ["", ">Walking", ">Hours", ">Lines/h"])
        self.remark = label(role="muted", wrap=True)
        self.pickers = ReportView(
            "Pickers", ["Picker", ">Tours", ">Walking", ">Done"], "Each picker's share will be listed here."
        )
        self.late = ReportView("Late orders", ["Order", ">Due", ">By", "Why"], stretch=3)
        self.ways.explain_headers(
            {
                "Hours": "The hours of walking and picking, of all pickers together.",
                "Lines/h": "The order lines picked in one such hour.",
            }
        )
        self.pickers.explain_headers({"Done": "When the picker's last tour ends."})
        self.late.explain_headers({"By": "How long after it was due the order is done."})
        self.tabs = QTabWidget()
        self.tabs.addTab(self.pickers, "Pickers")
        self.tabs.addTab(self.late, "Late")
        self.staffing = staffing
        self.tabs.addTab(staffing, "Needed")
        self._offer_answer(False)
        staffing.answered.connect(self._offer_answer)
        column(self.headline, self.ways, self.remark, self.tabs, staffing.ask_button, on=self).setStretch(
            3, 1
        )

    def present(self, day: Day, shown: Way, shares_carts: bool) -> None:
        """`shown` is the way that the floor shows."""
        day_so = day.up_to(shown)
        roster, walked = shown.roster, wording.distance(shown.routing.length, day.unit)
        walking = ", ".join(filter(None, [walked, wording.mid_sentence(day_so.saving)]))
        calm = "good" if day.has_due_times else "muted"
        crew, omissions = wording.count(len(roster.days), "picker"), day_so.omissions
        days = wording.count(len(working_days(roster)), "day")
        self.headline.present(
            f"{shown.title} · {crew}" + (f", {days}" if roster.has_many_days else f" from {roster.clock(0)}"),
            f"Done at {roster.clock(roster.duration)}",
            "\n".join(filter(None, [walking, day_so.work_saved])),
            " · ".join(filter(None, [day_so.punctuality, omissions])),
            "warning" if roster.late or omissions else calm,
        )
        self.ways.set_lines([_way_line(way, day.unit) for way in day.ways])
        self.ways.fit_height(len(day.ways))
        self.ways.mark([way.title for way in day.ways].index(shown.title))
        hint = "" if shares_carts else " To batch orders, raise Orders on a cart under Carts and pickers."
        self.remark.setText(f"{shown.routing.proof}.{hint}")
        self._present_roster(day_so)

    def present_pickers(self, roster: Roster, day: WorkingDay | None, unit: str) -> None:
        """List each picker's share of one working day, or with none, of the whole roster."""
        shares = [day.tours_of(number) if day else tours for number, tours in enumerate(roster.days, 1)]
        self.pickers.set_lines(
            [_picker_line(number, tours, roster, day, unit) for number, tours in enumerate(shares, 1)]
        )
        self.tabs.setTabText(0, "Pickers that day" if day else "Pickers")

    def present_advice(self, advice: str, is_warning: bool) -> None:
        self.headline.present("The day", verdict=advice, tone="warning" if is_warning else "muted")
        self._listed = None
        self.remark.clear()
        self.ways.fit_height(3)
        self.tabs.setTabText(0, "Pickers")
        self.tabs.setTabText(1, "Late")
        self.late.empty_text = "Late orders will be listed here."
        for table in (self.ways, self.pickers, self.late):
            table.set_lines([])

    @Slot(bool)
    def _offer_answer(self, is_there: bool) -> None:
        was_shown = self.tabs.currentIndex() == _NEEDED
        self.tabs.setTabVisible(_NEEDED, is_there)
        if is_there or was_shown:
            self.tabs.setCurrentIndex(_NEEDED if is_there else 0)

    def _present_roster(self, day: Day) -> None:
        roster = day.plan.roster
        listed, self._listed = self._listed, day
        if listed and listed.plan.roster is roster and listed.alone is day.alone:
            return  # Many thousands of orders may be late.
        self.late.set_lines(LazyLines(roster.late, partial(_late_line, day)))
        self.late.empty_text = "No order is late."
        self.tabs.setTabText(1, f"Late ({len(roster.late):,})" if roster.late else "Late")


def _way_line(way: Way, unit: str) -> Line:
    figures = f"{way.routing.length:,.0f} {unit}", f"{way.hours:,.1f}", f"{way.lines_per_hour:,.0f}"
    return Line((way.title.rpartition(" and ")[2].capitalize(), *figures), way.summary)


def _late_line(day: Day, late: LateOrder) -> Line:
    roster, cause, last = day.plan.roster, day.cause_of(late).value, late.last
    times = f"due {roster.due_clock(late.due)}, done {roster.clock(last.end)}"
    if late.order in roster.hours.release:
        times = f"released {roster.clock(roster.hours.release[late.order])}, {times}"
    tip = f"{late.order}: {cause}\n{wording.capitalised(times)}\nTour {last.number:,}, picker {last.picker}"
    due = roster.due_day(late.due) or roster.due_clock(late.due)  # There is no room for both.
    return Line((late.order, due, late.late_by, cause), tip)


def _picker_line(
    number: int, tours: Sequence[Assignment], roster: Roster, day: WorkingDay | None, unit: str
) -> Line:
    walked, clock = sum(each.tour.length for each in tours), roster.time_of_day if day else roster.clock
    return Line(
        (
            f"Picker {number}",
            f"{len(tours):,}",
            f"{walked:,.0f} {unit}",
            clock(tours[-1].end) if tours else "",
        )
    )
