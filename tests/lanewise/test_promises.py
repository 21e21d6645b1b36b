"""The API, the commands, their JSON and the project file are promised to every later release."""

import re
from pathlib import Path

import pytest

import lanewise
from lanewise.files.document import format_version
from tests.support.everything import everything
from tests.support.promises import current, promised

DOCS = Path(__file__).parents[2] / "docs"
CURRENT = current()
ATTRIBUTES = {
    "Routing": "method length lower_bound status batched tours shortages to_dict",
    "Tour": "orders stops walk length lower_bound status seconds",
    "Stop": "order sku location quantity reached_at tote",
    "Shortage": "order sku quantity reason",
    "Schedule": "method cost lower_bound gap status seconds intervals trucks fleet on_the_road trips flows "
    "left_out to_dict cut_short interval_minutes hires",
    "Cost": "total fleet driving express holding handling",
    "Trip": "origin destination depart arrive trucks cost type",
    "Flow": "shipment origin destination depart arrive mode volume weight",
    "Problem": "table row column cause severity",
}


def words_in(*pages):
    return set(re.findall(r"[\w-]+", " ".join((DOCS / page).read_text(encoding="utf-8") for page in pages)))


@pytest.mark.parametrize("name", ["api", "commands", "json"])
def test_nothing_is_taken_back_and_nothing_is_added_unawares(name):
    assert not promised(name) - CURRENT[name], "This breaks a promise."
    assert not CURRENT[name] - promised(name), "To promise this for ever: `python -m tests.support.promises`."


def test_a_change_to_what_is_stored_raises_the_version():
    name = f"format-{format_version()}"
    assert CURRENT[name] == promised(name), "See 'Changing the format' in docs/project-file.md."


@pytest.mark.parametrize("name", ATTRIBUTES)
def test_the_values_have_what_the_manual_says(name):
    schedule, [routing] = everything().results.network, everything().results.warehouse.routings.values()
    values = [routing, *routing.tours, *routing.tours[0].stops, *routing.shortages, lanewise.Problem("")]
    values += [schedule, schedule.cost, *schedule.trips, *schedule.flows]
    value = next(each for each in values if type(each) is getattr(lanewise, name))
    [row] = re.findall(rf"^\| `{name}` \|(.*)", (DOCS / "api.md").read_text(encoding="utf-8"), re.MULTILINE)
    for attribute in ATTRIBUTES[name].split():
        assert hasattr(value, attribute)
        assert re.search(rf"`{attribute}[`(]", row)


def test_the_manual_names_every_function_flag_and_stored_field():
    assert set(lanewise.__all__) <= words_in("api.md")
    assert set(re.findall(r"--[\w-]+", " ".join(CURRENT["commands"]))) <= words_in("commands.md")
    stored = (line.partition(":")[0] for line in CURRENT[f"format-{format_version()}"])
    fields = set(re.findall(r"\w{2,}", " ".join(path for path in stored if path.startswith("results"))))
    assert fields <= words_in("project-file.md")
