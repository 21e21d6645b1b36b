"""The keys of a Mac, imitated."""

import ast
import re
import runpy
import sys
from pathlib import Path

import pytest
from PySide6.QtGui import QAction, QKeySequence

from gui import keys
from gui.tables.view import TableView
from lanewise.project.tables.catalogue import TABLES
from tests.support.hands import activate, click_cell, press


@pytest.fixture
def mac(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "darwin")
        names = runpy.run_path(keys.__file__)
    for name in ("CONTROL", "DELETE_ROWS"):
        monkeypatch.setattr(keys, name, names[name])
    monkeypatch.setattr(QKeySequence, "keyBindings", lambda _key: [])


def test_cmd_backspace_deletes_the_row_of_a_cell(mac, document, qtbot):
    qtbot.addWidget(view := TableView(document, TABLES["orders"]))
    view.show()
    activate(view)
    click_cell(view, 0, 1)
    press("Ctrl+Backspace")
    assert [line.sku for line in document.project.orders] == ["Y", "Z"]


def test_f1_opens_the_manual_where_it_is_not_the_standard(mac, window):
    [manual] = (each for each in window.findChildren(QAction) if each.text() == "&Manual")
    assert manual.shortcuts() == [QKeySequence("F1")]


def test_hints_say_cmd(mac):
    assert keys.CONTROL == "Cmd"
    sources = (path.read_text(encoding="utf-8") for path in Path(keys.__file__).parent.rglob("*.py"))
    nodes = [node for source in sources if "Ctrl" in source for node in ast.walk(ast.parse(source))]
    docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
    texts = [str(node.value) for node in nodes if isinstance(node, ast.Constant) and node not in docstrings]
    assert [text for text in texts if "Ctrl" in text and not re.fullmatch(r"Ctrl\S*", text)] == []
