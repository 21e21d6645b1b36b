from PySide6.QtGui import QColor
from PySide6.QtWidgets import QDialogButtonBox, QScrollBar

from gui.theme import colours


def test_dialog_buttons_have_no_stock_icons(window):
    assert QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, window).buttons()[0].icon().isNull()


def test_the_handle_of_a_scroll_bar_stands_out_from_its_track(window):
    bar = QScrollBar(window)
    bar.resize(12, 200)
    picture = bar.grab().toImage()
    assert picture.pixelColor(6, 12) == QColor(colours().rack_edge) != picture.pixelColor(6, 190)
