"""What later releases must keep, as lines of text. `python -m tests.support.promises` adds the new ones."""

import inspect
from pathlib import Path

import typer
from pydantic import TypeAdapter

import lanewise
from lanewise.cli.main import app
from lanewise.files.document import format_version
from lanewise.files.formats import format_2
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.settings import SETTING_COLUMNS
from lanewise.studies.catalogue import SUBJECTS, SWEEPS
from lanewise.warehouse.day.figures import day_of
from solvers.network.methods import METHODS as PLANNING_METHODS
from solvers.picking.methods import METHODS as ROUTING_METHODS
from tests.support.everything import everything
from tests.support.format_2 import everything_in_format_2
from tests.support.networks import docks_schedule
from tests.support.sites import due_at
from tests.support.table_reference import holds

FOLDER = Path(__file__).parents[1] / "lanewise" / "promised"
LAST_RELEASED_FORMAT = 1
_KINDS = {str: "text", bool: "flag", int: "number", float: "number", type(None): "null"}


def api():
    yield from lanewise.__all__
    functions = [each for each in map(vars(lanewise).get, lanewise.__all__) if inspect.isfunction(each)]
    for function in (*functions, lanewise.Project.with_tables):
        for place, each in enumerate(inspect.signature(function).parameters.values()):
            at = f" {place}" if each.kind is each.POSITIONAL_OR_KEYWORD else ""
            bare = each.replace(annotation=each.empty)
            yield f"{function.__qualname__}({bare}): {each.kind.description}{at}"
    for name, table in TABLES.items():
        yield from (f"Project.{name}[][{column.position}]: {column.field}" for column in table.columns)


def commands():
    root = typer.main.get_command(app)
    for name, command in {"lanewise": root, **root.commands}.items():
        yield name
        arguments = [each for each in command.params if not each.opts[0].startswith("-")]
        for each in command.params:
            flag = f"argument {arguments.index(each) + 1}" if each in arguments else each.opts[0]
            yield f"{name} {flag}" + (" (required)" if each.required else f" = {each.default!r}")
    yield from (f"route --method {name}" for name in ROUTING_METHODS)
    yield from (f"plan --method {name}" for name in PLANNING_METHODS)
    yield from (f"study {name}" for name in SWEEPS)


def printed():
    project = due_at(everything(), O1="07:30")
    results = project.results
    printouts = {
        "route": [results.warehouse.routings["reduced-mtz"]],
        "day": [day_of(project, results.warehouse, "reduced-mtz")],
        "plan": [results.network, results.today, docks_schedule(), everything_in_format_2().results.network],
        "study": results.studies,
    }
    for command, found in printouts.items():
        yield from (line for result in found for line in _shape(command, result.to_dict()))
    for subject in SUBJECTS.values():
        yield from (f"study.runs[].figures.{figure.name}: number" for figure in subject.figures)


def _shape(path, value):
    if isinstance(value, dict):
        for key, each in value.items():
            is_open = path.endswith((".fleet", ".owned", ".stock", ".statistics", ".overflow"))
            yield from _shape(f"{path}.{'*' if is_open else key}", each)
    elif isinstance(value, list):
        yield from (line for each in value for line in _shape(f"{path}[]", each))
    else:
        yield f"{path}: {_KINDS[type(value)]}"


def stored():
    """By the names in the file, so that a class may be renamed or moved."""
    columns = {f"tables.{name}.{each.name}": each for name, table in TABLES.items() for each in table.columns}
    for path, column in (columns | {f"settings.{n}": each for n, each in SETTING_COLUMNS.items()}).items():
        yield f"{path}: {holds(column)} = {column.format(column.default)}".removesuffix(" = ")
    yield from shape_of("results", format_2.Results)
    yield from shape_of("variants", list[format_2.Variant])


def shape_of(path, record):
    schema = TypeAdapter(record).json_schema()
    return _described(path, schema, schema["$defs"], {})


def _described(path, schema, definitions, seen):
    default = f" = {schema['default']}" if "default" in schema else ""
    if "$ref" in schema:
        if (first := seen.setdefault(schema["$ref"], path)) != path:
            yield f"{path}: like {first}"
            return
        schema = definitions[schema["$ref"].rpartition("/")[2]]
    if "anyOf" not in schema:
        yield f"{path}: {' | '.join(schema.get('enum', [schema.get('type', 'any')]))}{default}"
    required = schema.get("required", ())
    parts = [(path, each) for each in schema.get("anyOf", ())]
    parts += (
        (f"{path}.{name}{'?' * (name not in required)}", each)
        for name, each in schema.get("properties", {}).items()
    )
    parts += ((f"{path}[{place}]", each) for place, each in enumerate(schema.get("prefixItems", ())))
    parts += (
        (path + step, schema[key])
        for key, step in (("items", "[]"), ("additionalProperties", ".*"))
        if schema.get(key)
    )
    for place, part in parts:
        yield from _described(place, part, definitions, seen)


def current():
    sources = {"api": api, "commands": commands, "json": printed, f"format-{format_version()}": stored}
    return {name: set(source()) for name, source in sources.items()}


def promised(name):
    path = FOLDER / f"{name}.txt"
    return set(path.read_text(encoding="utf-8").splitlines()) if path.exists() else set()


def record(name, lines):
    (FOLDER / f"{name}.txt").write_text("\n".join(sorted(lines)) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    for name, lines in current().items():
        if not name.startswith("format"):
            record(name, lines | promised(name))
        elif format_version() > LAST_RELEASED_FORMAT:
            record(name, lines)
