"""A thousand aimless clicks and keys. `--hypothesis-profile thorough` walks further, with more seeds.

Jobs and timers keep their own time, so two walks with one seed may part ways. A failure lists its last steps.
"""

import gc
import random
from dataclasses import replace

import pytest
from hypothesis import settings
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QImage
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog

import lanewise
from gui.shell import help as manual
from gui.shell.workspaces import WORKSPACES
from lanewise.project.results.studies import Run, Study
from lanewise.project.tables.network import Hub, Lane, Shipment
from lanewise.samples import goods
from lanewise.samples.catalogue import SAMPLES
from lanewise.studies import keeping
from lanewise.studies.design import Limits
from lanewise.studies.snapshots import snapshot
from lanewise.studies.warehouse import route_variation
from lanewise.warehouse.layout import templates
from lanewise.warehouse.layout.templates import Naming, Parallel, Racking
from lanewise.warehouse.routing.router import Router
from solvers import executors
from solvers.control import Control
from tests.support.controls import describe
from tests.support.networks import settings as setting_rows
from tests.support.networks import three_weeks
from tests.support.sites import corridor, write_csv_folder
from tests.support.wanderer import Wanderer

IS_QUICK = settings.get_current_profile_name() == "quick"
ACTIONS = 1000 if IS_QUICK else 5000
SEEDS, PAINTING = (range(1), 0.01) if IS_QUICK else (range(10), 1.0)
OFFSCREEN = "This plugin does not support"


def small_company():
    """Four aisles with stock and orders for two pickers, and three hubs."""
    shape = Parallel(aisles=4, block_lengths=(9.0, 9.0))
    site = goods.stocked(templates.parallel(shape, Racking(levels=1), Naming()), goods.PARTS, 4, range(2, 5))
    hubs = Hub("A", 50.85, 5.69), Hub("B", 50.63, 3.06), Hub("C", 52.37, 4.9)
    return site.with_tables(
        hubs=hubs,
        lanes=[Lane(start, end, 50.0, 1, 15.0) for start, end in ("AB", "BA", "BC", "CB")],
        shipments=[Shipment("S1", "A", "B", 34.0, 1, 2), Shipment("S2", "C", "A", 20.0, 2, 5)],
        settings=setting_rows(pickers="2", cart_orders="2"),
    )


@pytest.fixture(scope="module")
def projects():
    """The first two are solved, as the walk seldom waits for a solve to end."""
    company = small_company()
    plan = lanewise.plan(company, method="milp")
    variants = company, company.with_tables(settings=setting_rows())
    solved = [
        each.with_result("warehouse", Router(each).compare("auto", Control()), each).with_result(
            "network", plan, each
        )
        for each in variants
    ]
    run = Run("1", 1, outcome=route_variation(variants[1], Limits()))
    study = Study("cart-size", "Cart size", "Orders", "warehouse", snapshot(variants[1]), (run,))
    return [keeping.with_study(each, study) for each in solved] + [corridor(), three_weeks()]


@pytest.fixture
def surroundings(seed, projects, tmp_path, monkeypatch):
    """Small samples, and stand-ins for all that lies outside: file dialogs, printers, clusters, the web."""
    draw, company, out = random.Random(seed), projects[0], tmp_path / "out"
    out.mkdir()
    for place, (name, sample) in enumerate(SAMPLES.items()):
        monkeypatch.setitem(SAMPLES, name, replace(sample, build=lambda at=place % 4: projects[at]))
    folder, picture = write_csv_folder(company, tmp_path / "tables"), tmp_path / "plan.png"
    image = QImage(40, 30, QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.gray)
    image.save(str(picture))

    def to_open(_parent, _title, _folder, kinds):
        lanewise.save(draw.choice(projects[:2]), tmp_path / "site.lanewise")
        return str(picture if "png" in kinds else tmp_path / "site.lanewise"), ""

    def to_save(_parent, _title, _suggestion, kinds):
        return str(out / draw.choice(["one", "two", "gone/three"])), draw.choice(kinds.split(";;"))

    def print_to_file(dialog):
        dialog.printer().setOutputFileName(str(out / "printed.pdf"))
        return draw.randrange(2)

    def no_cluster(_address):
        raise executors.ClusterError("No Dask scheduler answers.")

    tables = sorted(map(str, folder.iterdir()))
    monkeypatch.setattr(QFileDialog, "getOpenFileName", to_open)
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: (draw.sample(tables, 1), ""))
    monkeypatch.setattr(QFileDialog, "getSaveFileName", to_save)
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(out))
    monkeypatch.setattr(QPrintDialog, "exec", print_to_file)
    monkeypatch.setattr(manual, "_Browser", lambda browser=manual._Browser, **_: browser(openLinks=False))
    monkeypatch.setattr(executors, "_connect", no_cluster)


@pytest.fixture
def no_widget_is_left(qapp):
    before = set(qapp.topLevelWidgets())
    yield
    gc.collect()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert {describe(each) for each in set(qapp.topLevelWidgets()) - before} == set()


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.usefixtures("no_widget_is_left", "surroundings")
def test_a_random_walk_raises_nothing_and_leaves_nothing(seed, window, qtlog, tmp_path):
    wanderer, edits = Wanderer(window, seed, PAINTING), set()
    window.document.history.undoTextChanged.connect(edits.add)
    for _ in range(10):
        wanderer.walk(ACTIONS // 10)
        lanewise.save(window.document.project, tmp_path / "now.lanewise")
        assert lanewise.load(tmp_path / "now.lanewise") == window.document.project
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not wanderer.faults, "\n".join(wanderer.faults.values())
    assert {each.message for each in qtlog.records if not each.message.startswith(OFFSCREEN)} == set()
    assert (wanderer.nameless, window.findChildren(QDialog)) == (set(), [])
    assert wanderer.visited >= WORKSPACES.keys()
    assert len(edits) > 20, "The walk has lost its grip on the controls."
