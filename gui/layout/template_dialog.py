"""Choose a template and its sizes, and see the result while typing."""

from PySide6.QtCore import QRectF, QTimer, Slot
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QTabBar, QWidget

from gui.canvas.canvas import Canvas
from gui.floor_plan.plan import PlanLayer
from gui.layout.fields import RecordForm
from gui.layout.rack_panel import PATTERNS, describe_codes
from gui.widgets.parts import column, label, named, panel, row, with_role
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.warehouse.layout.naming import Naming
from lanewise.warehouse.layout.racking import Racking
from lanewise.warehouse.layout.templates import TEMPLATES


def ask_for_template(parent: QWidget, unit: str) -> Project | None:
    dialog = TemplateDialog(parent, unit)
    site = dialog.site if dialog.exec() else None
    dialog.deleteLater()
    return site


class TemplateDialog(QDialog):
    def __init__(self, parent: QWidget, unit: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("Layout from a template")
        self.site: Project | None = None
        self.kinds = named(QTabBar(drawBase=False, expanding=False), "Template")
        for template in TEMPLATES:
            self.kinds.addTab(template.title)
        self.shapes = {
            shape: RecordForm(shape()) for shape in dict.fromkeys(each.shape for each in TEMPLATES)
        }
        self.racking, self.naming = RecordForm(Racking()), RecordForm(Naming(), pattern=PATTERNS)
        self.preview, self.summary = _Preview(), label(wrap=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.create_button = with_role(
            buttons.addButton("Create", QDialogButtonBox.ButtonRole.AcceptRole), "primary"
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)

        aisles, racks, codes = (label(title, "heading") for title in ("Aisles", "Racks", "Codes"))
        forms = panel(column(aisles, *self.shapes.values(), racks, self.racking, codes, self.naming, None))
        forms.setFixedWidth(280)
        footer = row(buttons)
        footer.insertWidget(0, self.summary, 1)
        column(self.kinds, row(forms, self.preview, spacing=14), footer, margin=12, spacing=8, on=self)
        self.resize(980, 620)

        self._timer = QTimer(self, singleShot=True, interval=80)
        self._timer.timeout.connect(self._refresh)
        for form in (*self.shapes.values(), self.racking, self.naming):
            form.show_unit(unit)
            form.edited.connect(self._timer.start)
        self.kinds.currentChanged.connect(self._refresh)
        self._refresh()

    def accept(self) -> None:
        if self._timer.isActive():
            self._refresh()
        if self.site:
            super().accept()

    @Slot()
    def _refresh(self) -> None:
        self._timer.stop()
        template = TEMPLATES[self.kinds.currentIndex()]
        for shape, form in sorted(self.shapes.items(), key=lambda pair: pair[0] is template.shape):
            form.setVisible(shape is template.shape)  # Hiding first keeps the dialog from growing.
        try:
            shape = self.shapes[template.shape].record()
            self.site = template.build(shape, self.racking.record(), self.naming.record())
        except InputError as refusal:
            self.site = None
            with_role(self.summary, "error").setText(str(refusal))
        else:
            self.preview.show_site(self.site)
            with_role(self.summary, "muted").setText(
                describe_codes([each.location for each in self.site.locations])
            )
        self.create_button.setEnabled(self.site is not None)


class _Preview(Canvas):
    def __init__(self) -> None:
        super().__init__("Preview")
        self.plan = PlanLayer(Project())

    def show_site(self, site: Project) -> None:
        self.plan = PlanLayer(site)
        self.backdrop = [self.plan]
        self.fit()

    def bounds(self) -> QRectF | None:
        return self.plan.bounds
