"""Folding the side panels away, and the full screen."""

import pytest
from PySide6.QtWidgets import QApplication

from gui.shell.window import MainWindow
from gui.shell.workspaces import WORKSPACES
from lanewise.network.planning.explanations import NoPlanError
from lanewise.project.problems import Problem
from lanewise.samples.catalogue import PREFIX
from tests.support.hands import activate, click, press
from tests.support.sites import corridor


def test_both_panels_of_every_workspace_fold_and_come_back_as_they_were(window, picking):
    for title in WORKSPACES:
        workspace = window.show_workspace(title)
        QApplication.processEvents()
        for panel, other, key in (
            (workspace.left, workspace.right, "Ctrl+B"),
            (workspace.right, workspace.left, "Ctrl+Shift+B"),
        ):
            widths = panel.width(), other.width()
            click(panel.handle)
            assert (panel.width(), other.width()) == (panel.strip.width(), widths[1]), title
            assert not panel.handle.isVisible()
            press(key)
            assert (panel.width(), other.width()) == widths, title
            assert panel.handle.isVisible() and not panel.strip.isVisible()


def test_a_fold_is_remembered_with_the_width_to_return_to(window, picking):
    width = picking.left.width()
    press("Ctrl+B")
    later = MainWindow()
    later.resize(window.size())
    later.show()
    later.document.open(corridor(), "Corridor")
    QApplication.processEvents()
    panel = later.workspace.left
    assert panel.width() == panel.strip.width()
    assert later.workspace.orders.order == picking.orders.order != ""  # Folded, it still follows.
    click(panel.strip)
    assert panel.width() == width
    later.close()
    later.deleteLater()


def test_nothing_is_typed_into_a_folded_panel(picking):
    picking.orders.lines.view.setFocus()
    press("Ctrl+B")
    assert picking.floor_view.canvas.hasFocus()
    for key in ["Tab"] * 20 + ["Shift+Tab"] * 20:
        press(key)
        focused = QApplication.focusWidget()
        assert focused is picking.left.strip or not picking.left.isAncestorOf(focused)


def test_a_folded_panel_tells_of_a_result_and_opens_for_a_problem(window, picking, finish):
    press("Ctrl+B", "Ctrl+Shift+B", "F5")
    finish(picking)
    assert picking.right.strip.text() == "Results · new result"
    click(picking.right.strip)
    assert not picking.right.is_folded and not picking.right.strip.news
    window.problems.requested.emit(Problem("", "orders", 1, "quantity"))
    assert not picking.left.is_folded and picking.orders.lines.view.hasFocus()


def test_a_panel_opens_for_a_tool_a_search_or_a_refusal_that_needs_it(window, picking):
    for title, key in (("Layout", "R"), ("Stock", "Ctrl+F")):
        workspace = window.show_workspace(title)
        workspace.canvas.setFocus()
        press("Ctrl+B")
        assert workspace.left.is_folded
        press(key)
        assert not workspace.left.is_folded
    network = window.show_workspace("Network")
    press("Ctrl+Shift+B")
    network.job.finished.emit(NoPlanError(corridor(), [Problem("No truck gets there in time.")], ()))
    assert not network.right.is_folded


@pytest.mark.parametrize("view", ["tour", "day", "network"])
def test_the_full_screen_shows_canvas_and_playback_alone_and_plays_on(window, picking, view):
    if view == "network":
        window.files.open(PREFIX + "europe")
        stage = window.show_workspace("Network").stage
    else:
        picking.views.tabs.setCurrentIndex(view == "day")
        stage = picking.day.floor_view if view == "day" else picking.floor_view
    QApplication.processEvents()
    canvas, playback = stage.canvas, stage.playback
    playback.set_timeline(10_000)
    playback.play()
    QApplication.processEvents()
    before = canvas.geometry(), playback.geometry(), canvas.tool
    press("F11")
    screen = canvas.window()
    activate(screen)
    assert screen is not window and screen.isFullScreen() and playback.playing
    assert (canvas.width(), canvas.height() + playback.height()) == screen.size().toTuple()
    assert "Esc" in canvas.tool.hint
    press("Esc")
    assert canvas.window() is window and playback.playing
    assert (canvas.geometry(), playback.geometry(), canvas.tool) == before


def test_the_full_screen_ends_when_the_window_turns_to_something_else(window, picking):
    press("F11")
    window.show_workspace("Stock")
    QApplication.processEvents()
    assert picking.floor_view.canvas.window() is window
    activate(window)
    press("F11")
    assert "Picking and Network" in window.banner.text.text()
