"""Import large files, and two sites' exports as the dialog proposes, and print Markdown tables."""

import csv
import os
import random
import tempfile
import time
from datetime import datetime, timedelta
from pathlib import Path

import lanewise
from benchmarks.generated.folder import EXPORTS
from benchmarks.markdown import print_head, print_row
from benchmarks.reference import case_folder, command_line
from lanewise.files.spreadsheets.answers import NO_ANSWERS
from lanewise.files.spreadsheets.opening import Spreadsheet
from lanewise.files.spreadsheets.xlsx_writer import Heading, XlsxFile
from lanewise.importing.preview import ImportPreview, preview_import
from lanewise.importing.proposal import grid_for_import, guess_target, propose
from lanewise.project.project import Project

ROWS = 200_000
HEADERS = ("Sales Order", "Material", "Storage Bin", "Qty", "Due Date", "Clerk")
FILES = {
    "footwear": ("footwear/Storage_Location.csv", "footwear/Picking_Wave_excerpt.csv"),
    "order-lines": ("order-lines/df_lines.csv", "order-lines/df_lines.csv"),
}


def imported(path: Path, project: Project) -> ImportPreview:
    """All that the dialog does between choosing a file and offering Import."""
    file = Spreadsheet(path)
    grid = grid_for_import(file.sheet(file.sheet_names[0]))
    return preview_import(grid, propose(grid, guess_target(grid, [], project), project), NO_ANSWERS, project)


def write_large_files(folder: Path, bins: list[str]) -> list[Path]:
    rng, first_day = random.Random(0), datetime(2027, 1, 1)
    rows = [
        (
            f"{line // 5:08}",
            f"{rng.randrange(50_000):06}",
            rng.choice(bins),
            rng.randrange(1, 400) / 4,
            first_day + timedelta(minutes=10 * (line // 5)),
            "Müller",
        )
        for line in range(ROWS)
    ]
    german = [(*row[:3], str(row[3]).replace(".", ","), f"{row[4]:%d.%m.%Y %H:%M}", row[5]) for row in rows]
    texts = {"UTF-8.csv": ("utf-8", ",", rows), "Windows, decimal commas.csv": ("cp1252", ";", german)}
    for name, (encoding, separator, lines) in texts.items():
        with (folder / name).open("w", encoding=encoding, newline="") as file:
            csv.writer(file, delimiter=separator).writerows([HEADERS, *lines])
    workbook = XlsxFile()
    workbook.add_sheet("Export", [Heading(header) for header in HEADERS], rows)
    (folder / "Workbook.xlsx").write_bytes(workbook.finish())
    return [folder / name for name in (*texts, "Workbook.xlsx")]


def main(shared: Path) -> None:
    site = lanewise.load("sample:distribution-centre")
    print_head("File", "Rows", "Seconds")
    with tempfile.TemporaryDirectory() as folder:
        for path in write_large_files(Path(folder), [row.location for row in site.locations]):
            began = time.perf_counter()
            rows = len(imported(path, site).rows)
            print_row(path.name, rows, f"{time.perf_counter() - began:.1f}")
    print_head("Export", "Locations", "Lines", "Tours", "Length", "Shortages")
    for name, files in FILES.items():
        project = Project()
        for file in files:
            project = imported(shared / "data" / file, project).project
        routing = lanewise.route(project)
        figures = len(project.locations), len(project.orders), len(routing.tours), routing.length
        print_row(name, *figures, len(routing.shortages))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["LANEWISE_HOME"] = home  # No remembered mapping may help.
        main(case_folder(command_line(__doc__).parse_args().folder, EXPORTS))
