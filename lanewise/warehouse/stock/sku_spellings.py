"""Point out SKUs that are probably one, but are written in two ways."""

from lanewise.project.memo import memoised
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import ORDERS, SKUS, STOCK

_TABLES = (SKUS, STOCK, ORDERS)


def sku_spelling_problems(project: Project) -> list[Problem]:
    return _look_alikes(*(project.values(table, table.column("sku")) for table in _TABLES))


@memoised()
def _look_alikes(
    listed: tuple[str, ...], stocked: tuple[str, ...], ordered: tuple[str, ...]
) -> list[Problem]:
    """Warn once in each table of a code that differs from an earlier one only in letter case.

    Codes such as 17 and 0017 may well be two SKUs, so leading zeros count only for a line without stock.
    """
    problems: list[Problem] = []
    first_spelling: dict[str, str] = {}
    unpadded = {code.lstrip("0"): code for code in dict.fromkeys(stocked)}
    unstocked = set(ordered).difference(stocked)
    for table, codes in zip(_TABLES, (listed, stocked, ordered), strict=True):
        causes = {}
        for code in filter(None, dict.fromkeys(codes)):
            if (other := first_spelling.setdefault(code.casefold(), code)) != code:
                causes[code] = (
                    f'SKU "{code}" differs from another only in letter case; did you mean "{other}"?'
                )
            elif table is ORDERS and code in unstocked and (padded := unpadded.get(code.lstrip("0"))):
                causes[code] = f'SKU "{code}" is not in the stock table; did you mean "{padded}"?'
        for row, code in enumerate(codes if causes else (), 1):
            if code in causes:
                problems.append(Problem(causes.pop(code), table.name, row, "sku", "warning"))
    return problems
