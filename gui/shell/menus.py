"""The menu bar."""

from collections.abc import Callable
from functools import partial
from typing import Protocol

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow, QMenu, QToolBar

from gui import keys
from gui.canvas.canvas import ZOOM_STEP, Canvas
from gui.canvas.full_screen import FullScreen
from gui.document import Document
from gui.exporting.menus import HandoutMenus
from gui.preferences import recent_files
from gui.shell.files import Files
from gui.shell.help import show_about, show_manual
from gui.shell.problems import ProblemsList
from gui.shell.status import JobStatus
from gui.theme import Mode
from gui.widgets.parts import action, caption
from gui.widgets.side_panel import SidePanel
from gui.workspace import Workspace
from lanewise.samples.catalogue import PREFIX, SAMPLES

Key = QKeySequence.StandardKey
_PANELS = {"&Left panel": "Ctrl+B", "&Right panel": "Ctrl+Shift+B"}
_THEMES: dict[Mode, str] = {"system": "Follow the &system", "light": "&Light", "dark": "&Dark"}


class Shell(Protocol):
    """The parts of the main window that the menus act on."""

    document: Document
    files: Files
    problems: ProblemsList
    job_status: JobStatus
    rail: QToolBar
    theme_mode: Mode

    @property
    def workspace(self) -> Workspace | None: ...
    @property
    def workspace_title(self) -> str: ...
    def show_workspace(self, title: str) -> Workspace: ...
    def run_workspace(self) -> None: ...
    def choose_theme(self, mode: Mode) -> None: ...


