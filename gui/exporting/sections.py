"""The heading of a section of a listing on paper: a shaded band, and perhaps a strip of time beneath it."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor

from gui.exporting.paper import BODY, RIGHT, Paper
from gui.theme import LIGHT
from lanewise.reports.report import Section, Strip

_GAP, _PADDING = 7, 3
_STRIP_LABELS, _STRIP_BARS = 10, 6
_NOTE = BODY - 1


def section_height(paper: Paper, section: Section) -> float:
    strip = _STRIP_LABELS + _STRIP_BARS + _PADDING if section.strip else 0
    return _GAP + _band(paper, section)[1] + strip


def draw_section(paper: Paper, section: Section) -> None:
    title_width, height = _band(paper, section)
    band = QRectF(0, paper.y + _GAP, paper.width, height)
    paper.painter.fillRect(band, QColor(LIGHT.window))
    paper.write(QRectF(_PADDING, band.top(), title_width, height), section.title, bold=True)
    paper.write(band.adjusted(title_width + 3 * _PADDING, 0, -_PADDING, 0), section.note, _NOTE, align=RIGHT)
    paper.y = band.bottom()
    if section.strip:
        _draw_strip(paper, section.strip)


def _band(paper: Paper, section: Section) -> tuple[float, float]:
    """Return the width of the title and the height of the band. Long texts wrap."""
    room = paper.width - 4 * _PADDING
    for_note = min(paper.text_width(section.note, _NOTE), room / 2)
    title_width = min(paper.text_width(section.title, bold=True), room - for_note)
    title_height = paper.text_height(section.title, title_width, bold=True)
    return title_width, max(
        title_height, paper.text_height(section.note, room - title_width, _NOTE)
    ) + 2 * _PADDING


def _draw_strip(paper: Paper, strip: Strip) -> None:
    top, height = paper.y, _STRIP_LABELS + _STRIP_BARS + _PADDING
    for place, label in enumerate(strip.labels):
        width = paper.width / len(strip.labels)
        paper.painter.fillRect(QRectF(place * width, top, 0.5, height), QColor(LIGHT.line))
        paper.write(QRectF(place * width + 2, top, width, _STRIP_LABELS), label, 6, colour=LIGHT.muted)
    for start, end, is_strong in strip.spans:
        bar = QRectF(start * paper.width, top + _STRIP_LABELS, (end - start) * paper.width - 0.5, _STRIP_BARS)
        if end > start:
            paper.painter.fillRect(bar, QColor(LIGHT.accent if is_strong else LIGHT.rack_edge))
    paper.y += height
    paper.rule(LIGHT.line)
