"""The first thing that a user sees: samples, ways to begin, recent files and recovered work."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer, Signal, Slot
from PySide6.QtGui import QAction, QHideEvent, QIcon, QShowEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QLayout, QScrollArea, QWidget

import resources
from gui.jobs import JobRunner
from gui.preferences import recent_files
from gui.shell.recovery import Leftover, leftovers
from gui.shell.sample_card import Picture, SampleCard, draw_thumbnails
from gui.theme import icon
from gui.widgets.messages import Button, ask
from gui.widgets.parts import button, caption, column, label, panel, row, tooltip, with_role
from lanewise.samples.catalogue import PREFIX, SAMPLES, Sample

_CARDS_IN_A_ROW = 5
_RECENT_WIDTH = 260
_MOST_RECENT = 6


class StartPage(QScrollArea):
    open_requested = Signal(str)
    recovery_requested = Signal(object)

    def __init__(self, start_actions: Sequence[QAction]) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.cards = {name: SampleCard(sample) for name, sample in SAMPLES.items()}
        self.drawing = JobRunner(self)
        self.drawing.progressed.connect(self._show_thumbnails)
        self.drawing.finished.connect(self._show_thumbnails)
        self._first_paint = QTimer(self, singleShot=True, interval=100)
        self._first_paint.timeout.connect(self._draw_thumbnails)
        cards = QGridLayout()
        cards.setSpacing(12)
        for place, (name, card) in enumerate(self.cards.items()):
            card.clicked.connect(partial(self._request, PREFIX + name))
            cards.addWidget(card, *divmod(place, _CARDS_IN_A_ROW))
        begin = column(label("Your own site", "heading"), spacing=2)
        for action in start_actions:
            link = button(action.iconText(), action.trigger, action.data(), "link", action.statusTip())
            begin.addWidget(link)
        self._recent, self._recovered = column(spacing=2), column()
        recent = column(label("Recent", "heading"), self._recent, spacing=2)
        samples = column(label("Try a sample", "heading"), cards, None, spacing=8)
        choices = row(samples, column(begin, recent, None, spacing=22), spacing=32)
        page = panel(column(None, _masthead(), self._recovered, choices, None, margin=20, spacing=22))
        page.setMinimumWidth(720)
        self.setWidget(panel(row(None, page, None)))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._list_recent()
        self._list_leftovers()
        self._first_paint.start()

    def hideEvent(self, event: QHideEvent) -> None:
        self._first_paint.stop()
        self.drawing.abandon()

    @Slot()
    def _draw_thumbnails(self) -> None:
        """Start drawing the thumbnails, but not while a file is being read, which they would slow down."""
        if any(job.busy for job in self.window().findChildren(JobRunner)):
            self._first_paint.start()
        else:
            self.drawing.start("", partial(draw_thumbnails, SAMPLES.values()))

    @Slot(object)
    def _show_thumbnails(self, pictures: dict[Sample, Picture]) -> None:
        for name, card in self.cards.items():
            card.thumbnail.picture = pictures.get(SAMPLES[name], card.thumbnail.picture)
            card.thumbnail.update()

    def _request(self, source: str, _checked: bool = False) -> None:
        self.open_requested.emit(source)

    def _list_recent(self) -> None:
        _empty(self._recent)
        for path, *_ in recent_files()[:_MOST_RECENT]:
            text = f"{Path(path).name}   ·   {Path(path).parent.name}"
            text = self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, _RECENT_WIDTH)
            link = button(caption(text), partial(self._request, path), role="link")
            link.setIcon(icon("history"))
            link.setToolTip(tooltip(path))
            self._recent.addWidget(link)
        if not self._recent.count():
            self._recent.addWidget(label("Nothing opened or saved yet.", "muted"))

    def _list_leftovers(self) -> None:
        _empty(self._recovered)
        for leftover in leftovers():
            recover = button("Recover", partial(self.recovery_requested.emit, leftover), role="primary")
            discard = button("Discard…", partial(self._discard, leftover))
            offer = with_role(QFrame(), "card")
            row(label(leftover.offer, wrap=True), recover, discard, margin=10, on=offer).setStretch(0, 1)
            self._recovered.addWidget(offer)

    def _discard(self, leftover: Leftover) -> None:
        question, buttons = f'Discard the unsaved work on "{leftover.name}"?', Button.Discard | Button.Cancel
        if ask(self, question, "That cannot be undone.", buttons, Button.Cancel) == Button.Discard:
            leftover.discard()
            self._list_leftovers()


def _masthead() -> QLayout:
    logo = label()
    logo.setPixmap(QIcon(str(resources.FOLDER / "icons" / "lanewise.svg")).pixmap(56))
    tagline = label("Shortest picker tours and cheapest truck schedules", "muted")
    return row(logo, column(label("Lanewise", "title"), tagline, spacing=0), None, spacing=14)


def _empty(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        widget = item.widget()
        assert isinstance(widget, QWidget)
        widget.hide()
        widget.deleteLater()
