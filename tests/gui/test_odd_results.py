"""Any stored result that passes the vetting can be shown."""

import json
import random

from hypothesis import settings
from PySide6.QtWidgets import QApplication, QTabBar

from gui.widgets.playback import Playback
from lanewise.files.stored_results import stored_results, with_stored_results
from lanewise.project.results.routing import Comparison
from tests.support.damage import changed_json
from tests.support.everything import everything, routing, tables


def odd_project(rng):
    """With up to forty changes, each kept if the results still open whole."""
    results = everything().results
    stored = stored_results(results) | {"outdated": []}
    stored["warehouse"]["routings"]["auto"] = stored["studies"][0]["runs"][0]["outcome"]["result"][
        "routings"
    ]["auto"]
    for _ in range(40):
        changed = json.loads(json.dumps(stored))
        changed_json(
            rng, changed[rng.choice(["warehouse", "network", "today", "studies", "charts", "slotting"])]
        )
        if not with_stored_results(tables(), changed).origin.notes:
            stored = changed
    return with_stored_results(tables(), stored)


def look_through(workspace):
    for tabs in workspace.findChildren(QTabBar):
        for index in range(tabs.count()):
            tabs.setCurrentIndex(index)
            QApplication.processEvents()
            for playback in workspace.findChildren(Playback):
                playback.seek(1.5)
            assert not workspace.grab().isNull()


def test_a_result_of_a_retired_method_is_shown_under_its_name(window):
    retired = Comparison({"retired": routing("retired")})
    window.document.open(tables().with_result("warehouse", retired, tables()), "Old")
    workspace = window.show_workspace("Picking")
    look_through(workspace)
    assert workspace.results.comparison.table.lines[-1].cells[:2] == ("retired", "60 ft")


def test_every_view_shows_odd_results(window):
    for seed in range(max(1, settings().max_examples // 60)):
        window.document.open(odd_project(random.Random(seed)), f"Seed {seed}")
        for name in ("Stock", "Picking", "Network", "Studies"):
            workspace = window.show_workspace(name)
            QApplication.processEvents()
            assert not workspace.grab().isNull()
            look_through(workspace)
