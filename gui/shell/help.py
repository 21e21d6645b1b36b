"""The manual, offline, and the About box."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextDocument
from PySide6.QtWidgets import QDialog, QMessageBox, QTextBrowser, QWidget

import resources
from gui.widgets.parts import column, icon_button, named, row
from lanewise.version import VERSION

_PICTURE_WIDTH = 800


def manual_folder() -> Path:
    """docs/ is installed as `resources.manual`; in a checkout it lies beside the packages."""
    installed = resources.FOLDER / "manual"
    return installed if installed.is_dir() else resources.FOLDER.parent / "docs"


class _Browser(QTextBrowser):
    """Shrinks the screenshots to the width of the page."""

    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return super().loadResource(kind, name)
        ratio = self.devicePixelRatioF()
        image = QImage.fromData(super().loadResource(kind, name))
        image = image.scaledToWidth(round(_PICTURE_WIDTH * ratio), Qt.TransformationMode.SmoothTransformation)
        image.setDevicePixelRatio(ratio)
        return image


def show_manual(parent: QWidget) -> None:
    dialog = QDialog(parent)
    dialog.setWindowTitle("Lanewise manual")
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.resize(900, 680)
    browser = named(_Browser(openExternalLinks=True), "Manual")
    browser.document().setDocumentMargin(20)
    browser.setSource(QUrl.fromLocalFile(manual_folder() / "README.md"))
    back = icon_button("arrow-left", "Back", browser.backward)
    column(
        row(back, icon_button("home-outline", "Contents", browser.home), None), browser, margin=6, on=dialog
    )
    dialog.show()


def show_about(parent: QWidget) -> None:
    QMessageBox.about(
        parent,
        "About Lanewise",
        f"<h3>Lanewise {VERSION}</h3><p>Shortest picker tours and cheapest truck schedules. MIT licence.</p>"
        "<p>Builds on F. Rajabighamchi, <i>Improving supply chain performance: order picking and service "
        "network design</i>, doctoral thesis, Maastricht University, 2024.</p>"
        "<p>Country outlines are from Natural Earth, and cities from GeoNames (CC BY 4.0).</p>",
    )
