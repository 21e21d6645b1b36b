from datetime import datetime

import lanewise
from lanewise.project.tables.warehouse import OrderLine, Stock
from lanewise.warehouse.day.roster import roster_of
from tests.support.sites import corridor, day_in_corridor, due_at, picks

DAY, NINE, NEXT_WEEK = datetime(2027, 3, 1), datetime(2027, 3, 1, 9), datetime(2027, 3, 9)


def scarce(*lines):
    return lanewise.route(corridor(stock=[Stock("X", "A", 1.0), Stock("Y", "B")], orders=lines))


def test_a_date_without_a_time_gets_stock_after_the_times_of_that_day():
    assert picks(scarce(OrderLine("Bare", "X", due=DAY), OrderLine("Nine", "X", due=NINE))) == ["Nine X 1 A"]


def test_the_last_date_there_is_can_be_due():
    never = datetime(9999, 12, 31)
    assert picks(scarce(OrderLine("Never", "X", due=never), OrderLine("Soon", "X", due=DAY))) == [
        "Soon X 1 A"
    ]


def test_the_date_of_an_order_holds_for_its_lines_without_one():
    lines = OrderLine("Later", "X", due=NEXT_WEEK), OrderLine("Rush", "X"), OrderLine("Rush", "Y", due=NINE)
    assert picks(scarce(*lines)) == ["Rush X 1 A", "Rush Y 1 B"]


def test_a_line_keeps_a_later_date_of_its_own():
    lines = OrderLine("O1", "Y", due=NINE), OrderLine("O1", "X", due=NEXT_WEEK), OrderLine("O2", "X", due=DAY)
    assert picks(scarce(*lines)) == ["O1 Y 1 B", "O2 X 1 A"]


def test_a_date_without_a_time_joins_the_last_wave_of_its_day():
    project = day_in_corridor({"Bare": "A", "Dawn": "A", "Night": "A"}, cart_orders=3, wave_hours=1)
    routing = lanewise.route(due_at(project, Bare="00:00", Dawn="00:30", Night="23:00"))
    assert sorted(tour.orders for tour in routing.tours) == [("Dawn",), ("Night", "Bare")]


def test_an_order_is_late_by_its_timed_line_though_another_has_the_bare_date():
    project = corridor(orders=[OrderLine("O1", "", "A", due=due) for due in (DAY, DAY.replace(hour=8))])
    [late] = roster_of(project, lanewise.route(project)).late
    assert late.due == 0
