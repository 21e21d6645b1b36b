"""New, open, import, recover, save and close, with the questions that keep work from being lost."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from gui.document import Document
from gui.file_errors import explain
from gui.importing.questions import settle
from gui.preferences import IMPORT_FOLDER, last_visit, likely_folder, preferences
from gui.shell.recovery import Autosave, Leftover, leftovers
from gui.widgets.messages import Button, ask, complain
from gui.widgets.parts import commit_typing
from gui.widgets.waiting import CancelledError, tick_of, wait_for
from lanewise.checks import find_problems
from lanewise.files import canad
from lanewise.files.project_file import SUFFIX
from lanewise.files.sources import read_source, save
from lanewise.files.spreadsheets.answers import NO_ANSWERS, AmbiguityError, Answers
from lanewise.files.spreadsheets.opening import SUFFIXES, WORKBOOK_SUFFIXES, Spreadsheet
from lanewise.files.workbook import holds_project
from lanewise.network.edits import with_usual_rules
from lanewise.project.problems import InputError, Problem
from lanewise.project.project import Project
from lanewise.samples.catalogue import PREFIX, SAMPLES
from solvers.control import Control

_FILTER = f"Lanewise projects (*{SUFFIX})"
_OPENED = SUFFIX, *WORKBOOK_SUFFIXES, canad.SUFFIX
_OPEN_FILTER = f"Projects, workbooks and Canad networks (*{' *'.join(_OPENED)})"
_IMPORT_FILTER = f"Workbooks and CSV files (*{' *'.join(SUFFIXES)});;All files (*)"
_RECOVERED = " (recovered)"

_Stamp = tuple[int, int] | None
"""A file's time and size tell one version of it from the next."""


