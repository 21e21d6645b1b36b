"""The manual's references into the tree stay true."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SOURCES = ("solvers", "lanewise", "gui", "resources", "installers", "benchmarks", "scripts", "tests", "docs")
PATHS = [path.relative_to(ROOT) for folder in SOURCES for path in (ROOT / folder).rglob("*")]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
OUTSIDE = {"run.py", "solvers.py", "format_3.py", "check_result.py"}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_module_that_a_page_names_exists(page):
    named = set(re.findall(r"`([\w/]+\.py)`", page.read_text(encoding="utf-8"))) - OUTSIDE
    assert {name for name in named if not any(path.match(name) for path in PATHS)} == set()


def test_the_architecture_names_every_folder():
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    folders = [path.parent for path in PATHS if path.name == "__init__.py" and path.parts[0] in SOURCES[:3]]
    assert [folder for folder in folders if f"{folder.name}/" not in page] == []
