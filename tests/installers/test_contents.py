import ast
import pkgutil
from pathlib import Path

import solvers
from installers import contents, notices
from installers.freezing import ROOT


def test_modules_that_are_only_imported_by_name_go_in():
    modules = set(contents.own_modules())
    assert {module.name for module in pkgutil.walk_packages(solvers.__path__, "solvers.")} <= modules
    assert {"gui.picking.workspace", "resources"} <= modules


def test_the_manual_and_the_resources_keep_their_places():
    places = {Path(source).name: folder for source, folder in contents.own_data()}
    assert places["packaging.md"] == "resources/manual"
    assert places["towns.tsv.gz"] == "resources/map"
    assert not [name for name in places if name.endswith((".py", ".pyc"))]


def test_unused_files_go_with_the_links_to_them():
    kept = [
        ("PySide6/Qt/lib/libQt6Core.so.6", "/site/libQt6Core.so.6", "BINARY"),
        ("libQt6Core.so.6", "PySide6/Qt/lib/libQt6Core.so.6", "SYMLINK"),
        ("Python.framework/Versions/Current", "3.13", "SYMLINK"),
    ]
    unused = [
        ("PySide6/Qt/translations/qt_de.qm", "/site/qt_de.qm", "DATA"),
        ("PySide6/opengl32sw.dll", "/site/opengl32sw.dll", "BINARY"),
        ("opengl32sw.dll", "PySide6/opengl32sw.dll", "SYMLINK"),
    ]
    assert contents.without_unused(kept + unused) == kept


def test_the_notices_cover_what_is_in_the_bundle_and_no_more(tmp_path):
    entries = [("networkx.utils", "", "PYMODULE"), ("cbcbox/cbc_dist/lib/libCbc.so", "", "BINARY")]
    text = notices.write(entries, tmp_path).read_text(encoding="utf-8")
    for words in (
        "NetworkX Developers",
        "Eclipse Public License",
        "GNU LESSER",
        "Python Software",
        "GeoNames",
    ):
        assert words in text
    assert "\nxlsxwriter " not in text.lower()


def test_our_code_imports_nothing_that_is_left_out():
    imported = set()
    for package in contents.PACKAGES:
        for path in (ROOT / package).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_bytes())):
                if isinstance(node, ast.Import | ast.ImportFrom):
                    origin = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                    imported |= {f"{origin}{alias.name}." for alias in node.names}
    left_out = tuple(f"{module}." for module in contents.UNUSED_MODULES)
    assert {name.partition(".")[0] for name in imported if name.startswith(left_out)} == {"distributed"}
