"""The studies and variants that a project keeps. Each edit takes a project and returns the edited one."""

from dataclasses import replace
from itertools import filterfalse
from typing import TypeVar

from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.results.studies import Study, Variant
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.network_settings import NetworkSettings
from lanewise.project.tables.schema import Part
from lanewise.project.tables.settings import Setting
from lanewise.studies.snapshots import restored, snapshot

CURRENT = "As it is now"
"""This name stands for the project itself among its variants."""

Named = TypeVar("Named", bound=Study | Variant)


def with_study(project: Project, study: Study) -> Project:
    """Keep a study as the last one, in place of any earlier study of its name."""
    return replace(project, results=replace(project.results, studies=_put(project.results.studies, study)))


def with_studies_of(project: Project, other: Project) -> Project:
    """Take over the studies of `other`. Each holds its own input, so it suits any state of the project."""
    if project.results.studies is other.results.studies:
        return project
    return replace(project, results=replace(project.results, studies=other.results.studies))


def is_outdated(study: Study, project: Project) -> bool:
    return project.differs(restored(study.basis), study.part)


def keep_variant(project: Project, name: str, content: Project) -> Project:
    """Keep the tables of `content` under a name, in place of any variant that has it."""
    if name.strip() in ("", CURRENT):
        raise InputError("Give the variant a name of its own.")
    return replace(project, variants=_put(project.variants, Variant(name.strip(), snapshot(content))))


def delete_variant(project: Project, name: str) -> Project:
    return replace(project, variants=tuple(each for each in project.variants if each.name != name))


def restore_variant(project: Project, name: str, part: Part) -> Project:
    """Go back to a variant in one part, and leave the other. The drawing goes with the warehouse."""
    variant, is_network = variant_named(project, name), part == "network"

    def comes_back(setting: Setting) -> bool:
        return (setting.setting in NetworkSettings._fields) == is_network

    tables = {
        each: variant.rows(table) for each, table in TABLES.items() if (table.part == "network") == is_network
    }
    tables["settings"] = (*filterfalse(comes_back, project.settings), *filter(comes_back, variant.settings))
    return project.with_tables(**tables)


def variant_named(project: Project, name: str) -> Project:
    if name == CURRENT:
        return project
    for variant in project.variants:
        if variant.name == name:
            return _tables_of(variant)
    known = ", ".join(f'"{variant.name}"' for variant in project.variants) or "none"
    raise InputError(f'There is no variant "{name}". This project has {known}.')


def _tables_of(variant: Variant) -> Project:
    try:
        return restored(variant.tables)
    except InputError as error:
        raise InputError(f'The variant "{variant.name}" is damaged ({error}).') from None


def _put(kept: tuple[Named, ...], new: Named) -> tuple[Named, ...]:
    return (*(each for each in kept if each.name != new.name), new)
