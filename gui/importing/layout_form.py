"""The choices that turn a list of bins into a layout."""

import re

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QDoubleSpinBox, QFormLayout, QLineEdit, QWidget

from lanewise.importing.bins import LayoutChoices
from lanewise.importing.preview import ImportPreview
from lanewise.project.problems import InputError
from lanewise.project.tables.numbers import format_number, parse_number

_DIRECTIONS = {"detect": "Detect", "up": "Along y", "across": "Along x"}


class LayoutForm(QWidget):
    changed = Signal()

    def __init__(self, unit: str) -> None:
        super().__init__()
        self.direction, self.pattern, self.cross_aisles = QComboBox(), QLineEdit(), QLineEdit()
        self.aisle_spacing, self.bay_width = (
            QDoubleSpinBox(minimum=0.01, maximum=1e5, suffix=f" {unit}") for _ in range(2)
        )
        self.scale = QDoubleSpinBox(decimals=4, minimum=0.0001, maximum=1e5, suffix=f" {unit}")
        self.facing = QCheckBox("Odd bays face even bays")
        for direction, title in _DIRECTIONS.items():
            self.direction.addItem(title, direction)
        self.pattern.setToolTip(
            "F is the floor, Z a zone or area, A the aisle, B the bay, L the level, and X is ignored.\n"
            "A-B-L splits A-14-11 into its parts; AABBL splits 01143 by characters."
        )
        self.cross_aisles.setToolTip(
            "Positions along the aisles, such as 5.5; 50. Blank finds the wide gaps."
        )
        self.direction.setToolTip("The direction of the pick aisles on the plan.")
        self.scale.setToolTip("The length that 1 in the file's x and y stands for.")
        self.aisle_spacing.setToolTip("From the middle of one aisle to the middle of the next.")
        self.bay_width.setToolTip("The length of one bay along the aisle.")
        self.facing.setToolTip("Bay 1 stands opposite bay 2, like house numbers.")
        self._form = form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.setVerticalSpacing(4)
        form.addRow("Aisles run", self.direction)
        form.addRow("One unit is", self.scale)
        form.addRow("Code pattern", self.pattern)
        form.addRow("Aisle to aisle", self.aisle_spacing)
        form.addRow("Bay width", self.bay_width)
        form.addRow("", self.facing)
        form.addRow("Cross aisles at", self.cross_aisles)
        self.direction.currentIndexChanged.connect(self.changed)
        self.facing.toggled.connect(self.changed)
        for text in (self.scale, self.pattern, self.cross_aisles, self.aisle_spacing, self.bay_width):
            text.textChanged.connect(self.changed)

    def present(self, choices: LayoutChoices) -> None:
        self.direction.setCurrentIndex(self.direction.findData(choices.direction))
        self.scale.setValue(choices.scale)
        self.pattern.setText(choices.pattern)
        self.cross_aisles.setText(_listed(choices.cross_aisles))
        self.aisle_spacing.setValue(choices.aisle_spacing)
        self.bay_width.setValue(choices.bay_width)
        self.facing.setChecked(choices.facing)

    def offer_for(self, has_coordinates: bool) -> None:
        self._form.setRowVisible(self.direction, has_coordinates)
        self._form.setRowVisible(self.scale, has_coordinates)
        for field in (self.pattern, self.aisle_spacing, self.bay_width, self.facing):
            self._form.setRowVisible(field, not has_coordinates)

    def show_guesses(self, preview: ImportPreview) -> None:
        self.pattern.setPlaceholderText(preview.pattern)
        self.cross_aisles.setPlaceholderText(_listed(preview.cross_aisles))

    def choices(self) -> LayoutChoices:
        """Raises `InputError` if the cross aisles are not numbers."""
        try:
            positions = tuple(map(parse_number, filter(None, re.split(r",? +|;", self.cross_aisles.text()))))
        except ValueError:
            raise InputError("Give the cross aisles as numbers, such as 5.5; 50.") from None
        return LayoutChoices(
            self.direction.currentData(),
            self.scale.value(),
            positions,
            self.pattern.text().strip(),
            self.aisle_spacing.value(),
            self.bay_width.value(),
            self.facing.isChecked(),
        )


def _listed(positions: tuple[float, ...]) -> str:
    return "; ".join(map(format_number, positions))
