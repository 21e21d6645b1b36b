"""The routing methods by name. Importing this is quick: the solvers load when they are first used."""

from dataclasses import dataclass
from functools import partial

from solvers.cbc_support import require_cbc
from solvers.control import Control
from solvers.picking.problem import Tour, TourProblem
from solvers.picking.scattered.methods import solve_by_clusters
from solvers.picking.scattered.problem import ScatteredProblem, solve_part


@dataclass(frozen=True)
class Method:
    name: str
    title: str
    summary: str


NEAREST_BIN = "nearest-bin"
_HOW_MODELS_RUN = "It starts from a short Guided local search, and is slow to prove."

CLUSTER_METHODS: dict[str, Method] = {
    method.name: method
    for method in (
        Method("nearest-neighbour", "Nearest neighbour", "Always go on to the nearest bin of an open line."),
        Method(
            "farthest-insertion", "Farthest insertion", "Start far away, then add the cheapest bin each time."
        ),
        Method(
            "vns",
            "Neighbourhood search",
            "The thesis's VNS. It shakes and tidies the better of Nearest neighbour and Farthest insertion, "
            "and proves nothing.",
        ),
        Method(
            "gls",
            "Guided local search",
            "The thesis's GLS. It starts and moves as Neighbourhood search does, but is steered away from "
            "long legs and idle aisles. It proves nothing.",
        ),
        Method(
            "gtsp-dfj",
            "GTSP with cuts",
            f"The thesis's DFJ model, which forbids loops as it meets them. {_HOW_MODELS_RUN}",
        ),
        Method(
            "gtsp-cluster-mtz",
            "GTSP by SKU",
            f"The thesis's MTZ model that numbers the SKUs in turn. {_HOW_MODELS_RUN}",
        ),
        Method(
            "gtsp-mtz",
            "GTSP by location",
            f"The thesis's MTZ model that numbers the locations in turn. {_HOW_MODELS_RUN}",
        ),
    )
}
"""These are the methods of chapter 3 of the thesis. Each takes a SKU from one location of its cluster."""

METHODS: dict[str, Method] = {
    method.name: method
    for method in (
        Method("auto", "Shortest tour", "The shortest walk that can be found, proven wherever possible."),
        Method(
            NEAREST_BIN, "Nearest bins", "The shortest tour if each SKU comes from the bin nearest the depot."
        ),
        Method("as-listed", "As listed", "The picks in the order of the list, by the shortest way between."),
        Method("s-shape", "S-shape", "Walk right through every aisle that has a pick."),
        Method("return", "Return", "Go into each aisle as far as its last pick, and come back the same way."),
        Method("midpoint", "Midpoint", "Pick each half of an aisle from the cross aisle at that end."),
        Method("largest-gap", "Largest gap", "Enter aisles from both ends and leave out the longest gap."),
        Method("combined", "Combined", "Aisle by aisle, walk through or turn back, whichever is shorter."),
        Method(
            "reduced-mtz",
            "Graph reduction",
            "The thesis's graph reduction, then its MTZ model, which starts from a searched tour.",
        ),
        *CLUSTER_METHODS.values(),
    )
}

NEED_CBC = ("reduced-mtz", "gtsp-dfj", "gtsp-cluster-mtz", "gtsp-mtz")


def require_solver(method: str) -> None:
    """Raise `UnsuitableMethodError` if the method needs a solver that this installation lacks."""
    if method in NEED_CBC:
        require_cbc(METHODS[method].title, instead=METHODS["auto"].title)


def method_called(name: str) -> Method:
    """Describe a method, even one that a stored result names and this release does not offer."""
    return METHODS.get(name) or Method(name, name, "This release of Lanewise does not offer this method.")


def solve(problem: TourProblem, method: str, control: Control[Tour]) -> Tour:
    """Route one pick list from which the picks named by `reach.left_out` have been dropped.

    Raises `UnsuitableMethodError` if the method cannot honour the layout or the list.
    """
    from solvers.picking.as_listed import listed_tour
    from solvers.picking.auto import shortest_tour
    from solvers.picking.graph import pick_graph
    from solvers.picking.policies.route import policy_tour
    from solvers.picking.reduction.route import reduced_tour

    if method not in METHODS:
        raise ValueError(f"There is no routing method {method!r}. Choose from {', '.join(METHODS)}.")
    require_solver(method)
    if method in CLUSTER_METHODS:
        return solve_by_clusters(ScatteredProblem.without_choice(problem), method, control)
    graph = pick_graph(problem)
    if method in ("auto", NEAREST_BIN):
        return shortest_tour(graph, control)
    if method == "reduced-mtz":
        return reduced_tour(graph, control)
    tour = listed_tour(graph) if method == "as-listed" else policy_tour(graph, method)
    control.observer(tour)
    return tour


def solve_scattered(problem: ScatteredProblem, method: str, control: Control[Tour]) -> Tour:
    """Route a list whose lines have several sources. A method that cannot choose takes the fallback.

    Raises `UnsuitableMethodError` if the method cannot honour the layout or the list.
    """
    require_solver(method)
    if method in CLUSTER_METHODS:
        return solve_by_clusters(problem, method, control)
    has_choice = not problem.forced.all()
    if method == "auto" and has_choice:
        from solvers.picking.scattered.auto import chosen_tour

        return chosen_tour(problem, control)
    fixed = partial(solve, problem.through(problem.fallback), method)
    return solve_part(fixed, problem.fallback, control, keeps_bound=not has_choice)


def prepare_plain() -> None:
    """Compile or load only the kernels for lists with one location for each pick and a cart to themselves."""
    from solvers.picking.warm_up import run_every_kernel

    run_every_kernel()


def prepare() -> None:
    """Compile every kernel, or load it from the cache, so that no solve has to wait for that."""
    from solvers.picking.batching.warm_up import run_batching_kernels
    from solvers.picking.day.warm_up import run_day_kernels
    from solvers.picking.scattered.warm_up import run_scattered_kernels
    from solvers.picking.slotting.warm_up import run_slotting_kernels

    prepare_plain()
    run_scattered_kernels()
    run_batching_kernels()
    run_day_kernels()
    run_slotting_kernels()
