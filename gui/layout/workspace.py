"""The Layout workspace: ties the tools, the canvas, the live tour and the tables together."""

from PySide6.QtCore import Slot
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QPushButton

from gui.document import Document
from gui.layout.canvas import LayoutCanvas
from gui.layout.commands import Commands
from gui.layout.editor import Editor
from gui.layout.live_tour import LiveTour
from gui.layout.picture_panel import PicturePanel
from gui.layout.properties import PropertiesPanel
from gui.layout.rack_panel import RENUMBER, RackPanel
from gui.layout.storey_menu import StoreyMenu
from gui.layout.tables import LayoutTables
from gui.layout.template_dialog import ask_for_template
from gui.layout.toolbox import Toolbox
from gui.layout.tools.clicks import CrossAisleTool, DepotTool, NoteTool, PanTool, SplitTool, ZoneTool
from gui.layout.tools.lines import AisleTool, WallTool
from gui.layout.tools.measure import MeasureTool
from gui.layout.tools.picture import PictureTool
from gui.layout.tools.racks import RackTool
from gui.layout.tools.select import SelectTool
from gui.layout.tools.stairs import StairTool
from gui.layout.tools.stamp import StampTool
from gui.widgets.parts import button, column, panel, row
from gui.widgets.settings_form import SettingsForm
from gui.workspace import Workspace
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables.drawing import PICTURE_DATA


class LayoutWorkspace(Workspace):
    panel_titles = "Tools", "Tour and tables"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.editor = editor = Editor(document, self)
        self.canvas = canvas = LayoutCanvas(editor)
        self.tour, self.tables = LiveTour(document), LayoutTables(editor)
        self.racks, self.picture = RackPanel(editor), PicturePanel(canvas)
        self.commands = Commands(canvas, self._renumber)
        self.properties = PropertiesPanel(editor, self.commands.with_icons())
        self._rack_tool, self._depot_tool = RackTool(canvas, self.racks.apply), DepotTool(canvas)
        self._picture_tool, stairs = PictureTool(canvas), StairTool(canvas)
        self.toolbox = Toolbox(
            canvas,
            {
                SelectTool(canvas, self.commands): self.properties,
                PanTool(canvas): None,
                MeasureTool(canvas): SettingsForm(document, ("length_unit", "walking_speed")),
                self._picture_tool: self.picture,
                AisleTool(canvas): None,
                CrossAisleTool(canvas): None,
                self._rack_tool: self.racks,
                self._depot_tool: SettingsForm(document, ("start_depot", "end_depot")),
                SplitTool(canvas): None,
                WallTool(canvas): None,
                ZoneTool(canvas): SettingsForm(document, ("zone_picking",)),
                NoteTool(canvas): None,
                stairs: stairs.form,
            },
        )
        self.template_button = button("Add a template…", self._add_template, "view-column-outline", "primary")
        self.storey_menu, floors = StoreyMenu(canvas), QPushButton("Floors")
        floors.setMenu(self.storey_menu)
        top = row(self.template_button, floors)
        top.setStretch(0, 1)
        left = panel(column(top, self.toolbox, margin=8, spacing=8))
        right = column(self.tour, margin=8)
        right.addWidget(self.tables, 1)
        self.arrange(left, canvas, panel(right), widths=(272, 424))

        canvas.placing.connect(self.place)
        self.toolbox.tool_chosen.connect(self._show_page)
        self.tables.chosen.connect(canvas.show_selection)
        self.tour.redrawn.connect(self._show_layers)
        self.racks.applied.connect(canvas.setFocus)
        self.racks.previewed.connect(self._show_layers)
        document.replacing.connect(self.toolbox.go_home)
        document.follow(self, editor.changed.emit)

    @Slot(str, object)
    def place(self, step: str, fragment: Project) -> None:
        """Let the user put a fragment down. On an empty plan it goes where it was made."""
        stamp = StampTool(self.canvas, step, fragment, self.toolbox.go_home)
        if self.canvas.plan.bounds is None:
            stamp.put_down()
            self.canvas.fit()
        else:
            self.toolbox.use(stamp)
            self.canvas.make_room_for(stamp.bounds)

    def showEvent(self, event: QShowEvent) -> None:
        self.canvas.setFocus()

    def reveal(self, problem: Problem) -> None:
        if problem.table == "depots" and not self.document.project.depots:
            self.toolbox.use(self._depot_tool)
        elif problem.table == "locations" and not self.document.project.locations:
            self.toolbox.use(self._rack_tool)
        elif problem.table == PICTURE_DATA.name:
            self.toolbox.use(self._picture_tool)
        else:
            self.toolbox.go_home()
            self.right.unfold()
            self.tables.reveal(problem)

    def _add_template(self) -> None:
        if site := ask_for_template(self, self.document.project.warehouse_settings.length_unit):
            self.place("Add a template", site)

    def _renumber(self) -> None:
        self.toolbox.use(self._rack_tool)
        self.racks.mode.setCurrentIndex(RENUMBER)

    @Slot(object)
    def _show_page(self, tool: object) -> None:
        """These tools cannot be used without their pages."""
        if isinstance(tool, RackTool | PictureTool | StairTool):
            self.left.unfold()

    @Slot()
    def _show_layers(self) -> None:
        self.canvas.preview = self.racks.preview
        self.canvas.show_layers([] if self.racks.preview else self.tour.layers)
