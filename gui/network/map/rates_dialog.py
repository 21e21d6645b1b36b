"""Asks for the speed and the rates from which all lanes are filled in."""

from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QDoubleSpinBox, QFormLayout, QWidget

from gui.widgets.parts import column, label, named
from lanewise.network.map.rates import Rates
from lanewise.project import wording

_FIELDS = {  # Title, least value, decimals, and what the least value means.
    "detour": ("Road {unit} for each straight {unit}", 1.0, 2, ""),
    "speed": ("Speed, {unit} an hour", 0.1, 1, ""),
    "truck_hours": ("Hours a truck drives in a day", 0.1, 1, ""),
    "express_hours": ("Hours express drives in a day", 0.1, 1, ""),
    "truck_cost": ("Truck cost for each {unit}", 0.0, 4, ""),
    "express_cost": ("Express cost for each {unit} and unit", 0.0, 4, "No express"),
    "longest": ("Longest new lane, {unit}", 0.0, 0, "No limit"),
}


class RatesDialog(QDialog):
    def __init__(self, rates: Rates, on_map: bool, parent: QWidget, currency: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle("Fill in lanes")
        self._unit = rates.unit
        self.fields: dict[str, QDoubleSpinBox] = {}
        form = QFormLayout()
        for name, (pattern, least, decimals, special) in _FIELDS.items():
            title = wording.with_unit(
                pattern.format(unit=rates.unit), currency if name.endswith("cost") else ""
            )
            field = QDoubleSpinBox(decimals=decimals, minimum=least, maximum=1e6)
            field.setSpecialValueText(special)
            field.setValue(getattr(rates, name))
            form.addRow(label(title), field)
            self.fields[name] = named(field, title)
        self.reprice = QCheckBox("Also price and time the existing lanes anew")
        self.remeasure = QCheckBox("Replace their distances with those from the map")
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.fill_button = self.buttons.addButton("Fill in lanes", QDialogButtonBox.ButtonRole.AcceptRole)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        purpose = (
            "Joins every pair of hubs, each way, with a distance, a cost and the hours from departure to "
            "arrival. The rates are saved, and lanes that you draw later use them too."
        )
        if not on_map:
            purpose += " One unit of x and y counts as a km."
        column(
            label(purpose, "muted", wrap=True),
            form,
            self.reprice,
            self.remeasure,
            self.buttons,
            margin=14,
            spacing=10,
            on=self,
        )

    @property
    def rates(self) -> Rates:
        return Rates(**{name: field.value() for name, field in self.fields.items()}, unit=self._unit)
