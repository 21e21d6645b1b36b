"""The extensive form of the two-stage model, as one plain network on which the plain methods work.

Every shipment is there once for each scenario. Every slot becomes a chain of slots, one for each scenario,
and the balance of trucks between the links makes them all run the same trucks. Costs carry probabilities.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.control import never
from solvers.network.model.truck_graph import TruckGraph
from solvers.network.scenarios.expanded.sample import Sample
from solvers.network.time_expanded.network import Network, expand
from solvers.network.time_expanded.overflow import with_overflow


def stack(sample: Sample, should_stop: Callable[[], bool] = never) -> Network:
    problems = [sample.scenario(number) for number in range(len(sample))]
    shipments = tuple(shipment for problem in problems for shipment in problem.shipments)
    network = expand(replace(sample.network.problem, shipments=shipments), should_stop)
    if sample.overflow.any():
        network = with_overflow(network, 0.0)
    scenario = network.shipment // len(problems[0].shipments)
    graph, stores = network.trucks, len(network.room)
    return replace(
        network,
        fleets=(_chained(graph, sample.probability),),
        room=sample.room.ravel(),
        cost=network.cost * sample.probability[scenario],
        slot=np.where(network.slot >= 0, network.slot + scenario * graph.slots, -1),
        store=np.where(network.store >= 0, network.store + scenario * stores, -1),
    )


def stacked_trucks(sample: Sample, trucks: Ints) -> Ints:
    slots = sample.network.trucks.slots
    return np.append(np.tile(trucks[:slots], len(sample)), trucks[slots:])


def plain_trucks(sample: Sample, stacked: Ints) -> Ints:
    return stacked[(len(sample) - 1) * sample.network.trucks.slots :]


def _chained(graph: TruckGraph, probability: Floats) -> TruckGraph:
    slots, count = graph.slots, len(probability)
    joints = graph.nodes + np.arange((count - 1) * slots)

    def on_links(values: Floats) -> Floats:
        return np.append(np.tile(values[:slots], count), values[slots:])

    return replace(
        graph,
        nodes=graph.nodes + len(joints),
        lane=np.tile(graph.lane, count),
        depart=np.tile(graph.depart, count),
        tail=np.concatenate([graph.tail[:slots], joints, graph.tail[slots:]]),
        head=np.append(joints, graph.head),
        wraps=np.append(np.zeros_like(joints), graph.wraps),
        cost=np.append(np.outer(probability, graph.cost[:slots]), graph.cost[slots:]),
        at_least=on_links(graph.at_least),
        at_most=on_links(graph.at_most),
    )
