"""The result of Find savings in words, and as two pages for a manager."""

from collections.abc import Iterator
from dataclasses import replace

from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.project.results.savings import FEWEST_DAYS, LEVERS, Lever, Savings, Work
from lanewise.reports.report import (
    Bars,
    Block,
    Chapter,
    Field,
    HeatMap,
    Listing,
    Report,
    Sequel,
    summary_listing,
)
from lanewise.reports.slotting import HOW_TO_MOVE, goods, step_listing, to_tick
from lanewise.warehouse.day.heat_map import traffic
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.routing.bin_sequences import SEQUENCE_STEP
from lanewise.warehouse.savings.applying import applied_with, current_savings, project_with

TITLE = "Savings in order picking"

_TO_DO = {"walking-order": "Walking order", "re-slotting": "Stock moves", "cross-aisle": "Bins to give up"}


def savings_report(project: Project, savings: Savings) -> Report:
    findings, grounds = [*_findings(savings), *cautions(project, savings)], list(basis(project, savings))
    routed = _routed_listing(savings, project.warehouse_settings.length_unit)
    title = f"Picking could save about {_roughly(savings)}" if savings.gaining else TITLE
    chapters = [
        Chapter(title, [*findings, *_limits(savings)], [_bars(savings), *_lever_listings(savings)]),
        Sequel("How the figures were worked out", grounds, [routed, *_traffic_map(project, savings)]),
    ]
    listings = [_figures_listing(savings), summary_listing([*findings, *grounds]), routed]
    to_do = [_to_do_listing(project, lever) for lever in savings.levers if to_do_title(lever)]
    return Report(TITLE, [*listings, *to_do], chapters)


def to_do_title(lever: Lever) -> str:
    """The title of the list that somebody has to work through for a lever, or blank if it has none."""
    return _TO_DO.get(lever.name, "") if lever.gain else ""


def to_do_report(project: Project, lever: Lever) -> Report:
    title, listing = to_do_title(lever), _to_do_listing(project, lever)
    lead = [f"{lever.takes}.", *([HOW_TO_MOVE] if lever.name == "re-slotting" else [])]
    return Report(title, [listing], [Chapter(title, lead, [to_tick(listing)])])


def amounts(savings: Savings, seconds: float) -> list[str]:
    """Write seconds of work as money and hours a year, as far as those are known."""
    hours, money = savings.hours_a_year(seconds), savings.money_a_year(seconds)
    texts = [] if money is None else [wording.money(money, savings.rates.currency, beside=1000)]
    return texts if hours is None else [*texts, f"{wording.amount(hours, 0 if hours >= 10 else 1)} h"]


def yearly(savings: Savings, seconds: float) -> str:
    """Write seconds of work as "1,200 h a year, worth €33,600", or return blank if no year is known."""
    *money, hours = amounts(savings, seconds) or [""]
    return hours and ", worth ".join([f"{hours} a year", *money])


def why_no_year(savings: Savings) -> str:
    """Say what a year's figures lack, or return blank if they are known."""
    days = savings.history.days
    cause = f"The orders cover only {wording.count(days, 'day')}" if days else "The orders have no dates"
    needed = {"orders per day": savings.orders_per_day, "working days": savings.working_days}
    lacking = " and the ".join(name for name, known in needed.items() if not known)
    return lacking and f"{cause}, so there is no figure for a year until you give the {lacking}."


def receipt(project: Project, lever: Lever) -> str:
    """Say what applying a lever of the current savings does, and what Route gives then."""
    savings = current_savings(project)
    assert savings
    assert lever.gain
    titles = ", ".join(wording.mid_sentence(each.title) for each in applied_with(savings, lever))
    if savings.history.judged < savings.history.orders:
        return f"Applied {titles}. Route in Picking plans all the orders."
    length = wording.distance(lever.gain.work.length, project.warehouse_settings.length_unit)
    return f"Applied {titles}. Picking has the plan, which walks {length}."


def cautions(project: Project, savings: Savings) -> Iterator[str]:
    is_assumed = project.todays_cart_orders == 1 and not project.today_settings.today_cart_orders
    if is_assumed and any(lever.name == "carts" for lever in savings.gaining):
        yield "It is assumed that no orders share a cart today. If they do, far less is saved."
    if len(savings.levers) < len(LEVERS):
        yield f"Stopped after {len(savings.levers)} of the {len(LEVERS)} levers."
    yield from savings.notes


def basis(project: Project, savings: Savings) -> Iterator[str]:
    history, rates, settings = savings.history, savings.rates, project.warehouse_settings
    orders = wording.count(history.orders, "order")
    if history.days > 1:
        orders += f" on {history.days:,} days, from {history.first_day} to {history.last_day}"
    yield f"The figures come from routing your own {orders}."
    if savings.orders_per_day and savings.working_days:
        daily, days = (
            "as stated" if each else "by the dates" for each in (rates.orders_per_day, rates.working_days)
        )
        yield (
            f"A year is {wording.amount(savings.orders_per_day, 0)} orders a day"
            f"{'' if daily == days else f', {daily},'} on {savings.working_days} working days, {days}."
        )
    if history.days >= FEWEST_DAYS and not rates.orders_per_day:
        yield "Seasons are not allowed for: if those days were a peak or a lull, the year is off too."
    cost = "" if rates.hourly_cost is None else wording.money(rates.hourly_cost, rates.currency)
    yield (
        f"Work is walking at {wording.amount(settings.walking_speed)} {settings.length_unit}/s, "
        f"{wording.amount(settings.pick_seconds)} s for a pick and {wording.amount(settings.tour_seconds)} s "
        f"for setting up a tour{cost and f', at {cost} an hour'}. What the levers cost is not counted."
    )


