from tests.support.hands import click, when_asked


def test_the_link_sets_todays_way_and_the_saving_follows_without_a_new_route(picking, finish):
    click(picking.route_button)
    finish(picking)
    picking.floor_view.playback.pause()
    headline, plan = picking.results.headline, picking.document.project.results.warehouse.routings["auto"]

    def answer(dialog):
        dialog.order.setCurrentIndex(dialog.order.findData("sequence"))
        dialog.carts.setText("0")
        refusal = dialog.fault.text(), dialog.ok_button.isEnabled()
        dialog.order.setCurrentText("As listed")
        dialog.carts.clear()
        click(dialog.ok_button)
        return refusal

    answers = when_asked(answer)
    click(picking.today_links[0])
    finish(picking)
    [(faults, could_be_accepted)] = answers
    assert faults.startswith("No location has a sequence number")
    assert (faults.splitlines()[1], could_be_accepted) == (
        "Orders on a cart today: 0 must be at least 1.",
        False,
    )
    assert headline.detail.text() == "22 % less than picking as listed"  # 30 + 35 + 15 + 10 = 90 m.
    assert picking.document.project.results.warehouse.routings["auto"] is plan
    picking.document.history.undo()
    assert headline.detail.text() == "The same as picking by bin code"
