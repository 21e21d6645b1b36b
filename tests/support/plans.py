"""Small drawn layouts, and plain answers about them that use the tables alone."""

import math
from itertools import pairwise, permutations

import networkx as nx

from lanewise.project.project import Project
from lanewise.project.tables.warehouse import AISLES, JUNCTIONS, OrderLine
from lanewise.warehouse.layout.aisles import CROSS_AISLE, draw_aisles, place_depot
from lanewise.warehouse.layout.naming import Naming
from lanewise.warehouse.layout.racking import Racking, place_racks
from lanewise.warehouse.layout.selection import Selection


def ladder():
    """Aisles A, B and C at x = 0, 5 and 10, 20 long, with bays at y = 3, 5, ... 17 and the depot at 0, 0."""
    site = draw_aisles(Project(), [(complex(x, 0), complex(x, 20)) for x in (0, 5, 10)])
    site = place_depot(draw_aisles(site, [(0j, 10 + 0j), (20j, 10 + 20j)], CROSS_AISLE), 0j)
    return place_racks(site, [0, 1, 2], Racking(bay_width=2.0, levels=1), Naming())


def with_order(site, *locations):
    return site.with_tables(orders=[OrderLine("O1", location=code) for code in locations])


def aisles_named(site, *stems):
    rows = [row for row, aisle in enumerate(site.aisles) if aisle.aisle.split(".")[0] in stems]
    return Selection.of(AISLES, rows)


def junction_at(site, x, y):
    return Selection.of(JUNCTIONS, [row for row, each in enumerate(site.junctions) if each[1:3] == (x, y)])


def places(site):
    """For each location its x and y, and the direction from its aisle to its rack."""
    points = {code: complex(x, y) for code, x, y, _ in site.junctions}
    aisles, result = {aisle.aisle: aisle for aisle in site.aisles}, {}
    for location in site.locations:
        aisle = aisles[location.aisle]
        start, along = points[aisle.start], points[aisle.end] - points[aisle.start]
        point = start + along * location.offset / (aisle.length or abs(along))
        facing = along / abs(along) * {"left": 1j, "right": -1j, "": 0}[location.side]
        result[location.location] = tuple(
            round(v, 3) + 0.0 for z in (point, facing) for v in (z.real, z.imag)
        )
    return result


def brute_force(site):
    """The shortest tour through the ordered locations, by trying every sequence."""
    points, floor = {code: (x, y) for code, x, y, _ in site.junctions}, nx.MultiDiGraph()
    wanted = [each for each in site.locations if each.location in {line.location for line in site.orders}]
    for aisle in (aisle for aisle in site.aisles if not aisle.closed):
        length = aisle.length or math.dist(points[aisle.start], points[aisle.end])
        offsets = sorted({each.offset for each in wanted if each.aisle == aisle.aisle})
        marks = [
            (0, aisle.start),
            *((offset, (aisle.aisle, offset)) for offset in offsets),
            (length, aisle.end),
        ]
        for (near, here), (far, there) in pairwise(marks):
            floor.add_edge(here, there, weight=far - near)
            if not aisle.one_way:
                floor.add_edge(there, here, weight=far - near)
    stops, depot = {(each.aisle, each.offset) for each in wanted}, site.depots[0].junction
    between = {node: nx.single_source_dijkstra_path_length(floor, node) for node in (depot, *stops)}
    return min(
        sum(between[a][b] for a, b in pairwise((depot, *order, depot))) for order in permutations(stops)
    )
