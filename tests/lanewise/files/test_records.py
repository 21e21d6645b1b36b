"""The conversions lose no field, and a released format stays as it was."""

import dataclasses
import itertools
from collections.abc import Mapping
from datetime import datetime
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import pytest

from lanewise.files.formats import format_1, format_2
from lanewise.files.records.results import read_results, store_results
from lanewise.project.project import Results
from tests.support.promises import promised, shape_of


def filled(kind, numbers, choice):
    """Make a value of a type in which no field has its default. `choice` picks the member of a union."""

    def fill(each):
        return filled(each, numbers, choice)

    origin, arguments = get_origin(kind), get_args(kind)
    if origin in (Union, UnionType):
        return fill([each for each in arguments if each is not NoneType][choice])
    if origin is Literal:
        return arguments[-1]
    if origin in (dict, Mapping):
        return {fill(arguments[0]): fill(arguments[1])}
    if origin:
        return origin(fill(each) for each in arguments if each is not ...)
    if dataclasses.is_dataclass(kind) or hasattr(kind, "_fields"):
        return kind(**{name: fill(each) for name, each in get_type_hints(kind).items()})
    if kind is datetime:
        return datetime.fromordinal(next(numbers))
    return next(numbers) if kind is Any else kind(next(numbers))


@pytest.mark.parametrize("choice", [0, -1])
def test_every_field_of_a_result_is_stored(choice):
    results = filled(Results, itertools.count(2), choice)
    assert read_results(store_results(results)) == results


@pytest.mark.parametrize("choice", [0, -1])
def test_every_field_of_a_record_is_read(choice):
    record = filled(format_2.Results, itertools.count(2), choice)
    assert store_results(read_results(record)) == record


def test_format_1_is_as_it_was_released():
    released = {line for line in promised("format-1") if line.startswith("results")}
    assert set(shape_of("results", format_1.Results)) == released