def verdict(savings: Savings) -> str:
    if not savings.gaining:
        return "No lever was found that saves work."
    saved = savings.seconds_saved()
    year = yearly(savings, saved)
    levers = wording.count(len(savings.gaining), "lever")
    return f"{levers} would save {wording.percent(savings.share(saved))} of the work{year and f': {year}'}."


def headline(savings: Savings) -> str:
    """The saving of all levers in the best terms that are known: money, hours or a share."""
    saved = savings.seconds_saved()
    year = amounts(savings, saved)
    return f"{year[0]} a year" if year else f"{wording.percent(savings.share(saved))} of the work"


def _roughly(savings: Savings) -> str:
    """The headline with two digits, since no forecast is good to the last coin."""
    saved = savings.seconds_saved()
    hours, money = savings.hours_a_year(saved), savings.money_a_year(saved)
    if hours is None:
        return headline(savings)
    rough = float(f"{hours if money is None else money:.2g}")
    sum_ = f"{wording.amount(rough)} h" if money is None else wording.money(rough, savings.rates.currency)
    return f"{sum_} a year"


def _limits(savings: Savings) -> Iterator[str]:
    """Say what somebody who reads only the first page must know."""
    history = savings.history
    if savings.gaining:
        days = f" on {wording.count(history.days, 'day')}" if history.days else ""
        orders = wording.count(history.orders, "order")
        yield f"This rests on {orders}{days}, and leaves out what the levers cost to bring in."


def _lever_listings(savings: Savings) -> Iterator[Listing]:
    """List what each lever takes and saves, with no column for what is unknown, and then the idle ones."""

    def cells(seconds: float) -> list[str]:
        return [wording.percent(savings.share(seconds)), *amounts(savings, seconds)[::-1]]

    if rows := [[each.title, each.takes, *cells(savings.seconds_saved(each))] for each in savings.gaining]:
        total = cells(savings.seconds_saved())
        figures = [Field(each, "number") for each in ("Saves", "Hours a year", "Money a year")[: len(total)]]
        fields = [Field("Lever"), Field("What it takes"), *figures]
        yield Listing(
            "What each lever saves, on top of those above it", fields, [*rows, ["Together", "", *total]]
        )
    if idle := [[lever.title, lever.takes] for lever in savings.levers if not lever.gain]:
        yield Listing("Levers that are not counted", [Field("Lever"), Field("Why")], idle)


def _findings(savings: Savings) -> Iterator[str]:
    today = yearly(savings, savings.today.seconds)
    yield f"Today's way is {savings.todays_way}{today and f'. It takes {today}'}."
    yield verdict(savings)
    if not savings.has_year:
        yield why_no_year(savings)
    if len(savings.gaining) > 1:
        best = max(savings.gaining, key=savings.seconds_saved)
        yield f"The largest step: {wording.mid_sentence(best.takes)}."


def _bars(savings: Savings) -> Bars:
    left = {"Today": savings.today.seconds}
    left |= {f"+ {lever.title}": savings.seconds_left(lever) for lever in savings.gaining}
    if not savings.has_year:
        shares = {name: savings.share(seconds) for name, seconds in left.items()}
        return Bars(Field("Work", "share"), shares, "The work that is left")
    hours = {name: round(savings.hours_a_year(seconds) or 0) for name, seconds in left.items()}
    return Bars(Field("Hours", "number"), hours, "Hours of work a year")


def _figures_listing(savings: Savings) -> Listing:
    """A workbook gets numbers where the page has words."""

    def row(lever: Lever) -> list[str | float | None]:
        saved = savings.seconds_saved(lever)
        year = savings.hours_a_year(saved), savings.money_a_year(saved)
        return [lever.title, lever.takes, savings.share(saved), *year, lever.remark]

    money = Field(wording.with_unit("Money a year", savings.rates.currency), "money")
    figures = Field("Saves", "share"), Field("Hours a year", "mean"), money
    fields = [Field("Lever"), Field("What it takes"), *figures, Field("Remark")]
    return Listing("Levers", fields, list(map(row, savings.levers)))


def _routed_listing(savings: Savings, unit: str) -> Listing:
    def row(name: str, work: Work, remark: str = "") -> list[str | float]:
        return [name, round(work.length), work.seconds / 3600, remark]

    rows = [row(f"+ {each.title}", each.gain.work, each.remark) for each in savings.levers if each.gain]
    walking = Field(wording.with_unit("Walking", unit), "number")
    fields = [Field("Step"), walking, Field("Hours", "mean"), Field("Remark")]
    title = f"The {wording.count(savings.history.judged, 'order')}, routed after each step"
    return Listing(title, fields, [row("Today", savings.today), *rows])


def _traffic_map(project: Project, savings: Savings) -> Iterator[Block]:
    """Several storeys would not fit the page."""
    if savings.gaining and len(floor_of(project).walkways.storeys) == 1:
        last, title = savings.gaining[-1], "Aisle traffic after the last step"
        assert last.gain
        plan = last.gain.plan
        yield HeatMap(
            floor_of(project_with(project, last)), lambda on: replace(traffic(on, plan), title=title)
        )


def _to_do_listing(project: Project, lever: Lever) -> Listing:
    assert lever.gain
    change = lever.gain.change
    if change.advice:
        return step_listing(change.advice, project.warehouse_settings.length_unit)
    if change.sequence:
        rows = [(code, SEQUENCE_STEP * place) for place, code in enumerate(change.sequence, 1)]
        return Listing(to_do_title(lever), [Field("Location"), Field("Sequence", "number")], rows)
    moves = {move.source: (goods(move.skus), move.target) for move in change.moves}
    lost = [(code, *moves.get(code, ("", ""))) for code in change.lost_bins]
    return Listing(to_do_title(lever), [Field("Location"), Field("SKU"), Field("To")], lost)
