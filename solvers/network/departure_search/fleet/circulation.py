"""A minimum-cost circulation that is kept optimal while arcs come and go.

This is the successive shortest path method (Ahuja, Magnanti and Orlin, Network Flows, §9.7), restarted from
the last optimum and its node potentials. It gives up as soon as the cost is sure to pass a budget. Costs are
multiples of one power of two, so that their sums are exact.
"""

import math
from typing import NamedTuple

from solvers.arrays import Ints
from solvers.compiled import kernel, subroutine
from solvers.network.departure_search.plan.state import NONE, Record, Records, record_type
from solvers.references import by_reference

EDGE = record_type("tail head room next previous wraps", "cost")
"""Edges `2n` and `2n + 1` are an arc and its reverse. A node lists only the edges that have room."""
NODE = record_type("first_edge surplus reached_by search", "potential distance")
ENTRY = record_type("number", "value")
"""A node or an edge with a figure, in the heap or in a journal."""
COUNTS = record_type("search heap pushes potentials unbalanced")


class Circulation(NamedTuple):
    edges: Records
    nodes: Records
    heap: Records
    settled: Ints
    """The nodes whose distance the last search has proven, in that order."""
    old_rooms: Records
    old_potentials: Records
    unbalanced: Ints
    """The nodes whose surplus has changed since the last state that was kept."""
    counts: Records
    first_loaded: int
    """The edges before this one park trucks or move them empty. The rest belong to the departures."""
    grain: float


@subroutine
def reduced_cost(circulation: Circulation, edge: Record) -> float:
    return float(edge.cost + circulation.nodes[edge.tail].potential - circulation.nodes[edge.head].potential)


@subroutine
def set_room(circulation: Circulation, number: int, room: int) -> None:
    counts = circulation.counts[0]
    if counts.pushes < len(circulation.old_rooms):
        entry = circulation.old_rooms[counts.pushes]
        entry.number, entry.value = number, circulation.edges[number].room
        counts.pushes += 1
    relink(circulation, number, room)


@subroutine
def relink(circulation: Circulation, number: int, room: int) -> None:
    """Set an edge's room without a note in the journal."""
    edges = circulation.edges
    edge = edges[number]
    node = circulation.nodes[edge.tail]
    if room and not edge.room:
        edge.previous, edge.next, node.first_edge = NONE, node.first_edge, number
        if edge.next != NONE:
            edges[edge.next].previous = number
    elif edge.room and not room:
        if edge.previous == NONE:
            node.first_edge = edge.next
        else:
            edges[edge.previous].next = edge.next
        if edge.next != NONE:
            edges[edge.next].previous = edge.previous
    edge.room = room


@subroutine
def _carry(circulation: Circulation, number: int, trucks: int) -> None:
    set_room(circulation, number, circulation.edges[number].room - trucks)
    set_room(circulation, number ^ 1, circulation.edges[number ^ 1].room + trucks)


@subroutine
def saturate(circulation: Circulation, number: int) -> float:
    """Fill an edge, whatever that does to the balance at its ends, and return the reduced cost."""
    edge, counts = circulation.edges[number], circulation.counts[0]
    trucks = edge.room
    if not trucks:
        return 0.0
    _carry(circulation, number, trucks)
    circulation.nodes[edge.tail].surplus -= trucks
    circulation.nodes[edge.head].surplus += trucks
    if counts.unbalanced + 2 <= len(circulation.unbalanced):
        circulation.unbalanced[counts.unbalanced] = edge.tail
        circulation.unbalanced[counts.unbalanced + 1] = edge.head
    counts.unbalanced += 2
    return float(trucks * reduced_cost(circulation, edge))


@subroutine
def can_revert(circulation: Circulation) -> bool:
    """Whether the journals are sure to have room for one more path."""
    counts, nodes = circulation.counts[0], len(circulation.nodes)
    has_room = counts.pushes + 2 * nodes <= len(circulation.old_rooms)
    return bool(has_room and counts.potentials + nodes <= len(circulation.old_potentials))


@subroutine
def send_surplus(circulation: Circulation, start: int, budget: float, most_nodes: int) -> float:
    """Send trucks to the nearest node that lacks some. Return the cost, or infinity if none is in reach."""
    nodes, counts = circulation.nodes, circulation.counts[0]
    end, settled = _nearest_lack(circulation, start, budget, most_nodes)
    if end == NONE:
        return math.inf
    length = nodes[end].distance
    trucks, node = min(nodes[start].surplus, -nodes[end].surplus), end
    while node != start:
        edge = circulation.edges[nodes[node].reached_by]
        trucks, node = min(trucks, edge.room), edge.tail
    node = end
    while node != start:
        _carry(circulation, nodes[node].reached_by, trucks)
        node = circulation.edges[nodes[node].reached_by].tail
    nodes[start].surplus -= trucks
    nodes[end].surplus += trucks
    cost = length * trucks
    for position in range(settled):
        nearer = nodes[circulation.settled[position]]
        if nearer.distance < length:
            if counts.potentials < len(circulation.old_potentials):
                entry = circulation.old_potentials[counts.potentials]
                entry.number, entry.value = circulation.settled[position], nearer.potential
                counts.potentials += 1
            nearer.potential -= length - nearer.distance
            cost += (length - nearer.distance) * nearer.surplus  # Trucks still astray pay for the change.
    return float(cost)


