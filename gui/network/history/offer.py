"""The offer to make a typical week of a history, or to choose its weeks again."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame

from gui.document import Document
from gui.network.history.dialog import HistoryDialog
from gui.widgets.parts import button, commit_typing, icon_button, label, row, with_role
from gui.widgets.waiting import CancelledError, wait_for
from lanewise.network.history.gathering import Places
from lanewise.network.history.periods import periods_of
from lanewise.network.history.rows import cycle_of, history_of, is_history
from lanewise.project import wording
from lanewise.project.tables.catalogue import TABLES


class HistoryOffer(QFrame):
    """This bar shows while the shipments are a history, or were made from one."""

    lanes_needed = Signal()
    """The period is made, and some of its hubs are placed but have no lane."""
    rows_wanted = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        with_role(self, "banner")
        self._document = document
        self.text = label(wrap=True)
        self.weeks_button = button("", self.choose, "calendar-week-outline")
        self.rows_button = icon_button("table-edit", "Edit the past shipments", self.rows_wanted.emit)
        row(self.text, self.rows_button, self.weeks_button, margin=6, on=self).setStretch(0, 1)

    def refresh(self) -> None:
        project = self._document.project
        rows, cycle = history_of(project), cycle_of(project)
        if is_history(project):
            self.text.setText(
                f"These rows are a history of {wording.count(len(periods_of(rows, cycle)), cycle)}."
            )
        else:
            self.text.setText(f"The typical {cycle} of {wording.count(len(rows), 'past shipment')}.")
        self.weeks_button.setText(f"Choose {cycle}s…")
        self.rows_button.setVisible(not is_history(project))
        self.setVisible(bool(rows))

    def choose(self) -> None:
        commit_typing()
        document = self._document
        project = document.project
        try:
            places = wait_for(self, "Finding the places…", lambda _: Places(project, history_of(project)))
        except CancelledError:
            return
        dialog = HistoryDialog(project, places, self)
        dialog.exec()
        outcome, cycle = dialog.outcome, dialog.cycle
        dialog.deleteLater()
        if not outcome:
            return
        edited, receipt = outcome
        # Only the tables, as a solve may have finished while the dialog was open.
        tables = {name: edited.rows(table) for name, table in TABLES.items()}
        document.edit(f"Make the typical {cycle}", document.project.with_tables(**tables))
        joined = {lane.origin for lane in edited.lanes}
        if any(hub.latitude is not None and hub.hub not in joined for hub in edited.hubs):
            self.lanes_needed.emit()
        document.noticed.emit(" ".join(receipt))
