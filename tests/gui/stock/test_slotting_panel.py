from lanewise.project.edits import set_setting
from lanewise.reports.slotting import AFTER, BEFORE
from tests.support.hands import cells, click
from tests.support.sites import day_in_corridor


def find_moves(window, finish, project, most_moves=100):
    window.document.open(project, "Corridor")
    stock = window.show_workspace("Stock")
    panel, tabs = stock.slotting, stock.tables.tabs.tabBar()
    click(tabs, tabs.tabRect(stock.tables.tabs.indexOf(panel)).center())
    panel.most_moves.setValue(most_moves)
    click(panel.find_button)
    finish(stock)
    return panel


def test_a_round_is_applied_with_one_click_and_undone_with_another(window, finish):
    project = day_in_corridor({"O1": "C", "O2": "C", "O3": "B"})
    panel = find_moves(window, finish, project)
    assert [line[:4] for line in cells(panel.moves)] == [["1", "c", "C", "W"], ["2", "b", "B", "A"]]
    assert panel.headline.figure.text() == "180 m less walking"
    assert panel.headline.verdict.text().startswith("Too little history")

    click(panel.apply_button)
    assert [line.location for line in window.document.project.orders] == ["W", "W", "B"]
    assert (cells(panel.moves)[0][-1], panel.apply_button.isEnabled()) == ("done", False)
    window.document.history.undo()
    assert (window.document.project.orders, panel.apply_button.isEnabled()) == (project.orders, True)

    click(panel.apply_all_button)
    assert [line.location for line in window.document.project.orders] == ["W", "W", "A"]
    window.document.history.undo()
    assert window.document.project.orders == project.orders
    window.document.edit("Edit", set_setting(window.document.project, "cart_orders", "2"))
    assert panel.headline.verdict.text().startswith("Out of date")
    assert not panel.apply_all_button.isEnabled()


def test_a_long_history_gets_a_curve_and_heat_maps(window, finish):
    panel = find_moves(window, finish, day_in_corridor({f"O{number}": "C" for number in range(150)}), 1)
    assert (panel.headline.figure.text(), panel.chart.points) == ("88 % less walking", [(0, 0), (1, 87.5)])
    for title, x in ((BEFORE, 40), (AFTER, -5)):
        panel.heat.setCurrentText(title)
        heat = panel.heat_layer().heat
        assert (heat.counts.tolist(), round(heat.shapes[0, :, 0].mean())) == ([150], x)
    tabs = window.show_workspace("Stock").tables.tabs.tabBar()
    click(tabs, tabs.tabRect(0).center())
    assert panel.heat_layer() is None


def test_a_locked_bin_is_left_out_of_the_next_advice(window, finish):
    panel = find_moves(window, finish, day_in_corridor({"O1": "C", "O2": "C", "O3": "B"}))
    click(panel.lock_button)
    assert panel.headline.verdict.text().startswith("Out of date")
    click(panel.find_button)
    finish(window.show_workspace("Stock"))
    assert cells(panel.moves) == [["1", "b", "B", "W", "50 m"]]


def test_the_figures_name_their_own_carts_and_today_s(window, finish):
    project = day_in_corridor({"O1": "C", "O2": "C"}, today_cart_orders=4)
    assert (
        find_moves(window, finish, project)
        .headline.detail.text()
        .endswith(
            "shortest tours of one order each, not for today's picking by bin code on first-come carts of 4."
        )
    )
