"""Every table that a project holds, by name."""

from lanewise.project.tables.drawing import DRAWING_TABLES
from lanewise.project.tables.network import NETWORK_TABLES
from lanewise.project.tables.settings import SETTINGS
from lanewise.project.tables.warehouse import WAREHOUSE_TABLES

TABLES = {table.name: table for table in (*WAREHOUSE_TABLES, *NETWORK_TABLES, SETTINGS, *DRAWING_TABLES)}

DEFINED_IN = {table.defines: table for table in TABLES.values() if table.defines}
"""For each kind of code, the table that lists them."""
