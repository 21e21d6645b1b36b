"""Draw a report on a printer, or as a PDF."""

from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QLocale, QMarginsF, QRectF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter

from gui.exporting.figures import draw_bars, draw_heat_map
from gui.exporting.listings import draw_listing
from gui.exporting.paper import Paper, barcode_width
from gui.exporting.pick_sheets import draw_pick_sheet
from gui.theme import on_paper
from lanewise.files.atomic import write_atomically
from lanewise.files.spreadsheets.sheet import Tick, unwatched
from lanewise.project.problems import InputError
from lanewise.reports.report import Bars, Chapter, HeatMap, Listing, PickSheet, Report, Sequel

_MARGINS = QMarginsF(40, 36, 40, 28)
_BLOCK_GAP = 12
_TITLE = 18
_LETTER_COUNTRIES = (QLocale.Country.UnitedStates, QLocale.Country.Canada)


def write_pdf(report: Report, path: Path, tick: Tick = unwatched) -> list[Path]:
    content = QBuffer()
    content.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(content)
    writer.setTitle(report.title)
    writer.setCreator("Lanewise")
    is_letter = QLocale.system().territory() in _LETTER_COUNTRIES
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.Letter if is_letter else QPageSize.PageSizeId.A4))
    draw_report(report, writer, tick)
    write_atomically(path, bytes(content.data().data()))
    return [path]


def draw_report(report: Report, device: QPagedPaintDevice, tick: Tick = unwatched) -> None:
    """Draw every chapter of a report. This may run in a worker thread."""
    device.setPageMargins(_MARGINS, QPageLayout.Unit.Point)
    chapters = report.chapters or [Chapter(report.title, ["There is nothing to list."], [])]
    with on_paper(), QPainter(device) as painter:
        if not painter.isActive():
            raise InputError("The printer does not take the job.")
        paper = Paper(painter, device, report.title)
        for done, chapter in enumerate(chapters):
            tick(done / len(chapters))
            _draw_chapter(paper, chapter)


def _draw_chapter(paper: Paper, chapter: Chapter) -> None:
    paper.start_chapter(chapter.title, counts_on=isinstance(chapter, Sequel))
    bars = min(barcode_width(chapter.barcode), paper.width / 2)
    paper.barcode(QRectF(paper.width - bars, 0, bars, 34), chapter.barcode)
    paper.paragraph(chapter.title, _TITLE, bold=True, width=paper.width - bars - _BLOCK_GAP)
    for line in chapter.lead:
        paper.paragraph(line, width=paper.width - bars - _BLOCK_GAP)
    if isinstance(chapter, PickSheet):
        draw_pick_sheet(paper, chapter)
        return
    for block in chapter.blocks:
        paper.y += _BLOCK_GAP
        if isinstance(block, Listing):
            draw_listing(paper, block)
        elif isinstance(block, Bars):
            draw_bars(paper, block)
        elif isinstance(block, HeatMap):
            draw_heat_map(paper, block)
