"""Match a file's headers to a table's columns. The commands, the import dialog and pasting all guess here."""

from collections.abc import Sequence

from lanewise.files.tables import competing_headers, header_words, helper_columns, unknown_columns
from lanewise.files.tables.column_map import Doubt, Match, without_double_counts
from lanewise.files.tables.competing_headers import Verdict
from lanewise.files.tables.grid import Grid
from lanewise.files.tables.headers import exact_key, header_key, is_one_of, keys_of
from lanewise.files.tables.known_exports import KNOWN_EXPORTS, Export
from lanewise.files.tables.totals import number_in
from lanewise.files.tables.unit_names import split_unit, unit_of
from lanewise.files.tables.units import dimensions_of
from lanewise.project.project import Project
from lanewise.project.tables import aliases
from lanewise.project.tables.catalogue import DEFINED_IN
from lanewise.project.tables.cells import MOMENT, NUMBER, TEXT
from lanewise.project.tables.schema import Column, Table
from lanewise.project.tables.warehouse import LOCATIONS, ORDERS, STOCK
from lanewise.project.wording import listed

_STYLES = ("style", "reference")
"""A code under one of these headers says nothing of the size."""
_MOST_SITES = 50
_DEDUCTIONS = ("shipped", "reserved")
_DATE_OF_RULE = {"fefo": "expiry", "fifo": "received"}


def recognise_export(grid: Grid, table: Table | None = None) -> Export | None:
    """Find the known export with these headers. A list of bins serves for a layout too."""
    keys = set(map(exact_key, grid.columns))
    wanted = LOCATIONS if table and table.name == "layout" else table
    for export in KNOWN_EXPORTS:
        is_marked = all(keys.intersection(map(exact_key, mark.split("|"))) for mark in export.marks)
        if is_marked and wanted in (None, export.table):
            return export
    return None


def candidates(grid: Grid, column: Column) -> list[str]:
    """List the headers that could mean this column, the likeliest first."""
    keys, ranks = keys_of(column), {}
    for header in grid.columns:
        key = header_key(header)
        if key not in keys and column.kind.numeric:
            stem, unit = split_unit(header)
            key = stem if unit and unit.dimension in dimensions_of(column) else key
        if key in keys and not (column.name in _DEDUCTIONS and header_words.names_share_or_value(header)):
            ranks[header] = keys.index(key)
    return sorted(ranks, key=ranks.__getitem__)


def known_codes(project: Project, code: str) -> set[str]:
    """Collect the project's codes of one kind. SKUs need no table of their own, so their uses count too."""
    if code not in DEFINED_IN:
        return set()
    home = DEFINED_IN[code]
    known = set(project.values(home, home.columns[0]))
    if code == "sku":
        known.update(*(project.values(table, table.column("sku")) for table in (STOCK, ORDERS)))
    return known - {""}


def match_columns(grid: Grid, table: Table, project: Project) -> Match:
    """Guess by the known exports, then by the usual headers, and then by the cells."""
    matcher = _Matcher(grid, table, project)
    usual = [column for column in table.columns if column not in _extras(table)]
    matcher.match_export(usual)
    for column in usual:
        matcher.match_header(column)
    for column in usual:
        matcher.match_known_codes(column)
    matcher.move_durations_to_hours()
    matcher.join_style_and_size()
    matcher.match_helpers()
    matcher.match_batch_of_lots()
    matcher.match_by_words()
    matcher.question_what_is_missing()
    matcher.offer_release()
    sources = without_double_counts(matcher.sources)
    return Match(table, sources, matcher.doubts, matcher.remarks, matcher.export)


def _extras(table: Table) -> list[Column]:
    """A warehouse's advanced columns get only the headers that are left over, and only if the cells fit."""
    return [column for column in table.columns if column.advanced and table.part == "warehouse"]


