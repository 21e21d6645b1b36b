from tests.support.hands import click, fill_in, when_asked


def test_the_link_sets_todays_way_and_the_saving_follows_without_a_new_route(picking, finish, qtbot):
    click(picking.route_button)
    finish(picking)
    picking.floor_view.playback.pause()
    headline, plan = picking.results.headline, picking.document.project.results.warehouse.routings["auto"]

    def answer(dialog):
        dialog.order.setCurrentIndex(dialog.order.findData("sequence"))
        assert dialog.fault.text().startswith("No location has a sequence number")
        dialog.order.setCurrentText("As listed")
        fill_in(dialog.carts, "0")
        assert (dialog.fault.text(), dialog.ok_button.isEnabled()) == (
            "Orders on a cart must be at least 1.",
            False,
        )
        fill_in(dialog.carts, "1")

    when_asked(qtbot, answer)
    click(picking.today_links[0])
    finish(picking)
    assert headline.detail.text() == "22 % less than picking as listed"  # 30 + 35 + 15 + 10 = 90 m.
    assert picking.document.project.results.warehouse.routings["auto"] is plan
    picking.document.history.undo()
    assert headline.detail.text() == "The same as picking by bin code"