class Menus:
    def __init__(self, window: QMainWindow, shell: Shell) -> None:
        self._window, self._shell = window, shell
        self.start_actions: list[QAction] = []
        """The start page offers these too. Each carries its icon's name as data."""
        self._need_project: list[QAction] = []
        for title, fill in (
            ("&File", self._file),
            ("&Edit", self._edit),
            ("&View", self._view),
            ("&Solve", self._solve),
            ("&Help", self._help),
        ):
            menu = QMenu(title, window)
            window.menuBar().addMenu(menu)
            fill(menu)

    def set_project_open(self, is_open: bool) -> None:
        for each in self._need_project:
            each.setEnabled(is_open)

    def _add(self, menu: QMenu, text: str, call: Callable[[], object], shortcut: str | Key = "") -> QAction:
        entry = action(self._window, text, call, shortcut)
        menu.addAction(entry)
        return entry

    def _offer_at_start(self, entry: QAction, icon: str) -> None:
        entry.setData(icon)
        self.start_actions.append(entry)

    def _file(self, menu: QMenu) -> None:
        files, add = self._shell.files, partial(self._add, menu)
        self._offer_at_start(add("&New project", files.new, Key.New), "file-plus-outline")
        self._offer_at_start(add("New from a &template…", self._new_from_template), "view-column-outline")
        self._offer_at_start(add("&Open a project…", files.choose_file, Key.Open), "folder-open-outline")
        self._offer_at_start(
            add("Open a &folder of CSV tables…", files.choose_folder, "Ctrl+Shift+O"), "folder-table-outline"
        )
        recent = menu.addMenu("Open &recent")
        recent.aboutToShow.connect(partial(self._list_recent, recent))
        samples = menu.addMenu("Open a sa&mple")
        for name, sample in SAMPLES.items():
            self._add(samples, sample.title, partial(files.open, PREFIX + name))
        menu.addSeparator()
        self._need_project += [
            add("&Save", files.save, Key.Save),
            add("Save &as…", files.save_as, "Ctrl+Shift+S"),
        ]
        menu.addSeparator()
        self._import_and_export(menu)
        menu.addSeparator()
        self._need_project.append(add("&Close project", files.close, Key.Close))
        add("&Quit", self._window.close, "Ctrl+Q").setMenuRole(QAction.MenuRole.QuitRole)

    def _import_and_export(self, menu: QMenu) -> None:
        window, shell, add = self._window, self._shell, partial(self._add, menu)
        self.handouts = HandoutMenus(
            window, shell.document, lambda: shell.workspace.handouts() if shell.workspace else []
        )
        self._offer_at_start(
            add("&Import from Excel or CSV…", shell.files.choose_imports, "Ctrl+I"), "file-import-outline"
        )
        self._offer_at_start(
            add("Save a &blank workbook to fill in…", self.handouts.exporter.export_blank_workbook),
            "table-plus",
        )
        print_first = action(window, "Print", self.handouts.print_first, Key.Print)
        window.addAction(print_first)
        self._need_project += [
            menu.addMenu(self.handouts.export),
            menu.addMenu(self.handouts.print),
            print_first,
        ]

    def _new_from_template(self) -> None:
        from gui.layout.template_dialog import ask_for_template  # Like a workspace, loaded when first used.

        shell = self._shell
        if (site := ask_for_template(self._window, "m")) and shell.files.new(site):
            shell.show_workspace("Layout").setFocus()
            shell.problems.toggle.setChecked(False)  # It lacks only orders, which come later.

    def _list_recent(self, menu: QMenu) -> None:
        menu.clear()
        for path, *_ in recent_files():
            menu.addAction(action(menu, caption(path), partial(self._shell.files.open, path)))
        if menu.isEmpty():
            menu.addAction("Nothing yet").setEnabled(False)

    def _edit(self, menu: QMenu) -> None:
        history = self._shell.document.history
        undo, redo = (
            history.createUndoAction(self._window, "&Undo"),
            history.createRedoAction(self._window, "&Redo"),
        )
        undo.setShortcuts(Key.Undo)
        redo.setShortcuts(keys.standard_and(Key.Redo, "Ctrl+Y"))
        menu.addActions([undo, redo])
        menu.addSeparator()
        for text, method, shortcut in (
            ("Cu&t", "cut", Key.Cut),
            ("&Copy", "copy", Key.Copy),
            ("&Paste", "paste", Key.Paste),
            ("&Delete", "delete_selection", ""),
            ("Select &all", "selectAll", Key.SelectAll),
        ):
            self._need_project.append(self._add(menu, text, partial(_tell_focused_widget, method), shortcut))

    def _view(self, menu: QMenu) -> None:
        shell, add = self._shell, partial(self._add, menu)
        menu.addActions(shell.rail.actions())
        menu.addSeparator()
        zoom_in = add("Zoom &in", partial(self._on_canvas, lambda canvas: canvas.zoom(ZOOM_STEP)))
        zoom_in.setShortcuts(keys.standard_and(Key.ZoomIn, "Ctrl+="))  # Many keyboards need Shift for +.
        self._need_project += [
            *shell.rail.actions(),
            zoom_in,
            add(
                "Zoom &out", partial(self._on_canvas, lambda canvas: canvas.zoom(1 / ZOOM_STEP)), Key.ZoomOut
            ),
            add("&Fit", partial(self._on_canvas, Canvas.fit), "F"),
            add("&Problems", shell.problems.toggle.toggle, "Ctrl+Shift+M"),
        ]
        menu.addSeparator()
        self._offer_room(menu)
        menu.addSeparator()
        themes, group = menu.addMenu("&Theme"), QActionGroup(menu)
        for mode, text in _THEMES.items():
            entry = group.addAction(self._add(themes, text, partial(shell.choose_theme, mode)))
            entry.setCheckable(True)
            entry.setChecked(mode == shell.theme_mode)

    def _offer_room(self, menu: QMenu) -> None:
        self.panels = [
            self._add(menu, text, partial(self._toggle_panel, place), shortcut)
            for place, (text, shortcut) in enumerate(_PANELS.items())
        ]
        for entry in self.panels:
            entry.setCheckable(True)
        menu.aboutToShow.connect(self._tick_open_panels)
        full_screen = self._add(menu, "F&ull screen", self._toggle_full_screen)
        full_screen.setShortcuts(keys.full_screen())
        self._need_project += [*self.panels, full_screen]

    def _panels_in_front(self) -> tuple[SidePanel, ...]:
        workspace = self._shell.workspace
        return (workspace.in_front.left, workspace.in_front.right) if workspace else ()

    def _toggle_panel(self, place: int) -> None:
        self._panels_in_front()[place].toggle()

    def _tick_open_panels(self) -> None:
        for entry, panel in zip(self.panels, self._panels_in_front(), strict=False):
            entry.setChecked(panel.isVisible() and not panel.is_folded)

    def _toggle_full_screen(self) -> None:
        if animations := [each for each in self._window.findChildren(FullScreen) if each.is_at_hand]:
            animations[0].toggle()
        else:
            self._shell.document.noticed.emit("The full screen is for the animations in Picking and Network.")

    def _on_canvas(self, call: Callable[[Canvas], None]) -> None:
        for canvas in self._window.findChildren(Canvas):
            if canvas.isVisible():
                call(canvas)

    def _solve(self, menu: QMenu) -> None:
        self.run = self._add(menu, "&Route", self._shell.run_workspace, "F5")
        self._need_project.append(self.run)
        self.stop = self._add(menu, "&Stop", self._shell.job_status.stop, "Shift+F5")
        self.stop.setEnabled(False)

    def _help(self, menu: QMenu) -> None:
        window, shell = self._window, self._shell
        manual = self._add(menu, "&Manual", partial(show_manual, window))
        manual.setShortcuts(keys.standard_and(Key.HelpContents, "F1"))  # The standard of macOS is only Cmd+?.
        guide = self._add(
            menu, "&Guide to this workspace", lambda: show_manual(window, shell.workspace_title.lower())
        )
        self._need_project.append(guide)
        self._add(menu, "&About Lanewise", partial(show_about, window)).setMenuRole(
            QAction.MenuRole.AboutRole
        )


def _tell_focused_widget(method: str) -> None:
    """Tables, canvases and text fields all answer to the same names."""
    if call := getattr(QApplication.focusWidget(), method, None):
        call()
