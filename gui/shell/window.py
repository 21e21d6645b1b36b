"""The main window: a rail of workspaces around one document."""

from functools import partial
from typing import cast, get_args

from PySide6.QtCore import QByteArray, QSize, Qt, Slot
from PySide6.QtGui import QActionGroup, QCloseEvent, QGuiApplication, QResizeEvent
from PySide6.QtWidgets import QMainWindow, QSplitter, QStackedWidget, QToolBar

from gui.canvas.full_screen import FullScreen
from gui.document import Document
from gui.jobs import JobRunner
from gui.preferences import RecentFile, SplitterMemory, last_visit, preferences, remember_file
from gui.shell.drops import Drops
from gui.shell.files import Files
from gui.shell.menus import Menus
from gui.shell.problems import ProblemsList
from gui.shell.start_page import StartPage
from gui.shell.status import AutosaveWarning, JobStatus, NoticeBanner
from gui.shell.workspaces import WORKSPACES, first_workspace, workspace_for
from gui.theme import Mode, apply_theme, set_icon
from gui.widgets.chart import Chart
from gui.widgets.help_line import HelpLine
from gui.widgets.parts import action, column, panel, with_role
from gui.workspace import Workspace
from lanewise.project.problems import Problem
from lanewise.project.project import Project


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        theme = preferences().value("theme")
        self.theme_mode = cast(Mode, theme if theme in get_args(Mode) else "system")
        self._apply_theme()
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._apply_theme)

        self.document = Document(self)
        self.files = Files(self, self.document, self._reveal)
        Drops(self, self.files.receive)
        self.autosave_warning = AutosaveWarning()
        self.problems = ProblemsList(self.document)
        self.job_status = JobStatus()
        self.help_line = HelpLine()
        self.banner = NoticeBanner()
        self.rail = self._make_rail()
        self.menus = Menus(window=self, shell=self)
        self.start_page = StartPage(self.menus.start_actions)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.start_page)
        self._workspaces: dict[str, Workspace] = {}
        self._lay_out()

        self.document.replacing.connect(self._remember_place)
        self.document.opened.connect(self._show_document)
        self.document.saved.connect(self._remember_place)
        self.document.status_changed.connect(self._show_title)
        self.document.changed.connect(self.banner.hide)
        self.document.noticed.connect(self.banner.announce)
        self.files.autosave.trouble_changed.connect(self.autosave_warning.present)
        self.job_status.busy_changed.connect(self.menus.stop.setEnabled)
        self.problems.requested.connect(self._reveal)
        self.start_page.open_requested.connect(self.files.open)
        self.start_page.recovery_requested.connect(self.files.recover)
        self._show_document()
        self._show_title()

    @property
    def workspace(self) -> Workspace | None:
        page = self._pages.currentWidget()
        return page if isinstance(page, Workspace) else None

    @property
    def workspace_title(self) -> str:
        """The title of the workspace on show, which is blank on the start page."""
        return next((title for title, built in self._workspaces.items() if built is self.workspace), "")

    def show_workspace(self, title: str) -> Workspace:
        if title not in self._workspaces:
            self._workspaces[title] = built = WORKSPACES[title].build(self.document)
            built.job.refused.connect(self.problems.open_if_errors)
            built.other_wanted.connect(self.show_workspace)
            self._pages.addWidget(built)
        workspace = self._workspaces[title]
        self._pages.setCurrentWidget(workspace)
        self.rail.actions()[list(WORKSPACES).index(title)].setChecked(True)
        self.job_status.watch(workspace.job)
        self.menus.run.setText(f"&{workspace.run_title or 'Solve'}")
        self.menus.run.setEnabled(bool(workspace.run_title))
        return workspace

    def run_workspace(self) -> None:
        if self.workspace:
            self.workspace.run()

    def choose_theme(self, mode: Mode) -> None:
        self.theme_mode = mode
        preferences().setValue("theme", mode)
        self._apply_theme()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.banner.place()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_discard():
            event.ignore()
            return
        for animation in self.findChildren(FullScreen):
            animation.leave()
        preferences().setValue("geometry", self.saveGeometry())
        for memory in self.findChildren(SplitterMemory):
            memory.flush()
        # This drops every job and the autosave, and leaves nothing to start anew.
        self.document.open(Project(), "")
        for job in self.findChildren(JobRunner):
            job.shut_down()
        for chart in self.findChildren(Chart):
            chart.release()

    def _make_rail(self) -> QToolBar:
        rail = with_role(QToolBar("Workspaces", movable=False), "rail")
        rail.setIconSize(QSize(24, 24))
        rail.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        rail.toggleViewAction().setVisible(False)
        group = QActionGroup(self)
        group.triggered.connect(self.banner.hide)
        for number, (title, entry) in enumerate(WORKSPACES.items(), 1):
            choice = group.addAction(
                action(self, title, partial(self.show_workspace, title), f"Ctrl+{number}")
            )
            choice.setCheckable(True)
            set_icon(choice, entry.icon)
            rail.addAction(choice)
        return rail

    def _lay_out(self) -> None:
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(self._pages)
        splitter.addWidget(self.problems)
        splitter.setStretchFactor(0, 1)
        splitter.setSizes([600, 120])
        SplitterMemory(splitter, "problems")
        self.problems.hide()
        self.setCentralWidget(panel(column(splitter)))
        self.banner.setParent(self.centralWidget())
        self.addToolBar(Qt.ToolBarArea.LeftToolBarArea, self.rail)
        self.statusBar().setSizeGripEnabled(False)
        self.statusBar().addWidget(self.problems.toggle)
        self.statusBar().addWidget(self.autosave_warning)
        self.autosave_warning.hide()
        self.help_line.setContentsMargins(16, 0, 0, 0)
        self.statusBar().addWidget(self.help_line, 1)
        self.statusBar().addPermanentWidget(self.job_status)
        self.job_status.hide()
        self.resize(QSize(1440, 880).boundedTo(self.screen().availableSize() - QSize(8, 40)))
        if isinstance(geometry := preferences().value("geometry"), QByteArray):
            self.restoreGeometry(geometry)

    @Slot()
    def _apply_theme(self) -> None:
        apply_theme(self.theme_mode)

    @Slot()
    def _show_document(self) -> None:
        is_open = bool(self.document.name)
        self.rail.setVisible(is_open)
        self.statusBar().setVisible(is_open)
        self.menus.set_project_open(is_open)
        if is_open:
            title = last_visit(self.document.path).workspace
            self.show_workspace(title if title in WORKSPACES else first_workspace(self.document.project))
            self._remember_place()
        else:
            self._pages.setCurrentWidget(self.start_page)

    @Slot()
    def _remember_place(self) -> None:
        document = self.document
        if document.path:
            schedule = "yes" if document.shows_today else "", str(document.current_week)
            remember_file(
                RecentFile(str(document.path), self.workspace_title, document.current_order, *schedule)
            )

    @Slot()
    def _show_title(self) -> None:
        name = self.document.name.replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*] – Lanewise" if name else "Lanewise[*]")
        self.setWindowFilePath(str(self.document.path or ""))  # For the icon in macOS's title bar.
        self.setWindowModified(self.document.is_modified)

    @Slot(object)
    def _reveal(self, problem: Problem) -> None:
        if title := workspace_for(problem, self.document.project):
            self.show_workspace(title).reveal(problem)
