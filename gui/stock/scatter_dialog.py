"""Ask how to scatter SKUs over the floor for a trial."""

import random
from collections import Counter
from collections.abc import Sequence

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QLayout, QSpinBox, QWidget

from gui.widgets.parts import column, label, named
from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.warehouse.stock.clusters import known_skus
from lanewise.warehouse.stock.scatter import abc_classes, scatter_at_random, scatter_by_class

_BY_CLASS = {"A": 6, "B": 3, "C": 1}
_EXPLANATIONS = (
    "Each SKU moves to locations anywhere on the floor.",
    "Class A makes up 80 % of the order lines and goes nearest the depot. B makes up the next 15 %.",
)


class ScatterDialog(QDialog):
    def __init__(self, parent: QWidget, project: Project, chosen: Sequence[str]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Scatter for a trial")
        self._project, self._groups = project, [known_skus(project), chosen]
        self.scope, self.way = QComboBox(), QComboBox()
        self.scope.addItem(f"All ({len(self._groups[0]):,})")
        if chosen:
            self.scope.addItem(f"The chosen ({len(chosen):,})")
            self.scope.setCurrentIndex(1)
        self.way.addItems(["At random", "By ABC class"])
        self.way.currentIndexChanged.connect(self._show_way)
        self.locations = _spin_box(5)
        self.locations.setToolTip("The number of bins over which each SKU is spread.")
        self.by_class = {name: _spin_box(count) for name, count in _BY_CLASS.items()}
        self._explanation = label(role="muted", wrap=True)

        self.pins = label(role="warning", wrap=True)
        self._classes = abc_classes(project)
        self._class_labels = {name: label() for name in self.by_class}

        self._form = QFormLayout()
        self._form.addRow("SKUs", self.scope)
        self._form.addRow("Way", self.way)
        self._form.addRow("Locations for each", self.locations)
        for name, box in self.by_class.items():
            self._form.addRow(self._class_labels[name], named(box, f"Locations in class {name}"))
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.scatter_button = self.buttons.addButton("Scatter", QDialogButtonBox.ButtonRole.AcceptRole)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        note = label("Units and dates are kept and shared out evenly.", "muted", True)
        parts = self._form, self._explanation, note, self.pins, self.buttons
        column(*parts, margin=14, spacing=10, on=self).setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        for text in (self._explanation, note, self.pins):
            text.setFixedWidth(400)
        self.scope.currentIndexChanged.connect(self._show_scope)
        self._show_scope()
        self._show_way()

    def scattered(self) -> Project:
        """Raises `InputError` if the floor has no place for stock."""
        skus, seed = self._groups[self.scope.currentIndex()], random.randrange(2**32)
        if self.way.currentIndex() == 0:
            return scatter_at_random(self._project, skus, self.locations.value(), seed)
        return scatter_by_class(
            self._project, skus, {name: box.value() for name, box in self.by_class.items()}, seed
        )

    @Slot()
    def _show_scope(self) -> None:
        skus = set(self._groups[self.scope.currentIndex()])
        sizes = Counter(self._classes.get(sku, "C") for sku in skus)
        for name, text in self._class_labels.items():
            text.setText(f"Locations in class {name} ({wording.count(sizes[name], 'SKU')})")
        pinned = sum(bool(line.location) and line.sku in skus for line in self._project.orders)
        self.pins.setText(
            f"Pinned, and so still picked at the old place: {wording.count(pinned, 'order line')}. "
            "The Scattering study frees them."
        )
        self.pins.setVisible(pinned > 0)

    @Slot()
    def _show_way(self) -> None:
        way = self.way.currentIndex()
        self._explanation.setText(_EXPLANATIONS[way])
        self._form.setRowVisible(self.locations, way == 0)
        for box in self.by_class.values():
            self._form.setRowVisible(box, way == 1)


def _spin_box(value: int) -> QSpinBox:
    box = QSpinBox(minimum=1, maximum=100)
    box.setValue(value)
    return box
