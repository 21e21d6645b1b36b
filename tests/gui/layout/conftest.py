import pytest
from PySide6.QtWidgets import QApplication

from gui.canvas.viewport import Viewport


@pytest.fixture
def open_layout(window):
    """Opens a project in Layout, showing x from -5 to 35 and y from -5 to 35."""

    def open_layout(project):
        window.document.open(project, "Site")
        layout = window.show_workspace("Layout")
        window.problems.toggle.setChecked(False)
        QApplication.processEvents()
        layout.canvas.look_at(Viewport(15, 15, 14, layout.canvas.width(), layout.canvas.height()))
        layout.canvas.setFocus()
        return layout

    return open_layout


@pytest.fixture
def tour_text(qtbot):
    """The figure and the verdict of the live tour, once it is routed."""

    def tour_text(layout):
        qtbot.waitUntil(lambda: layout.tour.is_settled, timeout=240_000)
        return layout.tour.headline.figure.text().split(" · ")[0], layout.tour.headline.verdict.text()

    return tour_text
