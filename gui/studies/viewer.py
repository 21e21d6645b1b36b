"""The plan of one run, shown by its own workspace on a copy of the project."""

from collections.abc import Callable

from PySide6.QtWidgets import QFrame, QStackedWidget, QWidget

from gui.document import Document
from gui.widgets.parts import button, column, label, row, with_role
from gui.workspace import Workspace
from lanewise.project.project import Project
from lanewise.project.tables.schema import Part


class PlanViewer(QWidget):
    def __init__(self, go_back: Callable[[], None], keep: Callable[[], None]) -> None:
        super().__init__()
        self.document = Document(self)
        self._workspaces: dict[Part, Workspace] = {}
        self._pages = QStackedWidget()
        self.back_button = button("Back to the study", go_back, "arrow-left")
        self.keep_button = button("Keep as a variant", keep, tip="To compare it, or to carry on from it")
        self.title = label()
        banner = with_role(QFrame(), "banner")
        row(self.back_button, self.title, None, self.keep_button, margin=4, spacing=12, on=banner)
        column(banner, spacing=0, on=self).addWidget(self._pages, 1)

    @property
    def workspace(self) -> Workspace:
        page = self._pages.currentWidget()
        assert isinstance(page, Workspace)
        return page

    def open(self, project: Project, part: Part, name: str) -> None:
        self.document.open(project, name)
        self.title.setText(f"{name}. Your own tables are unchanged.")
        if part not in self._workspaces:
            self._workspaces[part] = built = _workspace_for(part, self.document)
            built.hide_inputs()
            self._pages.addWidget(built)
        self._pages.setCurrentWidget(self._workspaces[part])


def _workspace_for(part: Part, document: Document) -> Workspace:
    """Build the workspace that shows a part. It is imported only when first needed."""
    if part == "warehouse":
        from gui.picking.workspace import PickingWorkspace

        return PickingWorkspace(document)
    from gui.network.workspace import NetworkWorkspace

    return NetworkWorkspace(document)
