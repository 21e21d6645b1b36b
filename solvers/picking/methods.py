"""The routing methods by name. Importing this is quick: the solvers load when they are first used."""

from dataclasses import dataclass

import numpy as np

from solvers.control import Control, UnsuitableMethodError
from solvers.picking.problem import Layout, Pick, Tour, TourProblem


@dataclass(frozen=True)
class Method:
    name: str
    title: str
    summary: str


METHODS: dict[str, Method] = {
    method.name: method
    for method in (
        Method("auto", "Shortest tour", "The shortest walk that can be found, proven wherever possible."),
        Method("as-listed", "As listed", "The picks in the order of the list, by the shortest way between."),
        Method("s-shape", "S-shape", "Walk right through every aisle that has a pick."),
        Method("return", "Return", "Go into each aisle as far as its last pick, and come back the same way."),
        Method("midpoint", "Midpoint", "Pick each half of an aisle from the cross aisle at that end."),
        Method("largest-gap", "Largest gap", "Enter aisles from both ends and leave out the longest gap."),
        Method("combined", "Combined", "Aisle by aisle, walk through or turn back, whichever is shorter."),
    )
}


def solve(problem: TourProblem, method: str, control: Control[Tour]) -> Tour:
    """Route one pick list from which the picks named by `reach.left_out` have been dropped.

    Raises `UnsuitableMethodError` if the method cannot honour the layout or the list.
    """
    from solvers.picking.as_listed import listed_tour
    from solvers.picking.auto import shortest_tour
    from solvers.picking.graph import pick_graph

    if method not in METHODS:
        raise ValueError(f"There is no routing method {method!r}. Choose from {', '.join(METHODS)}.")
    graph = pick_graph(problem)
    if method == "auto":
        return shortest_tour(graph, control)
    if method != "as-listed":
        raise UnsuitableMethodError(f"{METHODS[method].title} is not available yet.")
    tour = listed_tour(graph)
    control.observer(tour)
    return tour


def prepare() -> None:
    """Compile every kernel, or load it from the cache, so that no solve has to wait for that."""
    no = np.zeros(1, dtype=np.bool_)
    layout = Layout(np.array([[0.0, 0.0], [0.0, 9.0]]), np.array([[0, 1]]), np.array([9.0]), no, no, ~no)
    problem = TourProblem(layout, 0, 0, tuple(Pick(0, float(offset)) for offset in range(1, 9)))
    solve(problem, "auto", Control())
