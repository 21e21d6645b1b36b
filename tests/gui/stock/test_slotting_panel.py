from lanewise.project.edits import set_setting
from tests.support.hands import cells, click
from tests.support.sites import day_in_corridor


def test_a_move_is_applied_with_one_click_and_undone_with_another(window, finish):
    project = day_in_corridor({"O1": "C", "O2": "C", "O3": "B"})
    window.document.open(project, "Corridor")
    stock = window.show_workspace("Stock")
    panel, tabs = stock.slotting, stock.tables.tabs.tabBar()
    click(tabs, tabs.tabRect(stock.tables.tabs.indexOf(panel)).center())
    click(panel.find_button)
    finish(stock)
    assert cells(panel.moves) == [["c", "C", "→", "W", "140 m"], ["b", "B", "→", "A", "40 m"]]

    click(panel.apply_button)
    assert [line.location for line in window.document.project.orders] == ["W", "W", "B"]
    assert (cells(panel.moves)[0][-1], panel.apply_button.isEnabled()) == ("done", False)
    window.document.history.undo()
    assert (window.document.project.orders, panel.apply_button.isEnabled()) == (project.orders, True)

    click(panel.apply_all_button)
    assert [line.location for line in window.document.project.orders] == ["W", "W", "A"]
    window.document.edit("Edit", set_setting(window.document.project, "cart_orders", "2"))
    assert panel.headline.verdict.text().startswith("Out of date")
    assert not panel.apply_all_button.isEnabled()
