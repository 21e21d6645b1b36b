"""The manual, offline, and the About box."""

import re
from pathlib import Path
from typing import Any

from PySide6.QtCore import QEvent, QSize, Qt, QUrl
from PySide6.QtGui import QColor, QImage, QTextCharFormat, QTextCursor, QTextDocument, QTextTable
from PySide6.QtWidgets import QDialog, QMessageBox, QTextBrowser, QWidget

import resources
from gui.theme import colours
from gui.widgets.parts import column, icon_button, named, row
from lanewise.version import VERSION

_PICTURE_WIDTH = 800
_CREDITS = "credit-and-licence"
_CONTENTS = "README"


def manual_folder() -> Path:
    """docs/ is installed as `resources.manual`; in a checkout it lies beside the packages."""
    installed = resources.FOLDER / "manual"
    return installed if installed.is_dir() else resources.FOLDER.parent / "docs"


class _Browser(QTextBrowser):
    """Qt sets Markdown without any air, and its pictures at their full size."""

    def doSetSource(
        self, name: QUrl | str, kind: QTextDocument.ResourceType = QTextDocument.ResourceType.UnknownResource
    ) -> None:
        if QUrl(name).fragment() == _CREDITS:  # The README is not installed, but About has its credits.
            show_about(self)
            return
        super().doSetSource(name, kind)
        _space_headings(self.document())
        _rule_tables(self.document())
        if anchor := QUrl(name).fragment():
            self.scrollToAnchor(anchor)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self.source().isValid():
            self.reload()  # The colour of links is fixed when a page is read.

    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return super().loadResource(kind, name)
        ratio = self.devicePixelRatioF()
        image = QImage.fromData(super().loadResource(kind, name))
        image = image.scaledToWidth(round(_PICTURE_WIDTH * ratio), Qt.TransformationMode.SmoothTransformation)
        image.setDevicePixelRatio(ratio)
        return image


def _space_headings(document: QTextDocument) -> None:
    """Put space around each heading, and make it the anchor that links to it expect."""
    block = document.firstBlock()
    while block.isValid():
        if block.blockFormat().headingLevel():
            cursor, spaced, anchor = QTextCursor(block), block.blockFormat(), QTextCharFormat()
            spaced.setTopMargin(20)
            spaced.setBottomMargin(8)
            cursor.setBlockFormat(spaced)
            anchor.setAnchor(True)
            anchor.setAnchorNames([re.sub(r"[^\w -]", "", block.text().lower()).replace(" ", "-")])
            cursor.movePosition(QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor)
            cursor.mergeCharFormat(anchor)
        block = block.next()


def _rule_tables(document: QTextDocument) -> None:
    for table in document.rootFrame().childFrames():
        if isinstance(table, QTextTable):
            ruled = table.format()
            ruled.setBorderStyle(ruled.BorderStyle.BorderStyle_Solid)
            ruled.setBorderCollapse(False)
            ruled.setCellSpacing(0)
            ruled.setBorder(0.5)
            ruled.setBorderBrush(QColor(colours().line))
            ruled.setCellPadding(6)
            ruled.setTopMargin(8)
            ruled.setBottomMargin(8)
            table.setFormat(ruled)


class _Manual(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Lanewise manual")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(QSize(900, 680).boundedTo(parent.size()))
        self._browser = browser = named(_Browser(openExternalLinks=True), "Manual")
        browser.document().setDocumentMargin(20)
        back = icon_button("arrow-left", "Back", browser.backward)
        back.setEnabled(False)
        browser.backwardAvailable.connect(back.setEnabled)
        contents = icon_button("home-outline", "Contents", lambda: self.turn_to(_CONTENTS))
        column(row(back, contents, None), browser, margin=6, on=self)
        browser.setFocus()

    def turn_to(self, page: str) -> None:
        self._browser.setSource(QUrl.fromLocalFile(manual_folder() / f"{page}.md"))


def show_manual(parent: QWidget, page: str = _CONTENTS) -> None:
    manual = parent.findChild(_Manual) or _Manual(parent)
    manual.turn_to(page)
    manual.show()
    manual.raise_()
    manual.activateWindow()


def show_about(parent: QWidget) -> None:
    QMessageBox.about(
        parent,
        "About Lanewise",
        f"<h3>Lanewise {VERSION}</h3><p>Shortest picker tours and cheapest truck schedules. MIT licence.</p>"
        "<p>Builds on F. Rajabighamchi, <i>Improving supply chain performance: order picking and service "
        "network design</i>, doctoral thesis, Maastricht University, 2024.</p>"
        "<p>The map is from Natural Earth, and its towns from GeoNames (CC BY 4.0). Postcodes are from "
        "GeoNames, the Countries States Cities Database and © OpenStreetMap contributors (ODbL), and contain "
        "OS, Royal Mail and National Statistics data © Crown and Royal Mail copyright and database right "
        "(Open Government Licence).</p>"
        "<p>The window is made with Qt and PySide6, under the LGPL 3.</p>",
    )
