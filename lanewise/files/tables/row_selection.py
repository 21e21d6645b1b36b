"""Complete the rows of another system's file, and leave out those that are nothing to pick."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, compress

from lanewise.files.spreadsheets.answers import ALL_SITES, AmbiguityError, Answers
from lanewise.files.tables.column_map import Match
from lanewise.files.tables.grid import Grid
from lanewise.files.tables.headers import exact_key
from lanewise.files.tables.known_exports import Skip
from lanewise.files.tables.matching import known_codes
from lanewise.files.tables.wide_stock import SKU
from lanewise.project import wording
from lanewise.project.problems import InputError, Problem
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import LOCATIONS, ORDERS, STOCK

_ORDER_FIELDS = ("due", "release", "priority", "site")
_STATUS_HEADER = re.compile(r"status|state|type$|action|aktion|statut|etat|estado|blocked|gesperrt")
_NOT_TO_PICK = re.compile(
    r"shipped|delivered|fulfilled|completed?|closed|done|picked|cancell?ed|refunded|place|put|blocked"
    r"|quarantined?|damaged|(on )?hold|storniert|versendet|geliefert|erledigt|gesperrt|einlagerung"
    r"|annulée?|expédiée?|livrée?|bloqué|cancelado|enviado|entregado|bloqueado|geannuleerd|verzonden"
    r"|geblokkeerd",
    re.IGNORECASE,
)
_DITTO_MARKS = frozenset(('"', "''", "〃", "“", "”", "„", '-"-', "ditto", "dito", "dto.", "idem"))
_DASHES = frozenset(("-", "--", "\N{EN DASH}", "\N{EM DASH}"))
_CODE_AND_NAME = re.compile(r"\[([^\[\]]+)\] .*", re.DOTALL)


class RowSelection:
    """Works on a grid step by step. `warnings` then tells all that was changed or left out."""

    def __init__(self, grid: Grid, match: Match, project: Project, answers: Answers) -> None:
        self.grid = grid
        self.warnings: list[str] = []
        self._match, self._project, self._answers = match, project, answers

    def select(self) -> None:
        """Raises `AmbiguityError` if the file holds several sites and nothing tells which is meant."""
        if self._match.table in (ORDERS, STOCK):
            self._resolve_ditto_marks()
        if self._match.table is ORDERS:
            self._fill_order_fields()
        if self._match.table is STOCK and not self._match.export:
            self._fill_grouped_skus()
        self._shorten_codes()
        for skip in self._match.export.skips if self._match.export and not self._answers.all_rows else ():
            self._apply(skip)
        self._drop_rows_without_codes()
        self._keep_one_site()
        self._refuse_stacked_floors()
        if self._match.table in (ORDERS, STOCK) and not self._answers.all_rows:
            self.warnings += self._statuses_not_to_pick()

    def _header(self, name: str) -> str | None:
        headers = self._match.sources.get(name, ())
        return headers[0] if len(headers) == 1 else None

    def _resolve_ditto_marks(self) -> None:
        """Give a cell with a ditto mark the value above it. A dash for an order is a line without one."""
        numbers: set[int] = set()
        for header in dict.fromkeys(chain.from_iterable(self._match.sources.values())):
            dashes = _DASHES if header == self._header("order") else frozenset()
            texts = (cell for cell in set(self.grid.columns[header]) if isinstance(cell, str))
            signs = _DITTO_MARKS | dashes
            if not (marks := {text: text.strip() for text in texts if text.strip() in signs}):
                continue
            cells = list(self.grid.columns[header])
            for index, cell in enumerate(cells):
                if not (index and isinstance(cell, str) and cell in marks) or cells[0] == cell:
                    continue  # In the first row there is nothing to repeat, so there the sign is a value.
                if marks[cell] in dashes:
                    cells[index] = ""
                else:
                    cells[index] = cells[index - 1]
                    numbers.add(self.grid.row_numbers[index])
            self.grid = self.grid.with_column(header, cells)
        if numbers:
            self.warnings.append(f"a ditto mark stands for the cell above ({wording.rows(sorted(numbers))})")

    def _fill_order_fields(self) -> None:
        """Give a line without an order the order above it, with that order's dates and site."""
        if not (order := self._header("order")) or not self.grid.has_blanks(order):
            return
        first_lines, first = [], None
        for index, text in enumerate(self.grid.texts(order)):
            first = index if text else first
            first_lines.append(index if first is None else first)
        continued = [self.grid.row_numbers[i] for i, first in enumerate(first_lines) if first != i]
        if not continued:
            return
        fields = [header for name in _ORDER_FIELDS for header in self._match.sources.get(name, ())]
        for header in (order, *fields):
            cells, texts = self.grid.columns[header], self.grid.texts(header)
            filled = [cells[index if texts[index] else first] for index, first in enumerate(first_lines)]
            self.grid = self.grid.with_column(header, filled)
        self.warnings.append(f"lines without an order belong to the order above ({wording.rows(continued)})")

    def _fill_grouped_skus(self) -> None:
        """Give a bin without a SKU the one above, in a list that names each SKU only at the head of its bins.

        A row without a quantity could as well be an empty bin, and so stays as it is.
        """
        sku, location, quantity = map(self._header, ("sku", "location", "quantity"))
        if not (sku and location and quantity and self.grid.has_blanks(sku)):
            return
        texts, headers = self.grid.texts(sku), list(self.grid.columns)
        named = list(filter(None, texts))
        if not texts[0] or len(set(named)) < len(named) or headers.index(location) < headers.index(sku):
            return
        cells, filled = list(self.grid.columns[sku]), []
        head = cells[0]
        for index, row in enumerate(zip(self.grid.texts(location), self.grid.texts(quantity), strict=True)):
            if texts[index]:
                head = cells[index]
            elif all(row):
                cells[index] = head
                filled.append(self.grid.row_numbers[index])
        if filled:
            self.grid = self.grid.with_column(sku, cells)
            self.warnings.append(f"rows without a SKU belong to the SKU above ({wording.rows(filled)})")

    def _shorten_codes(self) -> None:
        """Read "[TEA] Green tea" as TEA, and "WH/Stock/A-01" as the project's bin A-01."""
        for name in ("sku", "location"):
            if not (header := self._header(name)):
                continue
            long = [
                text for text in set(self.grid.columns[header]) if isinstance(text, str) and _is_long(text)
            ]
            known = known_codes(self._project, name) if long else set()
            short = {
                text: _short_code(name, text.strip(), known) for text in long if text.strip() not in known
            }
            if changed := {text: code for text, code in short.items() if code}:
                cells = [
                    changed.get(cell, cell) if isinstance(cell, str) else cell
                    for cell in self.grid.columns[header]
                ]
                self.grid = self.grid.with_column(header, cells)
                example = min(changed)
                self.warnings.append(
                    f"each {name.replace('sku', 'SKU')} is cut to its code, so "
                    f'"{wording.excerpt(example)}" is "{changed[example]}"'
                )

    def _apply(self, skip: Skip) -> None:
        header = next((each for each in self.grid.columns if exact_key(each) == exact_key(skip.header)), None)
        if header is None:
            return
        texts = self.grid.texts(header)
        found = sorted(text for text in set(texts) if re.fullmatch(skip.pattern, text, re.IGNORECASE))
        skipped = list(map(set(found).__contains__, texts))
        if skip.whole_order and (order := self._header("order")):
            orders = self.grid.texts(order)
            skipped = list(map(set(compress(orders, skipped)).__contains__, orders))
        self._leave_out(skipped, f'"{header}" is {wording.listed(found, "or", most=3)}')

    def _drop_rows_without_codes(self) -> None:
        """Leave out lines such as postage and gift notes, and what a known export holds besides its table."""
        sources = self._match.sources
        if self._match.table is ORDERS and "sku" in sources:
            headers = [*sources["sku"], *sources.get("location", ())]
            if all(map(self.grid.has_blanks, headers)):
                blank = [not any(texts) for texts in zip(*map(self.grid.texts, headers), strict=True)]
                self._leave_out(blank, "there is neither a SKU nor a location")
        elif self._match.table is STOCK and self.grid.unfolding:
            self._leave_out([not text for text in self.grid.texts(SKU)], "there is no SKU")
        elif self._match.export:
            for column in self._match.table.columns:
                if column.required and (header := self._header(column.name)):
                    self._leave_out([not text for text in self.grid.texts(header)], f'"{header}" is blank')

    def _keep_one_site(self) -> None:
        if not (header := self._header("site")) or ALL_SITES in self._answers.sites:
            return
        texts = self.grid.texts(header)
        sites = sorted(set(texts) - {""}, key=wording.natural_key)
        if len(sites) < 2:
            return
        wanted = set(self._answers.sites).intersection(sites) or self._site_of_known_bins(texts)
        if not wanted:
            readings = {site: f'only "{wording.excerpt(site)}"' for site in sites}
            cause = f'"{header}" names several sites: {wording.listed(sites, "and")}'
            problem = Problem(cause, self._match.table.name, None, "site")
            raise AmbiguityError(problem, "site", readings | {ALL_SITES: "all of them as one warehouse"})
        others = [text != "" and text not in wanted for text in texts]
        self._leave_out(others, f'"{header}" is not {wording.listed(sorted(wanted), "or")}')

    def _site_of_known_bins(self, sites: Sequence[str]) -> set[str]:
        """Find the site that the project is about, if only one has its bins."""
        if self._answers.sites or not (header := self._header("location")):
            return set()
        known = known_codes(self._project, "location")
        found = {site for site, code in zip(sites, self.grid.texts(header), strict=True) if code in known}
        return found if len(found) == 1 and "" not in found else set()

    def _refuse_stacked_floors(self) -> None:
        """Bins of several floors cannot be snapped to aisles that all lie on one."""
        is_flat = not any(junction.floor for junction in self._project.junctions)
        snaps = self._match.table is LOCATIONS and "x" in self._match.sources
        header = self._header("floor") if snaps and is_flat else None
        if header and len(set(self.grid.texts(header)) - {""}) > 1:
            cause = (
                f'"{header}" names several floors, whose bins would share spots; import the file as a layout'
            )
            raise InputError([Problem(cause, self._match.table.name)])

    def _statuses_not_to_pick(self) -> Iterator[str]:
        """Point out a status that no rule covers. Its rows are kept, as only the user knows its meaning."""
        for header in self.grid.columns:
            if _STATUS_HEADER.search(exact_key(header)):
                texts = self.grid.texts(header)
                found = sorted(filter(_NOT_TO_PICK.fullmatch, set(texts)))
                if numbers := list(compress(self.grid.row_numbers, (text in found for text in texts))):
                    yield (
                        f'rows are read although "{header}" is {wording.listed(found, "or")} '
                        f"({wording.rows(numbers)})"
                    )

    def _leave_out(self, skipped: Sequence[bool], reason: str) -> None:
        if numbers := list(compress(self.grid.row_numbers, skipped)):
            self.grid = self.grid.where([not each for each in skipped])
            self.warnings.append(f"rows are left out where {reason} ({wording.rows(numbers)})")


def _is_long(text: str) -> bool:
    return "/" in text or "[" in text


def _short_code(name: str, text: str, known: set[str]) -> str:
    """Return the code within a longer text, or a blank if there is none."""
    if name == "sku":
        found = _CODE_AND_NAME.fullmatch(text)
        return found[1].strip() if found else ""
    parts = text.split("/")
    endings = ("/".join(parts[start:]) for start in range(1, min(len(parts), 10)))
    return next((ending for ending in endings if ending in known), "")
