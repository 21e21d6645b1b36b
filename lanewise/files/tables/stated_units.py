"""Units that a file states in its cells: in a column beside the weights, or in a setting's name."""

from lanewise.files.tables.cell_reader import Values
from lanewise.files.tables.column_map import Match
from lanewise.files.tables.headers import header_key
from lanewise.files.tables.unit_names import unit_named, unit_of
from lanewise.files.tables.units import own_unit
from lanewise.project import wording
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables.numbers import parse_number
from lanewise.project.tables.settings import SETTING_COLUMNS, SETTINGS


def convert_weights(values: Values, match: Match) -> None:
    """Turn each weight into kilograms by the unit in its row."""
    weights, converted = values.columns["weight"], []
    for index, name in enumerate(values.columns["weight_unit"]):
        unit = unit_named(name or "kg")
        if weights[index] and (unit is None or unit.dimension != "weight"):
            cause = f'"{wording.excerpt(name)}" is not a unit of weight such as g, kg or lb'
            values.problems.append(Problem(cause, match.table.name, values.row_numbers[index], "weight"))
        elif weights[index] and unit:
            weights[index] = round(weights[index] * unit.size, 9)
        converted.append(unit is not None and unit.size != 1)
    values.warn("weights are converted to kg, so their limits must be in kg too", converted)


def convert_settings(values: Values, project: Project) -> None:
    """Read "pick_seconds (min)" as that setting in its own unit. A unit that will not convert is an error."""
    columns = {header_key(name): column for name, column in SETTING_COLUMNS.items()}
    names, texts = values.columns["setting"], values.columns["value"]
    for index, name in enumerate(names):
        column = columns.get(header_key(name))
        if column is None or not column.kind.numeric or not (stated := unit_of(name, column)):
            continue
        own, fault = own_unit(column, SETTINGS, project), column.text_fault(texts[index])
        if stated == own or stated.dimension == "money":
            names[index] = column.name
        elif own and own.dimension == stated.dimension != "share" and texts[index] and not fault:
            names[index], texts[index] = (
                column.name,
                f"{parse_number(texts[index]) * stated.size / own.size:g}",
            )
            values.warnings.append(f"{column.name} is converted from {stated.name} to {own.name}")
        else:
            cause = f'"{wording.excerpt(name)}" cannot be converted; call it {column.name}: {column.help}'
            values.problems.append(Problem(cause, SETTINGS.name, values.row_numbers[index], "setting"))
