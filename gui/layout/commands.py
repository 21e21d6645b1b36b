"""What can be done to the selection: in the canvas's menu, on its keys, and above the properties."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QInputDialog, QMenu

from gui.layout.canvas import LayoutCanvas
from gui.theme import set_icon
from gui.widgets.parts import action
from lanewise.project.tables.drawing import PICTURE
from lanewise.project.tables.warehouse import AISLES, JUNCTIONS
from lanewise.warehouse.layout.aisles import join_aisles, reverse_aisles
from lanewise.warehouse.layout.geometry import Motion
from lanewise.warehouse.layout.moving import move


class Commands(QMenu):
    def __init__(self, canvas: LayoutCanvas, renumber: Callable[[], None]) -> None:
        super().__init__(canvas)
        self._canvas, self._editor = canvas, canvas.editor
        to_selection = self._editor.apply_to_selection
        self._general = [self._add("Cut", canvas.cut), self._add("Copy", canvas.copy)]
        self._add("Paste", canvas.paste)
        self._general += [
            self._add("Duplicate", canvas.duplicate, "content-duplicate", "Ctrl+D"),
            self._add("Delete", canvas.delete_selection, "trash-can-outline"),
        ]
        self.addSeparator()
        self._turns = [
            self._add("Rotate left", partial(self._rotate, 90), "rotate-left", "Ctrl+Shift+R"),
            self._add("Rotate right", partial(self._rotate, -90), "rotate-right", "Ctrl+R"),
            self._add("Rotate by…", self._ask_angle, "angle-acute"),
        ]
        self.addSeparator()
        self._join = self._add("Join", partial(to_selection, "Join", join_aisles), "vector-line", "J")
        self._for_aisles = [
            self._add(
                "Reverse direction", partial(to_selection, "Reverse", reverse_aisles), "swap-vertical", "X"
            ),
            self._add("Renumber…", renumber, "numeric"),
        ]
        self._editor.changed.connect(self._enable)
        self._enable()

    def with_icons(self) -> list[QAction]:
        return [each for each in self.actions() if not each.icon().isNull()]

    def _add(self, text: str, call: Callable[[], object], icon: str = "", shortcut: str = "") -> QAction:
        entry = action(self, text, call, shortcut)
        entry.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        entry.setToolTip(f"{text} ({shortcut})" if shortcut else text)
        if icon:
            set_icon(entry, icon)
        self.addAction(entry)
        self._canvas.addAction(entry)
        return entry

    def _rotate(self, degrees: float) -> None:
        """Rotate about the middle, rounded so that a quarter turn keeps on the grid what lay on it."""
        middle, grid = self._canvas.outline.middle, self._editor.grid
        pivot = complex(round(middle.real / grid), round(middle.imag / grid)) * grid
        self._editor.apply_to_selection("Rotate", partial(move, motion=Motion(degrees=degrees, pivot=pivot)))

    def _ask_angle(self) -> None:
        degrees, accepted = QInputDialog.getDouble(
            self._canvas, "Rotate", "Degrees anticlockwise", 45, -360, 360, 2
        )
        if accepted:
            self._rotate(degrees)

    @Slot()
    def _enable(self) -> None:
        selection = self._editor.selection
        for entries, applies in (
            (self._general, selection),
            (self._turns, selection and not selection[PICTURE]),
            ([self._join], selection[AISLES] or selection[JUNCTIONS]),
            (self._for_aisles, selection[AISLES]),
        ):
            for entry in entries:
                entry.setEnabled(bool(applies))
