"""The choice of method, time limit and seed that sits under Advanced."""

import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, Protocol

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import QComboBox, QFormLayout, QSpinBox, QWidget

from gui.document import Document
from gui.widgets.described import explained
from gui.widgets.parts import label, named, row, tooltip
from lanewise.project.results.solving import LARGEST_SEED, LONGEST_TIME_LIMIT, Options
from solvers.control import Control


class Method(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def title(self) -> str: ...
    @property
    def summary(self) -> str: ...


class SolverOptions(QWidget):
    """The options are kept in the project under the workspace's name. With no `methods`, none is offered."""

    def __init__(
        self, document: Document, workspace: str, methods: Iterable[Method], time_limit: float
    ) -> None:
        super().__init__()
        self._document, self._workspace = document, workspace
        self._methods = {method.name: method for method in methods}
        self._defaults = Options(round(time_limit))
        self._gesture = object()
        self.method_box = explained(
            QComboBox(), "Method", "How the result is searched for. The first suits most."
        )
        for place, method in enumerate(self._methods.values()):
            self.method_box.addItem(method.title, method.name)
            self.method_box.setItemData(place, tooltip(method.summary), Qt.ItemDataRole.ToolTipRole)
        self._summary = label(role="muted", wrap=True)
        self.time_limit = named(QSpinBox(minimum=1, maximum=LONGEST_TIME_LIMIT, suffix=" s"), "Time limit")
        self.time_limit.setToolTip("For a whole run. It ends sooner once the result is proven.")
        self.seed = named(QSpinBox(maximum=LARGEST_SEED), "Seed")
        self.seed.setToolTip("Another seed makes the searches try other ways.")
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow("Method", self.method_box)
        form.addRow(self._summary)
        for field in (self.method_box, self._summary):
            form.setRowVisible(field, bool(self._methods))
        form.addRow("Time limit", row(self.time_limit, label("Seed"), self.seed))
        self._refresh()

        self.method_box.currentIndexChanged.connect(self._set_method)
        self.time_limit.valueChanged.connect(self._set_time_limit)
        self.seed.valueChanged.connect(self._set_seed)
        for box in (self.time_limit, self.seed):
            box.editingFinished.connect(self._end_gesture)
        document.changed.connect(self._refresh)

    @property
    def chosen(self) -> Options:
        """A method that this version does not know gives way to the default."""
        options = self._document.project.results.options.get(self._workspace, self._defaults)
        return options if options.method in self._methods else replace(options, method=self._defaults.method)

    @property
    def method(self) -> str:
        return self.chosen.method

    def limits(self) -> Callable[[Control[Any]], Control[Any]]:
        """A function, safe on any thread, that starts the clock and sets the seed on a job's control."""
        seconds, seed = self.chosen.time_limit, self.chosen.seed
        return lambda control: replace(control, deadline=time.monotonic() + seconds, seed=seed)

    @Slot()
    def _refresh(self) -> None:
        chosen = self.chosen
        if self._methods:
            self.method_box.setCurrentIndex(self.method_box.findData(chosen.method))
            self._summary.setText(self._methods[chosen.method].summary)
        for box, value in ((self.time_limit, chosen.time_limit), (self.seed, chosen.seed)):
            if box.value() != value:  # A result that arrives leaves what is being typed alone.
                box.setValue(value)

    @Slot()
    def _set_method(self) -> None:
        self._edit("Set method", replace(self.chosen, method=self.method_box.currentData()), None)

    @Slot(int)
    def _set_time_limit(self, seconds: int) -> None:
        self._edit("Set time limit", replace(self.chosen, time_limit=seconds), self._gesture)

    @Slot(int)
    def _set_seed(self, seed: int) -> None:
        self._edit("Set seed", replace(self.chosen, seed=seed), self._gesture)

    @Slot()
    def _end_gesture(self) -> None:
        self._gesture = object()

    def _edit(self, title: str, options: Options, gesture: object) -> None:
        if options != self.chosen:
            self._document.edit(title, self._document.project.with_options(self._workspace, options), gesture)
