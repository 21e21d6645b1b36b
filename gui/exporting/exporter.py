"""Ask where something should go, write it while the window stays alive, and say how that went."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QFileDialog, QWidget

from gui.document import Document
from gui.exporting.handouts import Handout
from gui.exporting.pdf import draw_report, write_pdf
from gui.exporting.pictures import write_picture
from gui.file_errors import explain
from gui.preferences import likely_folder, preferences
from gui.widgets.messages import Button, ask, complain
from gui.widgets.parts import commit_typing
from gui.widgets.waiting import CancelledError, tick_of, wait_for
from lanewise.files.sources import write_source
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.reports.tabular import WRITERS
from solvers.control import Control, UnsuitableMethodError

_WORKBOOK = {"Excel workbook (*.xlsx)": ".xlsx"}
_PDF = {"PDF (*.pdf)": ".pdf"}
_REPORTS = _WORKBOOK | _PDF | {"CSV (*.csv)": ".csv"}
_PICTURES = {"PNG picture (*.png)": ".png", "SVG drawing (*.svg)": ".svg"}
_FOLDER_KEY = "export/folder"


class Exporter:
    def __init__(self, window: QWidget, document: Document) -> None:
        self._window, self._document = window, document

    def export(self, handout: Handout) -> None:
        def work(path: Path, control: Control[float]) -> str:
            report = handout.make(control)
            written = WRITERS.get(path.suffix.lower(), write_pdf)(report, path, tick_of(control))
            return f"Wrote {', '.join([str(path), *(other.name for other in written[1:])])}. {report.finding}"

        kinds = _PDF | _REPORTS if handout.is_for_reading else _REPORTS
        self._write(self._choose(f"{self._document.name} – {handout.title}", kinds), work)

    def print(self, handout: Handout) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setDocName(_as_file_name(f"{self._document.name} – {handout.title}"))
        dialog = QPrintDialog(printer, self._window)
        dialog.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)
        is_wanted = dialog.exec()
        dialog.setParent(None)  # It must not outlive its printer.

        def work(control: Control[float]) -> None:
            try:
                draw_report(handout.make(control), printer, tick_of(control))
            except CancelledError:
                printer.abort()
                raise

        def send() -> str:
            wait_for(self._window, "Printing…", work)
            file = printer.outputFileName()
            return f"Wrote {file}." if file else f"Printed: {handout.title.lower()}."

        if is_wanted:
            self._attempt("That could not be printed.", send)

    def export_picture(self, name: str, widget: QWidget) -> None:
        def write(path: Path) -> str:
            write_picture(widget, path)
            return f"Wrote {path}."

        if path := self._choose(f"{self._document.name} – {name}", _PICTURES):
            self._attempt(f"{path} could not be written.", lambda: write(path))

    def export_workbook(self) -> None:
        commit_typing()
        self._write_project(self._document.project, self._choose(self._document.name, _WORKBOOK))

    def export_blank_workbook(self) -> None:
        self._write_project(Project(), self._choose("Lanewise tables", _WORKBOOK))

    def export_folder(self) -> None:
        commit_typing()
        chosen = QFileDialog.getExistingDirectory(
            self._window, "Choose a folder for the tables", self._folder()
        )
        question = f"{chosen} holds CSV files.", "Replace those that are named after a table?"
        if chosen and (not any(Path(chosen).glob("*.csv")) or self._confirm(*question)):
            self._write_project(self._document.project, Path(chosen))

    def _write_project(self, project: Project, path: Path | None) -> None:
        def work(target: Path, control: Control[float]) -> str:
            write_source(project, target, tick_of(control))
            return f"Wrote {target}."

        self._write(path, work)

    def _write(self, path: Path | None, work: Callable[[Path, Control[float]], str]) -> None:
        """Run `work` in a thread, and tell the user what it returns."""
        if path:
            waiting = partial(wait_for, self._window, f"Writing {path.name}…", partial(work, path))
            self._attempt(f"{path} could not be written.", waiting)

    def _attempt(self, failure: str, work: Callable[[], str]) -> None:
        try:
            self._document.noticed.emit(work())
        except CancelledError:
            pass
        except (InputError, UnsuitableMethodError) as error:
            complain(self._window, failure, str(error))
        except OSError as error:
            complain(self._window, failure, explain(error))

    def _choose(self, stem: str, kinds: Mapping[str, str]) -> Path | None:
        """A suffix that the user types counts before the kind that is chosen in the list."""
        suggestion = Path(self._folder(), _as_file_name(stem))
        chosen, kind = QFileDialog.getSaveFileName(self._window, "Export", str(suggestion), ";;".join(kinds))
        if not chosen:
            return None
        path = Path(chosen)
        preferences().setValue(_FOLDER_KEY, str(path.parent))
        if path.suffix.lower() in kinds.values():
            return path
        path = path.with_name(path.name + kinds.get(kind, next(iter(kinds.values()))))
        is_free = not path.exists() or self._confirm(f"{path.name} already exists.", "Replace it?")
        return path if is_free else None

    def _confirm(self, question: str, detail: str) -> bool:
        return ask(self._window, question, detail, Button.Yes | Button.No, Button.No) == Button.Yes

    def _folder(self) -> str:
        return str(preferences().value(_FOLDER_KEY) or likely_folder(self._document.path))


def _as_file_name(text: str) -> str:
    return re.sub(r'[<>:"/\\|?*]', "_", text)
