"""What all charts share: a plot that is made late, follows the theme and is closed in good order."""

import math
from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QEvent
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from gui.theme import colours
from gui.widgets.parts import column

_BELOW_THE_AXIS = 4, 0, 1, 3
"""The row, column and spans of the key in pyqtgraph's layout, where it can cover nothing."""
_SIDE_MARGINS = 12
_KEY_COLUMNS = 3
"""A key has fewer where so many would push the plot beyond the edge of the chart."""


class Chart(QWidget):
    """The plot is made when it is first shown, as pyqtgraph is slow to import."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setMinimumHeight(120)
        self.plot: Any = None
        self._key: Any = None

    def build(self) -> None:
        """Put the items into `plot`, once."""

    def draw(self) -> None:
        """Give the items their data, and the colours of the theme."""

    def tick_text(self, value: float) -> str:
        """Write a value on the left axis, where pyqtgraph would write a million as 1e+06."""
        return f"{value:,.12g}"

    def refresh(self) -> None:
        if self.plot is not None and self.isVisible():
            self.draw()

    def show_key(self, items: Mapping[str, Any]) -> None:
        """Put a key to these items below the plot. A subclass calls this from `build`."""
        import pyqtgraph

        self._key = pyqtgraph.LegendItem(colCount=min(len(items), _KEY_COLUMNS), frame=False, horSpacing=8)
        self._key.layout.setContentsMargins(8, 0, 0, 0)
        for name, item in items.items():
            self._key.addItem(item, name)
        self.plot.plotItem.layout.addItem(self._key, *_BELOW_THE_AXIS)

    def release(self) -> None:
        """Close the plot before Qt tears it down in an order that pyqtgraph does not survive."""
        if self.plot is not None:
            self.plot.close()
            self.plot.deleteLater()  # Closing has taken it from its parent.
            self.plot = None

    def showEvent(self, event: QShowEvent) -> None:
        if self.plot is None:
            self._make_plot()
        self.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_key()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.plot is not None:
            self._apply_colours()
            self.refresh()

    def _make_plot(self) -> None:
        import pyqtgraph

        self.plot = plot = pyqtgraph.PlotWidget(enableMenu=False)
        plot.setAntialiasing(True)
        plot.setMouseEnabled(False, False)
        plot.hideButtons()
        plot.plotItem.layout.setContentsMargins(4, 6, 8, 2)
        for side in ("left", "bottom"):
            plot.getAxis(side).enableAutoSIPrefix(False)
        plot.getAxis("left").tickStrings = lambda values, *_: [self.tick_text(value) for value in values]
        self.build()
        column(plot, on=self)
        self._apply_colours()
        self._fit_key()

    def _fit_key(self) -> None:
        if self.plot is None or self._key is None:
            return
        entries = len(self._key.items)
        for columns in range(min(entries, _KEY_COLUMNS), 0, -1):
            self._key.setColumnCount(columns)
            self._key.setMaximumHeight(22 * math.ceil(entries / columns))
            if self._key.layout.minimumWidth() + _SIDE_MARGINS <= self.width():
                break
        self.plot.plotItem.resize(self.plot.range.size())  # A wider key may have stretched it.

    def _apply_colours(self) -> None:
        theme = colours()
        self.plot.setBackground(theme.surface)
        for side in ("left", "bottom"):
            self.plot.getAxis(side).setPen(theme.rack_edge)
            self.plot.getAxis(side).setTextPen(theme.muted)
        for _sample, name in self._key.items if self._key else ():
            name.setText(name.text, color=theme.text)
