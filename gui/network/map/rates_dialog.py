"""Asks for the speed and the rates from which all lanes are filled in."""

from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QDoubleSpinBox, QFormLayout, QWidget

from gui.widgets.parts import column, label, named
from lanewise.network.map.rates import Rates

_FIELDS = {  # Title, least value, decimals, and what the least value means.
    "detour": ("Road km for each straight km", 1.0, 2, ""),
    "speed": ("Speed, km an hour", 0.1, 1, ""),
    "truck_hours": ("Hours a truck drives in a day", 0.1, 1, ""),
    "express_hours": ("Hours express drives in a day", 0.1, 1, ""),
    "truck_cost": ("Truck cost for each km", 0.0, 3, ""),
    "express_cost": ("Express cost for each km and unit", 0.0, 4, "No express"),
    "longest": ("Longest new lane, km", 0.0, 0, "No limit"),
}


class RatesDialog(QDialog):
    def __init__(self, rates: Rates, on_map: bool, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Fill in lanes")
        self.fields: dict[str, QDoubleSpinBox] = {}
        form = QFormLayout()
        for name, (title, least, decimals, special) in _FIELDS.items():
            field = QDoubleSpinBox(decimals=decimals, minimum=least, maximum=1e6)
            field.setSpecialValueText(special)
            field.setValue(getattr(rates, name))
            form.addRow(title, field)
            self.fields[name] = named(field, title)
        self.reprice = QCheckBox("Also work out the existing lanes anew")
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.fill_button = self.buttons.addButton("Fill in lanes", QDialogButtonBox.ButtonRole.AcceptRole)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        purpose = (
            "Joins every pair of hubs, each way, with a cost and the hours from departure to arrival. "
            "Lanes that you draw later use these rates too."
        )
        if not on_map:
            purpose += " One unit of x and y counts as a km."
        column(
            label(purpose, "muted", wrap=True),
            form,
            self.reprice,
            self.buttons,
            margin=14,
            spacing=10,
            on=self,
        )

    @property
    def rates(self) -> Rates:
        return Rates(**{name: field.value() for name, field in self.fields.items()})