class Files:
    def __init__(self, window: QWidget, document: Document, reveal: Callable[[Problem], None]) -> None:
        self._window, self._document, self._reveal = window, document, reveal
        self._stamp: _Stamp = None
        self.autosave = Autosave(document, window)

    def new(self, project: Project | None = None) -> bool:
        """Begin an untitled project, and tell whether the user let go of the open one."""
        if not self.may_discard():
            return False
        self._document.open(with_usual_rules(project or Project()), "Untitled", unsaved=project is not None)
        return True

    def close(self) -> None:
        if self.may_discard():
            self._document.open(Project(), "")

    def choose_file(self) -> None:
        path, _ = QFileDialog.getOpenFileName(self._window, "Open a project", self._folder(), _OPEN_FILTER)
        if path:
            self.open(path)

    def choose_imports(self) -> None:
        folder = str(preferences().value(IMPORT_FOLDER) or self._folder())
        if paths := QFileDialog.getOpenFileNames(self._window, "Import", folder, _IMPORT_FILTER)[0]:
            preferences().setValue(IMPORT_FOLDER, str(Path(paths[0]).parent))
            self._import(list(map(Path, paths)))

    def receive(self, paths: list[Path]) -> None:
        """A whole project is opened, and anything else is imported."""
        if len(paths) == 1:
            self.open(str(paths[0]))
        else:
            self._import(paths)

    def choose_folder(self) -> None:
        if path := QFileDialog.getExistingDirectory(
            self._window, "Open a folder of CSV tables", self._folder()
        ):
            self.open(path)

    def open(self, source: str) -> None:
        try:
            if self._is_for_import(Path(source)):
                self._import([Path(source)])
            elif self.may_discard():
                stamp = _stamp(Path(source))  # Before reading, so that no change can go unnoticed.
                if project := self._read(source):
                    self._stamp = stamp
                    self._show(project, source)
        except InputError as error:
            complain(self._window, "That could not be opened.", str(error))
        except CancelledError:
            pass

    def open_from_desktop(self, source: str) -> None:
        """A double click on a file skips the start page, so what that would offer is offered here."""
        if not self._document.name and (leftover := next(iter(leftovers()), None)):
            detail = "Recover it now? If not, it stays on offer on the start page."
            answer = ask(self._window, leftover.offer, detail, Button.Yes | Button.No, Button.Yes)
            if answer == Button.Yes and self.recover(leftover):
                return
        self.open(source)

    def recover(self, leftover: Leftover) -> bool:
        try:
            project = wait_for(self._window, "Recovering…", lambda _: leftover.load())
        except InputError as error:
            complain(self._window, "That work could not be recovered.", str(error))
            return False
        self._document.open(project, leftover.name.removesuffix(_RECOVERED) + _RECOVERED, unsaved=True)
        self.autosave.take_over(leftover)
        return True

    def _is_for_import(self, path: Path) -> bool:
        if path.is_dir() or path.suffix.lower() not in SUFFIXES:
            return False
        return not wait_for(self._window, f"Reading {path.name}…", lambda _: holds_project(Spreadsheet(path)))

    def _import(self, paths: list[Path]) -> None:
        from gui.importing.importer import import_files  # Like a workspace, loaded when first used.

        import_files(self._window, self._document, paths, lambda table: self._reveal(Problem("", table.name)))

    def _read(self, source: str, answers: Answers = NO_ANSWERS) -> Project | None:
        """Read a project, or return None if the user leaves a question about the file unanswered."""

        def work(control: Control[float]) -> Project:
            project = read_source(source, answers, tick_of(control))
            find_problems(project)  # They are memoised, so the window will not have to wait for them.
            tick_of(control)(1.0)
            return project

        try:
            return wait_for(self._window, f"Reading {Path(source).name}…", work)
        except AmbiguityError as doubt:
            answered = settle(self._window, doubt, answers)
            return self._read(source, answered) if answered else None

    def _show(self, project: Project, source: str) -> None:
        if source.startswith(PREFIX):
            self._document.open(project, SAMPLES[source.removeprefix(PREFIX)].title)
            return
        path = Path(source).resolve()
        name = path.name if path.is_dir() else path.stem
        self._document.open(project, name, path, visit=last_visit(path))

    def save(self) -> bool:
        path = self._document.path
        if path is None or not _is_project_file(path):
            return self.save_as()
        if _stamp(path) not in (None, self._stamp):
            question = f"{path.name} was changed by another program after it was opened."
            if not self._confirm(
                question, "Replace that version? Choose No to save yours under another name."
            ):
                return self.save_as()
        return self._write(path)

    def save_as(self) -> bool:
        suggestion = Path(self._folder(), self._document.name + SUFFIX)
        chosen = QFileDialog.getSaveFileName(self._window, "Save the project", str(suggestion), _FILTER)[0]
        if not chosen:
            return False
        path = Path(chosen)
        if path.suffix.lower() != SUFFIX:  # Then the dialog has not asked about the name that we use.
            path = path.with_name(path.name + SUFFIX)
            if path.exists() and not self._confirm(f"{path.name} already exists.", "Replace it?"):
                return False
        return self._write(path)

    def may_discard(self) -> bool:
        """Offer to save any unsaved work. Return false if the user wants to keep it open."""
        commit_typing()
        if not self._document.is_modified:
            return True
        question = f'Save the changes to "{self._document.name}"?'
        buttons = Button.Save | Button.Discard | Button.Cancel
        answer = ask(self._window, question, "Unsaved edits and results will be lost.", buttons, Button.Save)
        return self.save() if answer == Button.Save else answer == Button.Discard

    def _write(self, path: Path) -> bool:
        commit_typing()
        try:
            save(self._document.project, path)
        except (OSError, InputError) as error:
            comfort = "Your work is still open, and any earlier file is whole."
            complain(self._window, f"{path} could not be saved.", f"{explain(error)}\n\n{comfort}")
            return False
        self._stamp = _stamp(path)
        self._document.mark_saved(path.resolve())
        return True

    def _confirm(self, question: str, detail: str) -> bool:
        return ask(self._window, question, detail, Button.Yes | Button.No, Button.No) == Button.Yes

    def _folder(self) -> str:
        return likely_folder(self._document.path)


def _is_project_file(path: Path) -> bool:
    """Save never overwrites a workbook or a folder that the project was read from."""
    return path.suffix.lower() == SUFFIX and not path.is_dir()


def _stamp(path: Path) -> _Stamp:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
