from PySide6.QtWidgets import QApplication, QScrollArea

from gui.shell.sample_card import SampleCard


def test_every_sample_is_in_view_on_a_small_screen(window):
    window.resize(1358, 700)  # What a title bar and a task bar leave of 1366 by 768.
    QApplication.processEvents()
    [page] = [area for area in window.findChildren(QScrollArea) if area.findChild(SampleCard)]
    assert (page.horizontalScrollBar().maximum(), page.verticalScrollBar().maximum()) == (0, 0)


def test_every_sample_gets_its_thumbnail(window, qtbot):
    cards = window.start_page.cards.values()
    qtbot.waitUntil(lambda: all(card.thumbnail.picture for card in cards), timeout=60_000)
    assert not any(card.thumbnail.grab().isNull() for card in cards)
