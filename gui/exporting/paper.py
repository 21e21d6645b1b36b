"""A run of pages that is filled from the top. Everything is measured in points."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPagedPaintDevice, QPainter

from gui.canvas.painting import pen
from gui.theme import LIGHT
from lanewise.reports import code128

LEFT, RIGHT = Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight
BODY = 9

_FOOT = 20
_MODULE = 0.96
_THINNEST_MODULE = 0.48
"""A barcode's narrow bar is four dots of a 300 dpi printer wide, and at least two."""


class Paper:
    def __init__(self, painter: QPainter, device: QPagedPaintDevice, title: str) -> None:
        self.painter, self._device, self._title = painter, device, title
        self._scale = device.logicalDpiX() / 72
        self.width, self.height = device.width() / self._scale, device.height() / self._scale - _FOOT
        self.y = 0.0
        self._measured: dict[tuple[str, float | None, int, bool], float] = {}
        self._chapter, self._page, self._is_blank = "", 0, True
        painter.scale(self._scale, self._scale)

    def start_chapter(self, title: str, counts_on: bool = False) -> None:
        """Pages count from 1 again unless told otherwise, since most sheets go to somebody else."""
        self._chapter, self._page = title, self._page if counts_on else 0
        self.turn()

    def turn(self) -> None:
        if not self._is_blank:
            self._device.newPage()
        self.y, self._page, self._is_blank = 0.0, self._page + 1, False
        foot = QRectF(0, self.height + 8, self.width, _FOOT - 8)
        self.write(foot, self._title, 7, colour=LIGHT.muted)
        self.write(foot, f"{self._chapter[:60]} · page {self._page}", 7, align=RIGHT, colour=LIGHT.muted)

    def make_room(self, height: float) -> bool:
        """Turn the page if this height does not fit, and return whether it was turned."""
        if is_full := self.y > 0 and self.y + height > self.height:
            self.turn()
        return is_full

    def paragraph(self, text: str, size: int = BODY, bold: bool = False, width: float | None = None) -> None:
        width = width or self.width
        height = self.text_height(text, width, size, bold)
        self.make_room(height)
        self.write(QRectF(0, self.y, width, height), text, size, bold)
        self.y += height + size / 3

    def write(
        self,
        box: QRectF,
        text: str,
        size: int = BODY,
        bold: bool = False,
        align: Qt.AlignmentFlag = LEFT,
        colour: str = "black",
    ) -> None:
        """Write plain text, whatever it looks like."""
        self._use_font(size, bold)
        self.painter.setPen(QColor(colour))
        self.painter.drawText(
            box, align | Qt.AlignmentFlag.AlignVCenter | self._wrap(text, box.width()), text
        )

    def text_width(self, text: str, size: int = BODY, bold: bool = False) -> float:
        if (key := (text, None, size, bold)) not in self._measured:
            self._measured[key] = self._use_font(size, bold).horizontalAdvance(text) + 1
        return self._measured[key]

    def text_height(self, text: str, width: float, size: int = BODY, bold: bool = False) -> float:
        if (key := (text, width, size, bold)) not in self._measured:
            metrics, box = self._use_font(size, bold), QRectF(0, 0, width, 0)
            self._measured[key] = metrics.boundingRect(box, self._wrap(text, width), text or " ").height()
        return self._measured[key]

    def rule(self, colour: str, width: float = 0.5) -> None:
        self.painter.fillRect(QRectF(0, self.y - width / 2, self.width, width), QColor(colour))

    def tick_box(self, cell: QRectF) -> None:
        box = QRectF(cell.left() + 6, cell.center().y() - 6, 12, 12)
        self.painter.setPen(pen("black", 0.8))
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        self.painter.drawRect(box)

    def barcode(self, box: QRectF, text: str) -> None:
        """Draw a barcode from the left of the box, unless its bars would be too thin to scan."""
        widths = code128.widths(text)
        module = min(_MODULE, box.width() / (sum(widths) + code128.QUIET_ZONE) + 1e-9) // 0.24 * 0.24
        x = box.left()
        for place, width in enumerate(widths if module >= _THINNEST_MODULE else ()):
            if place % 2 == 0:
                self.painter.fillRect(
                    QRectF(x, box.top(), width * module, box.height()), Qt.GlobalColor.black
                )
            x += width * module

    def _use_font(self, size: int, bold: bool) -> QFontMetricsF:
        font = QFont(self.painter.font())
        font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        font.setPixelSize(size)
        font.setBold(bold)
        self.painter.setFont(font)
        return QFontMetricsF(font, self._device)

    def _wrap(self, text: str, width: float) -> Qt.TextFlag:
        """Wrap between words, unless one is too long for that."""
        longest = max(text.split(), key=len, default="")
        fits = QFontMetricsF(self.painter.font(), self._device).horizontalAdvance(longest) <= width
        return Qt.TextFlag.TextWordWrap if fits else Qt.TextFlag.TextWrapAnywhere


def barcode_width(text: str) -> float:
    """Return a barcode's width, with the quiet zone that must follow it."""
    widths = code128.widths(text)
    return (sum(widths) + code128.QUIET_ZONE) * _MODULE if widths else 0.0
