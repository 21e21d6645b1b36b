"""Choose the method that suits a pick list and its layout."""

from solvers.control import Control
from solvers.picking.graph import PickGraph
from solvers.picking.problem import Tour
from solvers.picking.stops import nearest_first, stops_of


def shortest_tour(graph: PickGraph, control: Control[Tour]) -> Tour:
    return nearest_first(stops_of(graph)).tour()
