"""The Print and Export menus, for the menu bar and for the buttons under a workspace's results."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from gui.document import Document
from gui.exporting.exporter import Exporter
from gui.exporting.handouts import Handout
from gui.exporting.pictures import visible_pictures
from gui.exporting.sheet_options import ask_for_style
from gui.theme import set_icon
from gui.widgets.parts import action, caption, commit_typing, row

Handouts = Callable[[], list[Handout]]


class HandoutMenus:
    """The menus are filled when they open, with whatever is on offer then."""

    def __init__(self, parent: QWidget, document: Document, handouts: Handouts) -> None:
        self._parent, self._handouts = parent, handouts
        self.exporter = Exporter(parent, document)
        self.print, self.export = QMenu("&Print", parent), QMenu("&Export", parent)
        self.print.aboutToShow.connect(self._fill_print)
        self.export.aboutToShow.connect(self._fill_export)

    def print_first(self) -> None:
        """Print the first handout, for the shortcut, which has no menu to choose from."""
        commit_typing()
        for handout in self._handouts()[:1]:
            if handout.obstacle:
                self.print.popup(self._parent.mapToGlobal(self._parent.rect().center()))
            else:
                self.exporter.print(handout)

    def _fill_print(self) -> None:
        self._offer_handouts(self.print, self.exporter.print)
        if self.print.isEmpty():
            self.print.addAction("Nothing to print in this workspace").setEnabled(False)

    def _fill_export(self) -> None:
        menu, exporter = self.export, self.exporter
        self._offer_handouts(menu, exporter.export)
        menu.addSeparator()
        for name, widget in visible_pictures(self._parent.window()).items():
            menu.addAction(
                action(menu, caption(f"Picture: {name}…"), partial(exporter.export_picture, name, widget))
            )
        menu.addSeparator()
        menu.addAction(action(menu, "All tables as a &workbook…", exporter.export_workbook))
        menu.addAction(action(menu, "All tables as a &folder of CSV files…", exporter.export_folder))

    def _offer_handouts(self, menu: QMenu, hand_out: Callable[[Handout], None]) -> None:
        commit_typing()
        menu.clear()
        handouts = self._handouts()
        for handout in handouts:
            text = f"{handout.title} ({handout.obstacle})" if handout.obstacle else f"{handout.title}…"
            entry = action(menu, caption(text), partial(hand_out, handout))
            entry.setEnabled(not handout.obstacle)
            menu.addAction(entry)
        if any(handout.has_sheet_options for handout in handouts):
            menu.addAction(action(menu, "Options for pick sheets…", partial(ask_for_style, self._parent)))


class HandoutButtons(QWidget):
    def __init__(self, document: Document, handouts: Handouts) -> None:
        super().__init__()
        self.menus = HandoutMenus(self, document, handouts)
        self.print, self.export = QPushButton("Print"), QPushButton("Export")
        for button, icon, menu in (
            (self.print, "printer-outline", self.menus.print),
            (self.export, "tray-arrow-down", self.menus.export),
        ):
            set_icon(button, icon)
            button.setMenu(menu)
        row(self.print, self.export, on=self)
