"""Asks for the speed and the rates from which all lanes are filled in."""

from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QDoubleSpinBox, QFormLayout, QWidget

from gui.widgets.described import add_rows, explained
from gui.widgets.help_line import HelpLine
from gui.widgets.parts import column, label
from lanewise.network.map.rates import Rates, usual_rates
from lanewise.project import wording
from lanewise.project.captions import unit_shown
from lanewise.project.project import Project
from lanewise.project.tables.settings import SETTING_COLUMNS

_FIELDS = {  # Least value, decimals, and what the least value means.
    "detour": (1.0, 2, ""),
    "speed": (0.1, 1, ""),
    "truck_hours": (0.1, 1, ""),
    "express_hours": (0.1, 1, ""),
    "truck_cost": (0.0, 4, ""),
    "express_cost": (0.0, 4, "No express"),
    "longest": (0.0, 0, "No limit"),
}


class RatesDialog(QDialog):
    def __init__(self, project: Project, on_map: bool, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Fill in lanes")
        rates = usual_rates(project)
        self.setMinimumWidth(460)
        self._unit = rates.unit
        self.fields: dict[str, QDoubleSpinBox] = {}
        for name, (least, decimals, special) in _FIELDS.items():
            setting = SETTING_COLUMNS[f"fill_{name}"]
            field = QDoubleSpinBox(decimals=decimals, minimum=least, maximum=1e6)
            field.setSuffix(f" {unit_shown(setting, project)}".rstrip())
            field.setSpecialValueText(special)
            field.setValue(getattr(rates, name))
            meaning = wording.capitalised(setting.help.removeprefix("For Fill in lanes: "))
            self.fields[name] = explained(field, setting.title, meaning)
        add_rows(form := QFormLayout(), *self.fields.values())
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
            HelpLine(2),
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
