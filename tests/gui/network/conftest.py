import pytest
from PySide6.QtWidgets import QApplication


@pytest.fixture
def network(window):
    """Opens a project in the Network workspace."""

    def open_project(project):
        window.document.open(project, "Network")
        workspace = window.show_workspace("Network")
        if not project.results.network:
            workspace.options.method_box.setCurrentText("Branch-and-price")
        window.document.history.clear()
        QApplication.processEvents()
        return workspace

    return open_project
