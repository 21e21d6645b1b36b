"""The tools' buttons, the page of the chosen tool, and the snapping."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QSize, Qt, Signal, Slot
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import (
    QCheckBox,
    QDoubleSpinBox,
    QFrame,
    QGridLayout,
    QScrollArea,
    QSizePolicy,
    QToolButton,
    QWidget,
)

from gui.keys import CONTROL
from gui.layout.canvas import LayoutCanvas
from gui.layout.tools.base import LayoutTool
from gui.preferences import preferences
from gui.theme import set_icon
from gui.widgets.parts import action, column, label, named, panel, row
from lanewise.warehouse.layout.selection import Selection

_IN_A_ROW = 4
_SNAPS_KEY, _GRID_KEY = "layout/snaps", "layout/grid"


class Toolbox(QWidget):
    tool_chosen = Signal(object)

    def __init__(self, canvas: LayoutCanvas, pages: Mapping[LayoutTool, QWidget | None]) -> None:
        """The first tool is the one to fall back to. A page stands under the tool's guide."""
        super().__init__()
        self._canvas, self._editor, self._pages = canvas, canvas.editor, pages
        self.home = self.tool = next(iter(pages))
        self.buttons: dict[LayoutTool, QToolButton] = {}
        group, grid = QActionGroup(self), QGridLayout()
        grid.setSpacing(1)
        for place, tool in enumerate(pages):
            self.buttons[tool] = self._button(tool, group)
            grid.addWidget(self.buttons[tool], *divmod(place, _IN_A_ROW))
        self._guide = label(role="muted", wrap=True)
        page = QScrollArea(widgetResizable=True)
        page.setFrameShape(QFrame.Shape.NoFrame)
        page.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        page.setWidget(panel(column(self._guide, *filter(None, pages.values()), None, margin=1, spacing=10)))

        self.snaps = QCheckBox("Snap, with a grid of")
        self.snaps.setChecked(bool(preferences().value(_SNAPS_KEY, True, bool)))
        self.snaps.setToolTip(
            f"To junctions, aisles, round angles and the grid. Hold {CONTROL} to suspend it."
        )
        self.grid = named(QDoubleSpinBox(minimum=0.01, maximum=1000, singleStep=0.5), "Grid")
        if isinstance(step := preferences().value(_GRID_KEY, 0.0, float), float) and step > 0:
            self._editor.grid = step
        self.grid.setValue(self._editor.grid)
        self._editor.snaps, self._editor.grid = self.snaps.isChecked(), self.grid.value()
        self.snaps.toggled.connect(self._set_snapping)
        self.grid.valueChanged.connect(self._set_snapping)
        column(grid, page, row(self.snaps, self.grid), spacing=8, on=self)

        escape = action(self, "Back to selecting", self._escape, "Esc")
        escape.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        canvas.addAction(escape)
        self._editor.changed.connect(self._show_unit)
        self._editor.changed.connect(self._offer_tools)
        self._offer_tools()
        self.use(self.home)

    def use(self, tool: LayoutTool) -> None:
        self.tool = tool
        self._canvas.set_tool(tool)
        self._canvas.setFocus()
        self._guide.setText(tool.guide)
        self._guide.setVisible(bool(tool.guide))
        for owner, page in self._pages.items():
            self.buttons[owner].defaultAction().setChecked(owner is tool)
            if page:
                page.setVisible(owner is tool)
        self.tool_chosen.emit(tool)

    @Slot()
    def go_home(self) -> None:
        self.use(self.home)

    def _button(self, tool: LayoutTool, group: QActionGroup) -> QToolButton:
        choice = group.addAction(action(self, tool.title, partial(self.use, tool), tool.shortcut))
        choice.setCheckable(True)
        # In a table, letters are text.
        choice.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        self.addAction(choice)
        self._canvas.addAction(choice)
        choice.setToolTip(f"{tool.title} ({tool.shortcut})")
        set_icon(choice, tool.icon)
        button = QToolButton(toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        button.setIconSize(QSize(20, 20))
        button.setDefaultAction(choice)
        button.setStyleSheet("font-size: 11px; padding: 2px 0")
        button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        button.setMinimumWidth(60)
        return button

    def _escape(self) -> None:
        """Go one step back: out of the gesture, out of the tool, out of the selection."""
        if self.tool.is_busy:
            self.use(self.tool)
        elif self.tool is not self.home:
            self.go_home()
        else:
            self._editor.select(Selection())

    @Slot()
    def _set_snapping(self) -> None:
        self._editor.snaps, self._editor.grid = self.snaps.isChecked(), self.grid.value()
        preferences().setValue(_SNAPS_KEY, self._editor.snaps)
        preferences().setValue(_GRID_KEY, self._editor.grid)
        self._canvas.redraw()

    @Slot()
    def _offer_tools(self) -> None:
        for tool, button in self.buttons.items():
            button.setVisible(tool.is_offered)
            button.defaultAction().setEnabled(tool.is_offered)
        if not self.tool.is_offered:
            self.go_home()

    @Slot()
    def _show_unit(self) -> None:
        self.grid.setSuffix(f" {self._editor.project.warehouse_settings.length_unit}")
