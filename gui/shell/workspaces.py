"""The workspaces, in the order of the rail. Each is imported and built when it is first shown."""

from collections.abc import Callable
from dataclasses import dataclass

from gui.document import Document
from gui.workspace import Workspace
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables.drawing import DRAWING_TABLES
from lanewise.project.tables.network import NETWORK_TABLES
from lanewise.project.tables.network_settings import NetworkSettings


@dataclass(frozen=True)
class Entry:
    icon: str
    build: Callable[[Document], Workspace]
    tables: tuple[str, ...]
    """A click on a problem in one of these leads here."""


def _layout(document: Document) -> Workspace:
    from gui.layout.workspace import LayoutWorkspace

    return LayoutWorkspace(document)


def _stock(document: Document) -> Workspace:
    from gui.stock.workspace import StockWorkspace

    return StockWorkspace(document)


def _picking(document: Document) -> Workspace:
    from gui.picking.workspace import PickingWorkspace

    return PickingWorkspace(document)


def _network(document: Document) -> Workspace:
    from gui.network.workspace import NetworkWorkspace

    return NetworkWorkspace(document)


def _studies(document: Document) -> Workspace:
    from gui.studies.workspace import StudiesWorkspace

    return StudiesWorkspace(document)


def _savings(document: Document) -> Workspace:
    from gui.savings.workspace import SavingsWorkspace

    return SavingsWorkspace(document)


_LAYOUT_TABLES = ("junctions", "aisles", "locations", "depots", *(table.name for table in DRAWING_TABLES))

WORKSPACES = {
    "Layout": Entry("floor-plan", _layout, _LAYOUT_TABLES),
    "Stock": Entry("package-variant", _stock, ("stock", "skus", "packs", "kits")),
    "Picking": Entry("cart-outline", _picking, ("orders", "shifts", "settings")),
    "Network": Entry("truck-outline", _network, tuple(table.name for table in NETWORK_TABLES)),
    "Studies": Entry("chart-line", _studies, ()),
    "Savings": Entry("piggy-bank-outline", _savings, ()),
}


def first_workspace(project: Project) -> str:
    """Where a planner most likely wants to begin with this project."""
    if project.locations:
        return "Picking"
    return "Network" if project.has("network") else "Layout"


def workspace_for(problem: Problem, project: Project) -> str | None:
    table = problem.table
    if table == "settings":
        setting = project.settings[problem.row - 1].setting if problem.row else problem.column
        table = "hubs" if setting in NetworkSettings._fields else table
    return next((title for title, entry in WORKSPACES.items() if table in entry.tables), None)
