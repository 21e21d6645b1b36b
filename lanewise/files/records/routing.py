"""Convert routings and their tours to and from stored records."""

from lanewise.files.formats import format_2 as stored
from lanewise.project.results.routing import Comparison, Routing, Shortage, Stop, Tour
from solvers.picking.problem import Reduction


def store_comparison(comparison: Comparison) -> stored.Comparison:
    return stored.Comparison(
        routings={method: store_routing(each) for method, each in comparison.routings.items()},
        refusals=comparison.refusals,
        unbatched={method: store_routing(each) for method, each in comparison.unbatched.items()},
        todays_way=comparison.todays_way,
    )


def read_comparison(record: stored.Comparison) -> Comparison:
    return Comparison(
        routings={method: read_routing(each) for method, each in record.routings.items()},
        refusals=record.refusals,
        unbatched={method: read_routing(each) for method, each in record.unbatched.items()},
        todays_way=record.todays_way,
    )


def store_routing(routing: Routing) -> stored.Routing:
    return stored.Routing(
        method=routing.method,
        tours=tuple(map(_store_tour, routing.tours)),
        shortages=tuple(map(_store_shortage, routing.shortages)),
        plan_bound=routing.plan_bound,
        promised=routing.promised,
    )


def read_routing(record: stored.Routing) -> Routing:
    return Routing(
        method=record.method,
        tours=tuple(map(_read_tour, record.tours)),
        shortages=tuple(map(_read_shortage, record.shortages)),
        plan_bound=record.plan_bound,
        promised=record.promised,
    )


def _store_tour(tour: Tour) -> stored.Tour:
    return stored.Tour(
        stops=tuple(map(_store_stop, tour.stops)),
        walk=tour.walk,
        length=tour.length,
        lower_bound=tour.lower_bound,
        seconds=tour.seconds,
        shares_stock=tour.shares_stock,
        reduction=_store_reduction(tour.reduction) if tour.reduction else None,
        batched=tour.batched,
        picker=tour.picker,
        start=tour.start,
    )


def _read_tour(record: stored.Tour) -> Tour:
    return Tour(
        stops=tuple(map(_read_stop, record.stops)),
        walk=record.walk,
        length=record.length,
        lower_bound=record.lower_bound,
        seconds=record.seconds,
        shares_stock=record.shares_stock,
        reduction=_read_reduction(record.reduction) if record.reduction else None,
        batched=record.batched,
        picker=record.picker,
        start=record.start,
    )


def _store_stop(stop: Stop) -> stored.Stop:
    return stored.Stop(
        order=stop.order,
        sku=stop.sku,
        location=stop.location,
        quantity=stop.quantity,
        reached_at=stop.reached_at,
        tote=stop.tote,
        lot=stop.lot,
        unit=stop.unit,
        pack_size=stop.pack_size,
        kit=stop.kit,
    )


def _read_stop(record: stored.Stop) -> Stop:
    return Stop(
        order=record.order,
        sku=record.sku,
        location=record.location,
        quantity=record.quantity,
        reached_at=record.reached_at,
        tote=record.tote,
        lot=record.lot,
        unit=record.unit,
        pack_size=record.pack_size,
        kit=record.kit,
    )


def _store_shortage(shortage: Shortage) -> stored.Shortage:
    return stored.Shortage(
        order=shortage.order, sku=shortage.sku, quantity=shortage.quantity, reason=shortage.reason
    )


def _read_shortage(record: stored.Shortage) -> Shortage:
    return Shortage(order=record.order, sku=record.sku, quantity=record.quantity, reason=record.reason)


def _store_reduction(reduction: Reduction) -> stored.Reduction:
    return stored.Reduction(
        vertices_before=reduction.vertices_before, vertices=reduction.vertices, edges=reduction.edges
    )


def _read_reduction(record: stored.Reduction) -> Reduction:
    return Reduction(vertices_before=record.vertices_before, vertices=record.vertices, edges=record.edges)
