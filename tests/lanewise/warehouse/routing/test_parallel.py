import threading
from dataclasses import replace

import pytest

from lanewise.project.tables.warehouse import OrderLine, Stock
from lanewise.warehouse.routing import parallel
from lanewise.warehouse.routing.router import Router
from solvers.control import Control
from solvers.picking.methods import solve_scattered
from solvers.picking.scattered.problem import ScatteredProblem
from tests.solvers.picking.floors import even_grid, random_list
from tests.support.sites import corridor


def many_orders():
    """Every third has a choice of locations, which the earlier ones empty."""
    stock = [Stock("X", "A", 2.0), Stock("X", "B", 2.0), Stock("X", "C", 30.0), Stock("Y", "W", 99.0)]
    lines = [OrderLine(f"O{n:02}", "XY"[n % 3 > 0], "", 3.0 if n < 4 else 1.0) for n in range(20)]
    return corridor(stock=stock, orders=lines)


def routed(**control):
    routing = Router(many_orders()).route("auto", Control(**control))
    return [replace(tour, seconds=0) for tour in routing.tours]


@pytest.fixture
def solving_threads(monkeypatch):
    threads = set()

    def solve(*arguments):
        threads.add(threading.current_thread())
        return solve_scattered(*arguments)

    monkeypatch.setattr(parallel, "solve_scattered", solve)
    monkeypatch.setattr(parallel, "THREADS", 2)
    monkeypatch.setattr(parallel, "SLOW_SECONDS", 0)
    return threads


def test_threads_give_the_same_tours_and_report_them_in_turn(solving_threads, monkeypatch):
    heard = []
    together = routed(observer=lambda progress: heard.append((progress.done, threading.current_thread())))
    assert len(solving_threads) > 1
    assert {thread for _, thread in heard} == {threading.current_thread()}
    assert list(dict.fromkeys(done for done, _ in heard)) == list(range(20))
    monkeypatch.setattr(parallel, "THREADS", 1)
    assert together == routed()


def test_quick_orders_stay_on_one_thread(solving_threads, monkeypatch):
    monkeypatch.setattr(parallel, "SLOW_SECONDS", 1e6)
    routed()
    assert solving_threads == {threading.current_thread()}


def test_stopping_keeps_the_orders_done_and_leaves_no_thread(solving_threads):
    heard = []
    tours = routed(observer=heard.append, cancelled=lambda: bool(heard) and heard[-1].done >= 5)
    assert tours == routed()[:6]
    assert not any(thread.is_alive() for thread in solving_threads - {threading.current_thread()})


def test_a_tour_for_a_wrong_guess_is_not_used(solving_threads):
    layout = even_grid(4, 2)
    real, guess = (ScatteredProblem.without_choice(random_list(layout, 3, seed)) for seed in range(2))
    with parallel.ParallelSolver("auto", 4, Control()) as ahead:
        tours = [ahead.solve(turn, real, lambda _turn: guess, lambda *_: None)[0] for turn in range(4)]
    assert len(solving_threads) > 1
    assert tours == [solve_scattered(real, "auto", Control())] * 4
