"""The choice of method, time limit and seed that sits under Advanced."""

import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, Protocol

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QComboBox, QFormLayout, QSpinBox, QWidget

from gui.widgets.parts import label, named, row
from solvers.control import Control


class Method(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def title(self) -> str: ...
    @property
    def summary(self) -> str: ...


class SolverOptions(QWidget):
    def __init__(self, methods: Iterable[Method], time_limit: float) -> None:
        super().__init__()
        self._methods = list(methods)
        self.method_box = named(QComboBox(), "Method")
        self.method_box.addItems([method.title for method in self._methods])
        self.method_box.currentIndexChanged.connect(self._explain)
        self._summary = label(role="muted", wrap=True)
        self.time_limit = named(QSpinBox(minimum=1, maximum=86_400, suffix=" s"), "Time limit")
        self.time_limit.setValue(round(time_limit))
        self.time_limit.setToolTip("For the whole run. It ends sooner once the result is proven.")
        self.seed = named(QSpinBox(maximum=9999), "Seed")
        self.seed.setToolTip("Another seed makes the searches try other ways.")
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow("Method", self.method_box)
        form.addRow(self._summary)
        form.addRow("Time limit", row(self.time_limit, label("Seed"), self.seed))
        self._explain()

    @property
    def method(self) -> str:
        return self._methods[self.method_box.currentIndex()].name

    def limits(self) -> Callable[[Control[Any]], Control[Any]]:
        """A function, safe on any thread, that starts the clock and sets the seed on a job's control."""
        seconds, seed = self.time_limit.value(), self.seed.value()
        return lambda control: replace(control, deadline=time.monotonic() + seconds, seed=seed)

    @Slot()
    def _explain(self) -> None:
        self._summary.setText(self._methods[self.method_box.currentIndex()].summary)
