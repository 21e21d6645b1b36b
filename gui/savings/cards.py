"""A card for today's work and for each lever: what it takes, what it saves, and a bar of the work left."""

from collections.abc import Callable

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QWidget

from gui.picking.today import today_link
from gui.theme import colours
from gui.widgets.parts import button, column, label, named, row, with_role
from lanewise.project import wording
from lanewise.project.results.savings import LEVERS, Lever, Savings
from lanewise.reports.savings import amounts, to_do_title
from lanewise.warehouse.savings.applying import applied_with, is_within_reach

_QUESTIONS = {
    "walking-order": "Would other sequence numbers on the bins shorten the walk?",
    "shortest-tours": "What if every tour were the shortest?",
    "choice-of-bins": "What if each tour chose among the bins of a SKU?",
    "carts": "What if orders that lie close together shared a cart?",
    "re-slotting": "Which few moves of stock would save the most?",
    "cross-aisle": "Would a way through the racks be worth its bins?",
    "depot": "Is there a better place along its wall?",
}
_FIGURES_WIDTH, _BUTTONS_WIDTH, _BAR_HEIGHT = 150, 205, 7


class Card(QFrame):
    def __init__(self, title: str) -> None:
        super().__init__()
        with_role(self, "card")
        self.title, self.takes = label(title, "heading"), label(wrap=True)
        self.figure, self.detail = label(), label(role="muted")
        for each in (self.figure, self.detail):
            each.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignTop)
            each.setMinimumWidth(_FIGURES_WIDTH)
        self.remark = label(role="muted", wrap=True)
        self.bar = named(_Bar(), f"The work left: {title}")
        self._side = QWidget()
        self._side.setFixedWidth(_BUTTONS_WIDTH)
        second = row(self.takes, self.detail)
        second.setStretch(0, 1)
        texts = column(row(self.title, None, self.figure), second, self.bar, self.remark, spacing=3)
        row(texts, self._side, spacing=12, on=self).setContentsMargins(12, 8, 10, 8)

    def say(self, text: str) -> None:
        """Show no figures, but only this."""
        with_role(self.takes, "muted").setText(text)
        for part in (self.figure, self.detail, self.bar, self.remark):
            part.hide()

    def show_figures(self, text: str, savings: Savings, left: float, saved: float = 0.0) -> None:
        """Show the seconds that are saved, or for today those that are left."""
        share = wording.percent(savings.share(saved or left))
        first, *others = amounts(savings, saved or left) or [""]
        with_role(self.takes, "").setText(text)
        with_role(self.figure, "good" if saved else "heading")
        self.figure.setText(f"{first} a year" if first else f"{share} of the work")
        self.detail.setText(" · ".join([*others, share]) if first else "")
        self.bar.present(savings.share(left), savings.share(saved))
        for part in (self.figure, self.detail, self.bar, self.remark):
            part.show()

    def fade(self) -> None:
        """Grey the figures out, until new ones are shown."""
        for text in (self.takes, self.figure):
            with_role(text, "muted")
        self.bar.hide()


class TodayCard(Card):
    def __init__(self, edit: Callable[[], None]) -> None:
        super().__init__("Today")
        self.link = today_link(edit)
        row(self.link, on=self._side)


class LeverCard(Card):
    def __init__(self, name: str, open_plan: Callable[[], None], apply: Callable[[], None]) -> None:
        super().__init__(LEVERS[name])
        self._name = name
        self.open_button = named(button("Open plan", open_plan), f"Open the plan of: {LEVERS[name]}")
        self.apply_button = named(button("Apply", apply), f"Apply: {LEVERS[name]}")
        self.applied = label("Applied", "good")
        buttons = row(self.open_button, self.apply_button, self.applied, on=self._side)
        buttons.setAlignment(self.applied, Qt.AlignmentFlag.AlignCenter)
        buttons.setStretch(1, 1)
        buttons.setStretch(2, 1)

    def present(self, savings: Savings | None, is_usable: bool, is_searching: bool, unit: str) -> None:
        """The buttons work only if the savings are usable: finished, and up to date."""
        levers = savings.levers if savings else ()
        lever = next((each for each in levers if each.name == self._name), None)
        self._side.setVisible(bool(lever and lever.gain))
        if savings is None or lever is None:
            is_next = is_searching and savings and list(LEVERS).index(self._name) == len(levers)
            self.say("Trying…" if is_next else _QUESTIONS[self._name])
        elif lever.gain is None:
            self.say(lever.takes)
        else:
            self.show_figures(lever.takes, savings, savings.seconds_left(lever), savings.seconds_saved(lever))
            walking = wording.distance(round(lever.gain.work.length), unit)
            hint = to_do_title(lever) and "Print has the list."
            self.remark.setText(" ".join(filter(None, [f"Walking: {walking}.", lever.remark, hint])))
            self._offer(savings, lever, is_usable, lever.gain.applied)

    def _offer(self, savings: Savings, lever: Lever, is_usable: bool, is_applied: bool) -> None:
        is_reachable, earlier = is_within_reach(savings, lever), applied_with(savings, lever)[:-1]
        self.open_button.setVisible(is_reachable)
        self.apply_button.setVisible(is_reachable and not is_applied)
        self.applied.setVisible(is_applied)
        self.apply_button.setText("Apply to here" if earlier else "Apply")
        also = "".join(f"\nwith {wording.mid_sentence(each.title)}" for each in earlier)
        self.apply_button.setToolTip(f"Apply this in one step that can be undone{also}")
        for each in (self.open_button, self.apply_button):
            each.setEnabled(is_usable)


class _Bar(QWidget):
    """The whole width is today's work. The part that is left is grey, and the part just saved follows it."""

    def __init__(self) -> None:
        super().__init__()
        self.setFixedHeight(_BAR_HEIGHT)
        self._left = self._saved = 0.0

    def present(self, left: float, saved: float) -> None:
        self._left, self._saved = left, saved
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        left, saved = self._left * self.width(), self._saved * self.width()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().window))
            painter.fillRect(QRectF(0, 0, left, _BAR_HEIGHT), QColor(colours().rack_edge))
            painter.fillRect(QRectF(left, 0, saved and max(saved, 2), _BAR_HEIGHT), QColor(colours().good))
