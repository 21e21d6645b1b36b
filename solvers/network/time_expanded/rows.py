"""Inequalities over the flows on arcs and the trucks on moves, shared by the models."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from solvers.arrays import Floats, Ints
from solvers.network.time_expanded.network import Network


class Rows(NamedTuple):
    """These rows say that `on_arcs @ flow + on_moves @ trucks <= limit`."""

    on_arcs: sparse.csr_array
    on_moves: sparse.csr_array
    limit: Floats

    @staticmethod
    def none(network: Network) -> "Rows":
        return Rows(
            sparse.csr_array((0, network.arcs)), sparse.csr_array((0, network.trucks.moves)), np.zeros(0)
        )

    def joined(self, other: "Rows") -> "Rows":
        return Rows(
            sparse.vstack([self.on_arcs, other.on_arcs], format="csr"),
            sparse.vstack([self.on_moves, other.on_moves], format="csr"),
            np.concatenate([self.limit, other.limit]),
        )

    def only(self, rows: Ints) -> "Rows":
        return Rows(self.on_arcs[rows], self.on_moves[rows], self.limit[rows])


def flow_balances(network: Network) -> tuple[sparse.csr_array, Floats]:
    """The matrix and the right-hand side that take each shipment whole from its source to its sink."""
    supply = np.zeros(network.nodes)
    supply[network.source] += 1
    supply[network.sink] -= 1
    return incidence(network.tail, network.head, network.nodes), supply


def incidence(tail: Ints, head: Ints, nodes: int) -> sparse.csr_array:
    """For each node of a graph, what leaves less what comes."""
    edges, ones, shape = np.arange(len(tail)), np.ones(len(tail)), (nodes, len(tail))
    return sparse.csr_array((ones, (tail, edges)), shape) - sparse.csr_array((ones, (head, edges)), shape)


def capacity_rows(network: Network) -> Rows:
    """The load on a slot fits in its trucks."""
    slots, moves = network.trucks.slots, network.trucks.moves
    on_arcs = on_places(network, network.slot, slots, network.size)
    return Rows(on_arcs, -sparse.eye_array(slots, moves, format="csr"), np.zeros(slots))


def storage_rows(network: Network) -> Rows:
    """The stock fits in the hub, wherever enough freight can come by to overfill it."""
    stores = len(network.room)
    on_arcs = on_places(network, network.store, stores, network.size)
    rows = Rows(on_arcs, sparse.csr_array((stores, network.trucks.moves)), network.room)
    return rows.only(np.flatnonzero(on_arcs.sum(axis=1) > network.room))


def on_places(network: Network, place: Ints, places: int, amounts: Floats) -> sparse.csr_array:
    """A row for each slot or store that adds up what the arcs bring to it, given each shipment's amount."""
    arcs = np.flatnonzero(place >= 0)
    return sparse.csr_array((amounts[network.shipment[arcs]], (place[arcs], arcs)), (places, network.arcs))
