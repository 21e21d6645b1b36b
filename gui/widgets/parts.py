"""Labels, buttons and boxes in the house style. Whatever text they are given stays plain text."""

import html
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import (
    QApplication,
    QBoxLayout,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMenu,
    QPushButton,
    QTabWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from gui.theme import set_icon

Widget = TypeVar("Widget", bound=QWidget)
Item = QWidget | QLayout | None
"""In a row or a column, `None` stands for stretchable space."""


def with_role(widget: Widget, role: str) -> Widget:
    """Style a widget by one of the roles in resources/style.qss."""
    if widget.property("role") != role:
        widget.setProperty("role", role)
        widget.style().unpolish(widget)
        widget.style().polish(widget)
    return widget


def named(widget: Widget, name: str) -> Widget:
    """Give a control that has no visible label the name that a screen reader says."""
    widget.setAccessibleName(name)
    return widget


def tooltip(text: str) -> str:
    """Qt guesses whether a tooltip is HTML. This leaves it nothing to guess."""
    return f'<p style="white-space: pre-wrap">{html.escape(text)}</p>' if text else ""


def caption(text: str) -> str:
    """Escape users' text for a menu, tab or button, where & would mark a shortcut."""
    return text.replace("&", "&&").replace("\t", " ")


def label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    result = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    return with_role(result, role) if role else result


def button(
    text: str, on_click: Callable[[], object], icon: str = "", role: str = "", tip: str = ""
) -> QPushButton:
    result = QPushButton(text)
    result.setToolTip(tip)
    result.clicked.connect(lambda: on_click())
    if icon:
        set_icon(result, icon, "on_accent" if role == "primary" else "text")
    return with_role(result, role) if role else result


def icon_button(icon: str, name: str, on_click: Callable[[], object]) -> QToolButton:
    result = QToolButton()
    result.setAccessibleName(name)
    result.setToolTip(name)
    result.clicked.connect(lambda: on_click())
    set_icon(result, icon)
    return result


def menu_button(icon: str, name: str, menu: QMenu) -> QToolButton:
    result = with_role(icon_button(icon, name, lambda: None), "menu")
    result.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    result.setMenu(menu)
    return result


def action(
    parent: QObject,
    text: str,
    on_trigger: Callable[[], object],
    shortcut: str | QKeySequence.StandardKey = "",
) -> QAction:
    result = QAction(text, parent)
    result.triggered.connect(lambda: on_trigger())
    if isinstance(shortcut, QKeySequence.StandardKey):
        result.setShortcuts(shortcut)
    elif shortcut:
        result.setShortcut(shortcut)
    return result


def count_on_tab(tabs: QTabWidget, place: int, title: str, count: int) -> None:
    """Put a count in a tab's title, but only if it has changed, as Qt then paints the whole page again."""
    text = f"{title} ({count:,})" if count else title
    if text != tabs.tabText(place):
        tabs.setTabText(place, text)


def commit_typing() -> None:
    """A cell or field stores its text when it loses the focus."""
    if (widget := QApplication.focusWidget()) and widget.inherits("QLineEdit"):
        widget.clearFocus()
        if widget.isVisible():
            widget.setFocus(Qt.FocusReason.OtherFocusReason)


def row(*items: Item, margin: int = 0, spacing: int = 6, on: QWidget | None = None) -> QBoxLayout:
    return _fill(QHBoxLayout(on) if on else QHBoxLayout(), items, margin, spacing)


def column(*items: Item, margin: int = 0, spacing: int = 6, on: QWidget | None = None) -> QBoxLayout:
    return _fill(QVBoxLayout(on) if on else QVBoxLayout(), items, margin, spacing)


def panel(layout: QLayout) -> QWidget:
    result = QWidget()
    result.setLayout(layout)
    return result


def _fill(layout: QBoxLayout, items: tuple[Item, ...], margin: int, spacing: int) -> QBoxLayout:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)
    return layout