class _Matcher:
    def __init__(self, grid: Grid, table: Table, project: Project) -> None:
        self._grid, self._table, self._project = grid, table, project
        self.export = recognise_export(grid, table)
        self.sources: dict[str, tuple[str, ...]] = {}
        self.doubts: dict[str, Doubt] = {}
        self.remarks: dict[str, str] = {}

    def match_export(self, columns: Sequence[Column]) -> None:
        """Of the export's headers for a column, take the first that holds more than blanks and zeros."""
        by_key = {exact_key(header): header for header in reversed(self._unused())}
        for column in columns:
            named = self.export.columns.get(column.name, ()) if self.export else ()
            if present := [by_key[key] for key in map(exact_key, named) if key in by_key]:
                self.sources[column.name] = (next(filter(self._says_something, present), present[0]),)

    def match_header(self, column: Column) -> None:
        if not self._is_open(column):
            return
        others = {header_key(each.name) for each in self._table.columns if each is not column}
        unused = set(self._unused())
        headers = [each for each in candidates(self._grid, column) if each in unused]
        headers = [each for each in headers if header_key(each) not in others]
        if len(headers) > 1:
            headers = [each for each in headers if not self._grid.is_blank(each)] or headers[:1]
        if len(headers) > 1 and column.kind is NUMBER:  # "Units" may hold EA, and "Stock" yes or no.
            headers = [each for each in headers if self._holds_a_number(each)] or headers[:1]
        if len(headers) > 1:
            self._adopt(column, self._choose(column, headers))
        elif headers:
            self.sources[column.name] = (headers[0],)

    def match_known_codes(self, column: Column) -> None:
        """Under a header in any language, the one column that holds the project's bins is the location."""
        if not column.code or not self._is_open(column):
            return
        named = {header for extra in _extras(self._table) for header in candidates(self._grid, extra)}
        unused = [header for header in self._unused() if header not in named]
        if column.code == "location":
            unused = [header for header in unused if not unknown_columns.is_destination(header)]
        known = known_codes(self._project, column.code) if unused else set()
        if known and len(found := unknown_columns.columns_of_codes(self._grid, unused, known)) == 1:
            remark = f'{column.name} is read from "{found[0]}", as that holds known codes'
            self._adopt(column, Verdict((found[0],), remark))

    def move_durations_to_hours(self) -> None:
        """Read "Truck time (hours)" as truck_hours, since truck_time counts intervals."""
        for column in self._table.columns:
            if not column.instead_of or column.instead_of not in self.sources:
                continue
            [header] = self.sources[column.instead_of]
            unit = unit_of(header, self._table.column(column.instead_of))
            is_duration = (unit and unit.dimension == "time") or competing_headers.is_clock_times(
                self._grid, header
            )
            if is_duration and self._is_open(column):
                self.sources[column.name] = self.sources.pop(column.instead_of)
            elif not unit and header_key(header) != header_key(column.instead_of):
                del self.sources[column.instead_of]
                cause = f'"{header}" names no unit; if it counts intervals, choose it as {column.instead_of}'
                if self._is_open(column):
                    self.doubts[column.name] = Doubt(cause, [header])

    def join_style_and_size(self) -> None:
        sizes = [header for header in self._unused() if header_key(header) == "size"]
        if sizes and "sku" in self.sources and header_key(self.sources["sku"][0]) in _STYLES:
            style = self.sources["sku"][0]
            joined = (style, sizes[0])
            if known_codes(self._project, "sku").isdisjoint(self._grid.sample(style)):
                remark = f'sku is made of "{style}" and "{sizes[0]}", joined by a dash'
                self._adopt(self._table.column("sku"), Verdict(joined, remark))

    def match_helpers(self) -> None:
        helpers = (*_extras(self._table), *helper_columns.helper_columns(self._table))
        self.match_export(helpers)
        for column in filter(self._is_open, helpers):
            unused = self._unused()
            headers = [each for each in candidates(self._grid, column) if each in unused]
            if fitting := [each for each in headers if self._suits_helper(column, each)]:
                self.sources[column.name] = (fitting[0],)

    def match_batch_of_lots(self) -> None:
        """An order's "Batch" may be the orders that are picked together, unless it names the stock's lots."""
        if self._table is not ORDERS or not self._is_open(ORDERS.column("lot")):
            return
        lots = set(self._project.values(STOCK, STOCK.column("lot"))) - {""}
        named = [each for each in candidates(self._grid, STOCK.column("lot")) if each in self._unused()]
        for header in filter(self._says_something, named if lots else ()):
            if unknown_columns.columns_of_codes(self._grid, [header], lots):
                remark = f'lot is read from "{header}", as that holds lots of the stock'
                self._adopt(ORDERS.column("lot"), Verdict((header,), remark))
                return
            self.remarks["lot"] = f'"{header}" is not used; choose it as lot if it names the lots to pick'

    def match_by_words(self) -> None:
        """Find under unlisted headers the columns without which the wrong units would be picked."""
        if self._table is STOCK:
            self._match_date(STOCK.column("expiry"))
            self._match_deduction(STOCK.column("reserved"))
        elif self._table is ORDERS and not self.export:
            self._match_date(ORDERS.column("due"))
            self._match_deduction(helper_columns.SHIPPED)

    def _match_date(self, column: Column) -> None:
        if not self._is_open(column):
            return
        named = [header for header in self._unused() if header_words.names_date(header, column.name)]
        if found := unknown_columns.columns_of_dates(self._grid, named):
            verdict = self._choose(column, found)
            remark = f'{column.name} is read from "{(verdict.headers or found)[0]}"'
            self._adopt(column, verdict._replace(remark=verdict.remark or remark))

    def _match_deduction(self, column: Column) -> None:
        """Take the one column that clearly counts what is shipped or reserved, and point out any other."""
        quantity = self.sources.get("quantity", ())
        is_net = column.name not in without_double_counts({"quantity": quantity, column.name: ()})
        if self.export or not quantity or is_net or not self._is_open(column):
            return
        named = [
            header
            for header in self._unused()
            if header_words.mentions(header, column.name) and not unknown_columns.names_what_is_open(header)
        ]
        counts = list(filter(self._says_something, unknown_columns.columns_of_counts(self._grid, named)))
        clear = [
            each for each in counts if header_words.names_count(each, column.name) and not self._is_flag(each)
        ]
        if len(clear) == 1:
            self.sources[column.name] = (clear[0],)
        elif clear:
            cause = f"{column.name} could be {listed(clear, 'or')}"
            self.doubts[column.name] = Doubt(cause, clear, "nothing taken off the quantity")
        elif unclear := list(filter(unknown_columns.may_name_a_count, counts)):
            self.remarks[column.name] = (
                f"what stands under {listed(unclear, 'or')} is not taken off the quantity"
            )

    def _is_flag(self, header: str) -> bool:
        """Tell whether a column may say yes or no by 1 and 0."""
        return not header_words.says_it_counts(header) and set(self._grid.sample(header)) <= {"0", "1"}

    def question_what_is_missing(self) -> None:
        """Ask before a default stands in for a column that the file may well have under another name."""
        if self._table in (ORDERS, STOCK) and "quantity" not in self.doubts:
            self._question_quantity(unknown_columns.columns_of_counts(self._grid, self._unused()))
        rule = self._project.warehouse_settings.stock_rule
        name = _DATE_OF_RULE.get(rule) if self._table is STOCK else None
        is_lacking = name and self._is_open(self._table.column(name))
        if name and is_lacking and (found := unknown_columns.columns_of_dates(self._grid, self._unused())):
            cause = f"{rule} needs the column {name}, which could be {listed(found, 'or')}"
            self.doubts[name] = Doubt(cause, found, "stock without such dates")

    def offer_release(self) -> None:
        """Point out the dates of orders that have no other, since many days would else be picked as one."""
        if (
            self._table is not ORDERS
            or self.export
            or not all(self._is_open(ORDERS.column(n)) for n in ("release", "due"))
        ):
            return
        for header in unknown_columns.columns_of_dates(self._grid, self._unused()):
            if len(set(self._grid.texts(header)) - {""}) > 1:
                self.remarks["release"] = (
                    f'"{header}" is not used, so all days are picked as one; '
                    "choose it as release to plan each day on its own"
                )
                return

    def _question_quantity(self, numbers: Sequence[str]) -> None:
        counts = list(filter(unknown_columns.may_name_a_count, numbers))
        without = "one piece on each line" if self._table is ORDERS else "enough of everything"
        if "quantity" in self.sources:
            self._point_out_held_back(counts)
            question = self._question_open_quantity if self._table is ORDERS else self._question_sku_totals
            question(counts)
        elif counts:
            cause = f"no header is known as the quantity, which could be {listed(counts, 'or')}"
            self.doubts["quantity"] = Doubt(cause, counts, without)
        elif numbers:
            self.remarks["quantity"] = (
                f"{listed(numbers, 'or')} is not taken for a quantity, which means {without}"
            )

    def _point_out_held_back(self, counts: Sequence[str]) -> None:
        held_back = filter(unknown_columns.names_what_is_held_back, counts)
        if found := list(filter(self._says_something, held_back)):
            self.remarks["held back"] = (
                f"what stands under {listed(found, 'or')} is not taken off the quantity"
            )

    def _question_open_quantity(self, counts: Sequence[str]) -> None:
        header = self.sources["quantity"][0]
        if competing_headers.is_outstanding(header) or "shipped" in self.sources or self.export:
            return
        still_open = filter(unknown_columns.names_what_is_open, counts)
        if found := [each for each in still_open if not competing_headers.agree(self._grid, each, header)]:
            del self.sources["quantity"]
            self._adopt(self._table.column("quantity"), Verdict(in_doubt=(*found, header)))

    def _question_sku_totals(self, counts: Sequence[str]) -> None:
        header = self.sources["quantity"][0]
        if header == "quantity" or not competing_headers.repeats_for_each_sku(
            self._grid, header, skus := self._skus()
        ):
            return
        suspicion = f'"{header}" is the same in all bins of a SKU, so it may be the SKU\'s total'
        if parts := [
            each for each in counts if competing_headers.is_total_of_sku(self._grid, header, skus, [each])
        ]:
            del self.sources["quantity"]
            cause = f"{suspicion}, and the bin's own quantity {listed(parts, 'or')}"
            self.doubts["quantity"] = Doubt(cause, [*parts, header])
        else:
            self.remarks["quantity"] = f"{suspicion} and count several times"

    def _choose(self, column: Column, headers: list[str]) -> Verdict:
        if column.kind is TEXT:
            return competing_headers.choose_code(
                self._grid, column, headers, known_codes(self._project, column.code)
            )
        verdict = competing_headers.choose_value(self._grid, column, headers, self._skus())
        gross = [header for header in verdict.in_doubt if not is_one_of(header, aliases.AVAILABLE)]
        if len(gross) == 1 and self._table is STOCK and candidates(self._grid, STOCK.column("reserved")):
            return Verdict((gross[0],))  # With the reservations, this gives what is available.
        return verdict

    def _adopt(self, column: Column, verdict: Verdict) -> None:
        if verdict.in_doubt:
            cause = f"{column.name} could be {listed(verdict.in_doubt, 'or')}, which differ"
            self.doubts[column.name] = Doubt(cause, verdict.in_doubt)
            return
        self.sources[column.name] = verdict.headers
        if verdict.remark:
            self.remarks[column.name] = verdict.remark

    def _suits_helper(self, column: Column, header: str) -> bool:
        sample = set(self._grid.sample(header))
        if column.name == "site":
            return len(sample) <= _MOST_SITES and sample.isdisjoint(known_codes(self._project, "location"))
        if column.advanced and column.name != "unit":
            return self._suits_extra(column, header, sample)
        if column is helper_columns.PICK_FACE:
            return not any(map(column.text_fault, sample))
        if column is helper_columns.WEIGHT_UNIT:
            return any(
                not unit_of(each, self._table.column("weight")) for each in self.sources.get("weight", ())
            )
        if column.name == "unit" and self._is_base_unit(header):
            return False
        if column.name == "unit" and self._project.packs:
            return True
        if column.kind.numeric and any(number_in(text) is None for text in sample):
            return False
        if column is helper_columns.PACK_SIZE:
            units = [
                unit_of(each, self._table.column("quantity")) for each in self.sources.get("quantity", ())
            ]
            counts_packs = "unit" in self.sources or any(unit and unit.dimension == "pack" for unit in units)
            return counts_packs or is_one_of(header, aliases.CONVERSION_FACTOR)
        return "quantity" in self.sources or "quantity" in self.doubts

    def _suits_extra(self, column: Column, header: str, sample: set[str]) -> bool:
        """Under the column's own name a faulty cell is an error. Another header may mean something else."""
        if header == column.name or column.kind is TEXT:
            return True
        if column.kind is MOMENT:
            return bool(unknown_columns.columns_of_dates(self._grid, [header]))
        if faults := sorted(filter(None, map(column.text_fault, sample))):
            self.remarks[column.name] = f'"{header}" is not used, as {faults[0]}'
        return not faults

    def _is_open(self, column: Column) -> bool:
        is_ruled_out = self.export is not None and self.export.columns.get(column.name) == ()
        return not (is_ruled_out or column.name in self.sources or column.name in self.doubts)

    def _unused(self) -> list[str]:
        used = {header for headers in self.sources.values() for header in headers}
        used.update(*(doubt.headers for doubt in self.doubts.values()))
        return [header for header in self._grid.columns if header not in used]

    def _is_base_unit(self, header: str) -> bool:
        """Tell whether the file itself says that its stock is counted in these very units."""
        base_units = (each for each in self._grid.columns if is_one_of(each, helper_columns.BASE_UNIT))
        return any(competing_headers.agree(self._grid, each, header) for each in base_units)

    def _holds_a_number(self, header: str) -> bool:
        return any(number_in(text) is not None for text in self._grid.texts(header))

    def _says_something(self, header: str) -> bool:
        return any(number_in(text) != 0 for text in self._grid.texts(header) if text)

    def _skus(self) -> list[str]:
        """List the SKU of each row of a stock list, and nothing for other tables."""
        is_known = self._table is STOCK and "sku" in self.sources
        return self._grid.texts(self.sources["sku"][0]) if is_known else []
