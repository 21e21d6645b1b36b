"""Import files into the document, each as one undo step."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from gui.document import Document
from gui.importing.dialog import ImportDialog
from gui.importing.matrix_dialog import take_matrix_file
from gui.widgets.parts import commit_typing
from lanewise.files.tables.headers import table_named
from lanewise.importing.bins import BINS
from lanewise.importing.preview import ImportPreview
from lanewise.network.edits import with_usual_rules
from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.network import LANES
from lanewise.project.tables.schema import Table
from lanewise.project.tables.warehouse import AISLES

Reveal = Callable[[Table], object]


def import_files(window: QWidget, document: Document, paths: Sequence[Path], reveal: Reveal) -> None:
    """Open one dialog after another, until the user cancels. `reveal` shows each table that came in."""
    commit_typing()
    for path in sorted(paths, key=_turn):
        if take_matrix_file(window, document, path):
            reveal(LANES)
        elif not _import_file(window, document, path, reveal):
            break


def _turn(path: Path) -> int:
    """Tables that define codes go before those that use them."""
    table = table_named(path.stem, TABLES.values())
    return list(TABLES).index(table.name) if table else len(TABLES)


def _import_file(
    window: QWidget, document: Document, path: Path, reveal: Reveal, sheet_name: str = ""
) -> bool:
    dialog = ImportDialog(window, path, document.project, sheet_name)
    is_accepted, preview, reading = dialog.exec(), dialog.previewed, dialog.reading
    dialog.deleteLater()
    if not (is_accepted and preview and reading):
        return False
    imported = preview.project
    if not document.name:
        document.open(Project(), path.stem)
        imported = with_usual_rules(imported) if imported.has("network") else imported
    # Only the tables, as a solve may have finished while the dialog was open.
    tables = {name: imported.rows(table) for name, table in TABLES.items()}
    document.edit(f"Import {path.name}", document.project.with_tables(**tables))
    reveal(AISLES if preview.table is BINS else preview.table)
    document.noticed.emit(_receipt(preview))
    if preview.table is BINS and reading.beside_layout:
        return _import_file(window, document, path, reveal, reading.sheet.name)
    return True


def _receipt(preview: ImportPreview) -> str:
    left_out = f" {wording.count(preview.left_out, 'row')} left out." if preview.left_out else ""
    if preview.table is BINS:
        built = f"Built a layout for {wording.count(len(preview.rows), 'bin')}.{left_out}"
        return f"{built} Its depot stands at the first corner; move it in Layout."
    return f"Imported {wording.count(len(preview.rows), 'row')} into {preview.table.name}.{left_out}"
