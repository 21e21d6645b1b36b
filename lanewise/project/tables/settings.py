"""The settings table: stored as rows of text, and read as one typed record for each part."""

from collections.abc import Collection
from typing import Annotated, Any, Literal, NamedTuple, TypeVar

from lanewise.project.tables.cells import NUMBER, WHOLE, choice
from lanewise.project.tables.moments import WEEK, Moment, has_time_of_day
from lanewise.project.tables.network_settings import NetworkSettings, RateSettings
from lanewise.project.tables.schema import Column, Table, columns_of
from lanewise.project.tables.warehouse_settings import DaySettings, TodaySettings, WarehouseSettings

_DISTANCE_UNIT = choice(
    dict.fromkeys(["km", "kilometres", "kilometers"], "km") | dict.fromkeys(["mi", "miles", "mile"], "mi")
)

DistanceUnit = Literal["km", "mi"]
KILOMETRES: dict[DistanceUnit, float] = {"km": 1.0, "mi": 1.609344}
"""The length of each unit of distance."""


class Setting(NamedTuple):
    setting: Annotated[str, Column("The name of the setting.", required=True, code="setting")] = ""
    value: Annotated[str, Column("Blank for its default.")] = ""


class ReportSettings(NamedTuple):
    """These settings say how results are reported, and so leave them up to date."""

    currency: Annotated[
        str, Column("The sign or code of all money, such as € or CHF. It converts nothing.")
    ] = ""
    distance_unit: Annotated[
        DistanceUnit,
        Column(
            "The unit of the lanes' distances, and of rates by distance.", _DISTANCE_UNIT, label="Distances"
        ),
    ] = "km"
    co2_factor: Annotated[
        float | None,
        Column(
            "Kilograms for each km or mile that it drives; blank for no report of CO2.",
            NUMBER,
            at_least=0,
            label="CO2 of a truck",
            unit="kg/{distance}",
        ),
    ] = None
    hourly_cost: Annotated[
        float | None,
        Column(
            "What an hour of a picker costs, to put savings into money; blank for none.",
            NUMBER,
            at_least=0,
            unit="{money}",
        ),
    ] = None
    orders_per_day: Annotated[
        float | None,
        Column(
            "The orders of a working day, for the savings in a year; blank to go by the dates.",
            NUMBER,
            above=0,
        ),
    ] = None
    working_days: Annotated[
        int | None,
        Column(
            "The working days in a year, for the savings in a year; blank to go by the dates.",
            WHOLE,
            at_least=1,
            at_most=366,
            label="Days per year",
        ),
    ] = None


SETTINGS = Table("settings", Setting, defines="setting")
SETTING_COLUMNS = {
    column.name: column
    for record in (
        WarehouseSettings,
        DaySettings,
        TodaySettings,
        NetworkSettings,
        ReportSettings,
        RateSettings,
    )
    for column in columns_of(record)
}

Record = TypeVar(
    "Record", WarehouseSettings, DaySettings, TodaySettings, NetworkSettings, ReportSettings, RateSettings
)


def read_settings(rows: tuple[Setting, ...], record: type[Record]) -> Record:
    """The typed settings. A value that cannot be used gives the default here, and an error in the checks."""
    values: dict[str, Any] = {}
    for name, text in rows:
        if name in record._fields and not SETTING_COLUMNS[name].text_fault(text):
            values[name] = SETTING_COLUMNS[name].parse(text)
    return record(**values)


def read_network_settings(rows: tuple[Setting, ...], moments: Collection[Moment]) -> NetworkSettings:
    """The typed settings, with the period that the shipments' `moments` imply if `intervals` is blank.

    Days and dates imply a week. Times of day imply that it wraps around, and that its intervals are hours.
    """
    settings = read_settings(rows, NetworkSettings)
    given = {name for name, text in rows if text.strip()}
    if "intervals" in given or not any(isinstance(moment, str) for moment in moments):
        return settings
    has_times = any(map(has_time_of_day, moments))
    minutes = settings.interval_minutes or (60 if has_times else None)
    if minutes is None or WEEK % minutes:
        return settings
    wraps = settings.wrap_around if "wrap_around" in given else has_times
    return settings._replace(intervals=WEEK // minutes, interval_minutes=minutes, wrap_around=wraps)
