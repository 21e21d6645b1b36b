"""Tables, printed row by row as the figures come in."""


def print_head(*titles: str) -> None:
    print()
    print_row(*titles)
    print("|---|" + "--:|" * (len(titles) - 1))


def print_row(*cells: str | float | None) -> None:
    """Print one row. A number is rounded to a whole one."""
    print("|", " | ".join(map(_text, cells)), "|", flush=True)


def _text(cell: str | float | None) -> str:
    if cell is None:
        return "none"
    return cell if isinstance(cell, str) else f"{cell:,.0f}"
