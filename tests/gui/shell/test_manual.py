import re

import pytest
from PySide6.QtCore import QPoint, QUrl
from PySide6.QtGui import QTextDocument
from PySide6.QtWidgets import QMessageBox, QTextBrowser

from gui.shell.help import manual_folder, show_manual
from gui.shell.workspaces import WORKSPACES
from tests.support.hands import press


def test_the_manual_opens_and_its_pictures_fit_the_page(window):
    press("F1")
    browser = window.findChild(QTextBrowser)
    assert "The Lanewise manual" in browser.toPlainText()
    browser.setSource(QUrl("layout.md"))
    picture = browser.document().resource(
        QTextDocument.ResourceType.ImageResource.value, QUrl("images/layout.png")
    )
    assert 0 < picture.width() < browser.width()


def test_each_workspace_has_a_guide_and_they_share_one_window(window):
    for title in WORKSPACES:
        show_manual(window, title.lower())
        [browser] = window.findChildren(QTextBrowser)
        assert title.lower() in browser.toPlainText().splitlines()[0].lower()


def test_a_link_to_a_heading_scrolls_there(window, tmp_path):
    (page := tmp_path / "long.md").write_text("Text\n\n" * 200 + "## Far, far down\n\n" + "Text\n\n" * 200)
    press("F1")
    browser = window.findChild(QTextBrowser)
    browser.setSource(QUrl(f"{page.as_uri()}#far-far-down"))
    assert browser.cursorForPosition(QPoint(30, 10)).block().text() == "Far, far down"


def test_a_link_to_the_thesis_shows_its_citation_and_keeps_the_page(window, monkeypatch):
    shown = []
    monkeypatch.setattr(QMessageBox, "about", lambda _parent, _title, text: shown.append(text))
    press("F1")
    browser = window.findChild(QTextBrowser)
    browser.setSource(QUrl("../README.md#credit-and-licence"))
    assert "doctoral thesis" in shown[0]
    assert "The Lanewise manual" in browser.toPlainText()


@pytest.mark.parametrize("page", sorted(manual_folder().glob("*.md")), ids=lambda page: page.name)
def test_every_link_leads_to_a_page_and_a_heading(page):
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / name if name else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]
