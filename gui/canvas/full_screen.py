"""Showing an animation on the whole screen, with nothing but its playback."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Qt, Signal, Slot
from PySide6.QtGui import QCloseEvent, QHideEvent, QKeySequence
from PySide6.QtWidgets import QWidget

from gui import keys
from gui.canvas.canvas import Canvas
from gui.canvas.tool import Tool
from gui.theme import set_icon
from gui.widgets.parts import action, button, column, icon_button
from gui.widgets.playback import Playback


class FullScreen(QObject):
    """The canvas and its playback are lent to a window of their own, so the main window stays as it is."""

    def __init__(self, canvas: Canvas, playback: Playback, owner: QWidget) -> None:
        """Both lie in the layout of `owner`. The playback gets a button for this."""
        super().__init__(owner)
        self._canvas, self._playback, self._owner = canvas, playback, owner
        self._watching, self._former_tool = _Watching(), canvas.tool
        self.window: _Screen | None = None
        self._gaps: dict[QWidget, QWidget] = {}
        """These keep the places of the canvas and the playback."""
        self.button = icon_button("fullscreen", "Full screen", self.toggle)
        playback.add_button(self.button)

    @property
    def is_at_hand(self) -> bool:
        """Whether the user is looking at this animation."""
        return self._owner.isVisible()

    def toggle(self) -> None:
        if self.window:
            self.leave()
        else:
            self._enter()

    @Slot()
    def leave(self) -> None:
        if self.window is None:
            return
        window, self.window = self.window, None
        was_playing = self._playback.playing
        for widget, gap in self._gaps.items():
            _replace(gap, widget, is_hidden=widget.isHidden())
            gap.deleteLater()
        window.close()
        window.deleteLater()
        if self._canvas.tool is self._watching:
            self._canvas.set_tool(self._former_tool)
        self._carry_on(was_playing, "fullscreen")

    def _enter(self) -> None:
        canvas, playback, was_playing = self._canvas, self._playback, self._playback.playing
        self.window = window = _Screen(self._owner, self.leave)
        gap = _Gap(self.leave)
        gap.left.connect(self.leave, Qt.ConnectionType.QueuedConnection)
        self._gaps = {canvas: gap, playback: QWidget()}
        layout = column(spacing=0, on=window)
        for widget, keeper in self._gaps.items():
            _replace(widget, keeper, is_hidden=widget is playback)
            layout.addWidget(widget)
        self._former_tool = canvas.tool
        canvas.set_tool(self._watching)
        window.setGeometry(self._owner.screen().geometry())
        window.showFullScreen()
        self._carry_on(was_playing, "fullscreen-exit")

    def _carry_on(self, was_playing: bool, icon: str) -> None:
        """A playback pauses when it changes windows."""
        set_icon(self.button, icon)
        if self._canvas.isVisible():
            self._canvas.activateWindow()
            self._canvas.setFocus()
        if was_playing:
            self._playback.play()


def _replace(old: QWidget, new: QWidget, is_hidden: bool) -> None:
    parent = old.parentWidget()
    layout = parent.layout() if parent else None
    assert layout
    layout.replaceWidget(old, new)
    new.setHidden(is_hidden)


class _Watching(Tool):
    """A click in front of an audience changes nothing in the project."""

    hint = "Space plays or pauses · Esc leaves the full screen"


class _Screen(QWidget):
    def __init__(self, parent: QWidget, leave: Callable[[], None]) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle("Lanewise")
        self._leave = leave
        way_out = action(self, "Leave the full screen", leave)
        way_out.setShortcuts([*keys.full_screen(), QKeySequence("Esc")])
        self.addAction(way_out)

    def closeEvent(self, event: QCloseEvent) -> None:
        self._leave()


class _Gap(QWidget):
    """The main window shows this in place of the canvas."""

    left = Signal()
    """The main window has turned to something else, so the animation no longer follows the project."""

    def __init__(self, leave: Callable[[], None]) -> None:
        super().__init__()
        back = button("Leave the full screen", leave, "fullscreen-exit")
        column(None, back, None, on=self).setAlignment(back, Qt.AlignmentFlag.AlignCenter)

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self.left.emit()
