"""Light and dark: the colours, the style sheet and the icons that follow them."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path
from string import Template
from typing import Literal
from weakref import WeakKeyDictionary

import qtawesome
import shiboken6
from PySide6.QtCore import QDir, Qt
from PySide6.QtGui import QAction, QColor, QIcon, QPalette
from PySide6.QtWidgets import QAbstractButton, QApplication

import resources

Mode = Literal["system", "light", "dark"]


@dataclass(frozen=True)
class Colours:
    window: str
    surface: str
    line: str
    text: str
    muted: str
    accent: str
    on_accent: str
    selection: str
    highlight: str
    """The highlight is orange, which every kind of colour vision tells from the blue accent."""
    good: str
    warning: str
    error: str
    ground: str
    walkway: str
    rack: str
    rack_edge: str
    series: tuple[str, ...]
    """The colours for things that must be told apart, after Okabe and Ito's colour-blind-safe palette."""


LIGHT = Colours(
    window="#f4f5f7",
    surface="#ffffff",
    line="#dcdfe5",
    text="#1c2330",
    muted="#626b7a",
    accent="#1565c8",
    on_accent="#ffffff",
    selection="#d8e7fb",
    highlight="#e07b00",
    good="#00785a",
    warning="#9a5b00",
    error="#c0392b",
    ground="#e9ecf1",
    walkway="#ffffff",
    rack="#c9d2df",
    rack_edge="#93a0b4",
    series=("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7a6ac0", "#8c8c1a"),
)
DARK = Colours(
    window="#1d2129",
    surface="#262b35",
    line="#39404d",
    text="#e6e9ef",
    muted="#9aa4b4",
    accent="#5ea8ff",
    on_accent="#0d1522",
    selection="#2b4468",
    highlight="#ffb02e",
    good="#4fd1a5",
    warning="#f0b35a",
    error="#ff8577",
    ground="#15181e",
    walkway="#262b35",
    rack="#3f4a5d",
    rack_edge="#66748c",
    series=("#56b4e9", "#e69f00", "#2fc79b", "#e08fbe", "#8f9dff", "#ff7f3f", "#f0e442", "#b8c0cc"),
)

_current = LIGHT
_is_on_paper = ContextVar("is_on_paper", default=False)
_icons: WeakKeyDictionary[QAction | QAbstractButton, tuple[str, str]] = WeakKeyDictionary()


def colours() -> Colours:
    """Return the theme's colours. Ask when painting: a new theme reaches each widget as a `PaletteChange`."""
    return LIGHT if _is_on_paper.get() else _current


def cost_colours() -> tuple[str, ...]:
    """The colours of fleet, driving, express, holding and handling."""
    theme = colours()
    return theme.rack_edge, theme.accent, theme.highlight, theme.series[2], theme.series[3]


@contextmanager
def on_paper() -> Iterator[None]:
    """Whatever this thread paints meanwhile has the light colours."""
    token = _is_on_paper.set(True)
    try:
        yield
    finally:
        _is_on_paper.reset(token)


def faded(colour: str, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def icon(name: str, role: str = "text") -> QIcon:
    """A Material Design icon in one of today's colours."""
    result: QIcon = _icon_font().icon(
        f"mdi6.{name}", color=getattr(_current, role), color_disabled=faded(_current.muted, 0.6)
    )
    return result


@cache
def _icon_font() -> qtawesome.IconicFont:
    """Left to itself, QtAwesome loads twelve fonts, and on Windows installs them in the user's account."""
    folder = Path(qtawesome.__file__).with_name("fonts")
    font, names = (next(folder.glob(f"materialdesignicons6-*.{kind}")).name for kind in ("ttf", "json"))
    return qtawesome.IconicFont(("mdi6", font, names, str(folder)))


def set_icon(target: QAction | QAbstractButton, name: str, role: str = "text") -> None:
    """Give an icon that changes with the theme."""
    _icons[target] = name, role
    target.setIcon(icon(name, role))


def apply_theme(mode: Mode) -> None:
    global _current
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    system_is_dark = application.styleHints().colorScheme() == Qt.ColorScheme.Dark
    chosen = DARK if mode == "dark" or (mode == "system" and system_is_dark) else LIGHT
    if chosen is _current and application.styleSheet():
        return
    _current = chosen
    if not application.styleSheet():
        application.setStyle("Fusion")
        QDir.addSearchPath("icons", str(resources.FOLDER / "icons"))
    application.setPalette(_palette(chosen))
    sheet = (resources.FOLDER / "style.qss").read_text(encoding="utf-8")
    application.setStyleSheet(Template(sheet).safe_substitute(asdict(chosen)))
    for target, (name, role) in list(_icons.items()):
        if shiboken6.isValid(target):
            target.setIcon(icon(name, role))


def _palette(theme: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.surface), QColor(theme.window))
    for colour, roles in (
        (theme.text, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText, role.HighlightedText)),
        (theme.surface, (role.Base, role.ToolTipBase)),
        (theme.window, (role.AlternateBase,)),
        (theme.muted, (role.PlaceholderText,)),
        (theme.selection, (role.Highlight,)),
        (theme.accent, (role.Link, role.Accent)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, faded(theme.muted, 0.7))
    return palette
