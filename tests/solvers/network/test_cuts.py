import numpy as np
import pytest

from solvers.network.branch_and_price.cuts import Separator
from solvers.network.branch_and_price.master import Master
from solvers.network.time_expanded.circulation import Scheduler
from solvers.network.time_expanded.network import expand
from solvers.network.time_expanded.rows import Rows
from solvers.network.time_expanded.shortest_routes import Pricer
from tests.solvers.network.small_networks import region, shuttle


def cut_rounds(network, rounds):
    """All cuts found, and the bound before and after."""
    master, separator, found = Master(network), Separator(network), Rows.none(network)
    before = after = master.optimise()
    for _ in range(rounds):
        cuts = separator.cuts(master.flow, master.trucks, 100)
        master.retire(2)
        master.add_cuts(cuts)
        found, after = found.joined(cuts), master.optimise()
    return found, before, after


def test_the_last_truck_is_paid_for_in_full():
    _, before, after = cut_rounds(expand(shuttle(34)), 1)
    assert (before, after) == pytest.approx((200 * 34 / 30, 260))


@pytest.mark.parametrize("wrap_around", [False, True])
def test_no_cut_excludes_the_routes_that_load_it_most(wrap_around):
    network = expand(region(4, 14, wrap_around=wrap_around))
    cuts, before, after = cut_rounds(network, 5)
    assert after > before
    pricer, scheduler, everyone = Pricer(network), Scheduler(network.trucks), np.arange(len(network.size))
    for row in range(len(cuts.limit)):
        cost = (network.slot >= 0) * 1e-6 - cuts.on_arcs[[row]].toarray()[0]
        arcs, _ = pricer.routes(cost, pricer.cost_to_go(cost), everyone)
        flow = np.bincount(arcs, minlength=network.arcs).astype(float)
        trucks = scheduler.carry(network.loads(flow))
        assert (cuts.on_arcs @ flow + cuts.on_moves @ trucks <= cuts.limit + 1e-6).all()