@subroutine
def _nearest_lack(circulation: Circulation, start: int, reach: float, most_nodes: int) -> tuple[int, int]:
    """Dijkstra's method on reduced costs. Returns the node found and how many were settled.

    Most edges on the way cost nothing, and the nodes behind those are settled at once, without the heap.
    """
    nodes, counts, settled = circulation.nodes, circulation.counts[0], circulation.settled
    counts.search = counts.search % (2**31 - 1) + 1
    search, counts.heap = counts.search, 0
    nodes[start].distance, nodes[start].search, settled[0] = 0.0, search, start
    done, count, nearest = 0, 1, NONE
    while done < most_nodes:
        if done == count:
            closest = _pop_closest(circulation, reach)
            if closest == NONE:
                return nearest, count
            settled[count] = closest
            count += 1
        node = nodes[settled[done]]
        done += 1
        here, number = node.distance, node.first_edge
        while number != NONE:
            edge = circulation.edges[number]
            other = nodes[edge.head]
            there = here + edge.cost + node.potential - other.potential
            if there < reach and (other.search != search or there < other.distance):
                other.distance, other.search, other.reached_by = there, search, number
                if other.surplus < 0:
                    reach, nearest = there, edge.head
                    if there == here:
                        return nearest, count
                elif there == here:
                    settled[count] = edge.head
                    count += 1
                else:
                    _push(circulation, edge.head, there)
            number = edge.next
    return NONE, count


@subroutine
def _push(circulation: Circulation, node: int, distance: float) -> None:
    heap, position = circulation.heap, circulation.counts[0].heap
    circulation.counts[0].heap += 1
    while position and heap[(position - 1) >> 1].value > distance:
        above = heap[(position - 1) >> 1]
        heap[position].value, heap[position].number = above.value, above.number
        position = (position - 1) >> 1
    heap[position].value, heap[position].number = distance, node


@subroutine
def _pop_closest(circulation: Circulation, reach: float) -> int:
    """The closest node within reach that is not settled yet, or `NONE`."""
    heap, counts = circulation.heap, circulation.counts[0]
    while counts.heap and heap[0].value < reach:
        distance, node = heap[0].value, heap[0].number
        counts.heap -= 1
        value, number, position = heap[counts.heap].value, heap[counts.heap].number, 0
        while 2 * position + 1 < counts.heap:
            child = 2 * position + 1
            if child + 1 < counts.heap and heap[child + 1].value < heap[child].value:
                child += 1
            if heap[child].value >= value:
                break
            heap[position].value, heap[position].number = heap[child].value, heap[child].number
            position = child
        heap[position].value, heap[position].number = value, number
        if circulation.nodes[node].distance == distance:
            return int(node)
    return NONE


@subroutine
def keep(circulation: Circulation) -> None:
    counts = circulation.counts[0]
    counts.pushes = counts.potentials = counts.unbalanced = 0


@subroutine
def revert(circulation: Circulation) -> None:
    """Go back to the balanced state that was last kept."""
    counts = circulation.counts[0]
    for position in range(counts.pushes - 1, -1, -1):
        entry = circulation.old_rooms[position]
        relink(circulation, entry.number, int(entry.value))
    for position in range(counts.potentials - 1, -1, -1):
        entry = circulation.old_potentials[position]
        circulation.nodes[entry.number].potential = entry.value
    for position in range(counts.unbalanced):
        circulation.nodes[circulation.unbalanced[position]].surplus = 0
    keep(circulation)


@kernel
def balance(circulation: Circulation, order: Ints) -> None:
    """Send every surplus truck where it is lacking, at any price, taking the nodes in this order."""
    for node in order:
        while circulation.nodes[node].surplus > 0:
            send_surplus(by_reference(circulation), node, math.inf, len(circulation.nodes) + 1)
    keep(circulation)


@kernel
def admit_edges(circulation: Circulation, numbers: Ints, rooms: Ints) -> None:
    """Give these edges their room, and fill those whose cost has fallen below what the potentials allow."""
    for position in range(len(numbers)):
        relink(circulation, numbers[position], rooms[position])
    for number in numbers:
        if reduced_cost(circulation, circulation.edges[number]) < 0:
            saturate(circulation, number)
    keep(circulation)
