"""Asks for the currency, the unit of distance and the CO2 factor."""

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QWidget

from gui.document import Document
from gui.widgets.described import ValueEdit, add_rows, described, explained
from gui.widgets.help_line import HelpLine
from gui.widgets.parts import column, label
from lanewise.network.map.distance_unit import converted_to, uses_distances
from lanewise.project.edits import set_setting
from lanewise.project.project import Project
from lanewise.project.tables.settings import SETTING_COLUMNS

_UNITS = {"km": "Kilometres", "mi": "Miles"}
_CURRENCIES = "", "€", "$", "£", "CHF", "PLN", "SEK", "CAD", "AUD"
_CO2 = SETTING_COLUMNS["co2_factor"]


def edit_units(document: Document, parent: QWidget) -> None:
    dialog = UnitsDialog(document.project, parent)
    if dialog.exec():
        document.edit("Set units", dialog.applied_to(document.project))
    dialog.deleteLater()


class UnitsDialog(QDialog):
    def __init__(self, project: Project, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Units and CO2")
        self._project, settings = project, project.report_settings
        self.currency = described(QComboBox(editable=True), SETTING_COLUMNS["currency"])
        self.currency.addItems(_CURRENCIES)
        self.currency.setCurrentText(settings.currency)
        self.unit = described(QComboBox(), SETTING_COLUMNS["distance_unit"])
        for unit, title in _UNITS.items():
            self.unit.addItem(title, unit)
        self.unit.setCurrentIndex(self.unit.findData(settings.distance_unit))
        self.conversion = explained(
            QComboBox(), "Distances and rates so far", "What happens to the figures in the former unit."
        )
        self.conversion.addItems(["Convert them", "Keep the numbers; the unit was wrong"])
        self.co2 = ValueEdit(_CO2)
        self.fault = label(role="warning", wrap=True)
        self._form = form = QFormLayout()
        add_rows(form, self.currency, self.unit, self.conversion, self.co2)
        note = (
            "Lanewise assumes no CO2 factor. Take one from your fuel records or your reporting standard. "
            "A truck type can have its own, under More columns in Trucks."
        )
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        self.ok_button = buttons.button(QDialogButtonBox.StandardButton.Ok)
        column(
            form,
            HelpLine(2),
            label(note, "muted", wrap=True),
            self.fault,
            buttons,
            margin=14,
            spacing=10,
            on=self,
        )
        self.setMinimumWidth(480)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.unit.currentIndexChanged.connect(self._show_unit)
        self.conversion.currentIndexChanged.connect(self._show_unit)
        self.co2.textChanged.connect(self._check)
        self._show_unit()
        self._check()

    def applied_to(self, project: Project) -> Project:
        project = set_setting(self._in_unit(project), "currency", self.currency.currentText().strip())
        return set_setting(project, _CO2.name, self.co2.text().strip())

    def _in_unit(self, project: Project) -> Project:
        unit = self.unit.currentData()
        if self.conversion.currentIndex() == 0 or unit == project.report_settings.distance_unit:
            return converted_to(project, unit)
        return set_setting(project, "distance_unit", unit)

    @Slot()
    def _show_unit(self) -> None:
        """A factor that was just typed is left as it is, beside the name of the new unit."""
        unit = self.unit.currentData()
        is_changed = unit != self._project.report_settings.distance_unit
        self._form.setRowVisible(self.conversion, is_changed and uses_distances(self._project))
        self.co2.show_unit(set_setting(self._project, "distance_unit", unit))
        if not self.co2.isModified():
            self.co2.setText(_CO2.format(self._in_unit(self._project).report_settings.co2_factor))

    @Slot()
    def _check(self) -> None:
        fault = self.co2.fault
        self.fault.setText(fault)
        self.fault.setVisible(bool(fault))
        self.ok_button.setEnabled(not fault)
