"""Convert schedules, with their scenarios, to and from stored records."""

from lanewise.files.formats import format_2 as stored
from lanewise.project.results.measures import Measures
from lanewise.project.results.schedule import (
    Cost,
    DriversHours,
    Flow,
    HubStock,
    Leg,
    PlainPlan,
    Rotation,
    Schedule,
    Trip,
    TruckType,
    Uncertainty,
    Week,
)
from solvers.network.scenarios.problem import Approximation, Estimate, Interval, Trial


def store_schedule(schedule: Schedule) -> stored.Schedule:
    return stored.Schedule(
        method=schedule.method,
        intervals=schedule.intervals,
        truck_capacity=schedule.truck_capacity,
        cost=_store_cost(schedule.cost),
        lower_bound=schedule.lower_bound,
        seconds=schedule.seconds,
        fleet=schedule.fleet,
        on_the_road=schedule.on_the_road,
        trips=tuple(map(_store_trip, schedule.trips)),
        flows=tuple(map(_store_flow, schedule.flows)),
        stock={hub: _store_stock(each) for hub, each in schedule.stock.items()},
        express_only_cost=schedule.express_only_cost,
        today_cost=schedule.today_cost,
        left_out=schedule.left_out,
        statistics=schedule.statistics,
        failure=schedule.failure,
        uncertainty=_store_uncertainty(schedule.uncertainty) if schedule.uncertainty else None,
        interval_minutes=schedule.interval_minutes,
        truck_types=tuple(map(_store_truck_type, schedule.truck_types)),
        cut_short=schedule.cut_short,
        measures=_store_measures(schedule.measures),
        come_home=schedule.come_home,
        drivers_hours=_store_hours(schedule.drivers_hours) if schedule.drivers_hours else None,
        rotations=tuple(map(_store_rotation, schedule.rotations)),
        plain_plan=stored.PlainPlan(**schedule.plain_plan._asdict()) if schedule.plain_plan else None,
    )


def read_schedule(record: stored.Schedule) -> Schedule:
    return Schedule(
        method=record.method,
        intervals=record.intervals,
        truck_capacity=record.truck_capacity,
        cost=_read_cost(record.cost),
        lower_bound=record.lower_bound,
        seconds=record.seconds,
        fleet=record.fleet,
        on_the_road=record.on_the_road,
        trips=tuple(map(_read_trip, record.trips)),
        flows=tuple(map(_read_flow, record.flows)),
        stock={hub: _read_stock(each) for hub, each in record.stock.items()},
        express_only_cost=record.express_only_cost,
        today_cost=record.today_cost,
        left_out=record.left_out,
        statistics=record.statistics,
        failure=record.failure,
        uncertainty=_read_uncertainty(record.uncertainty) if record.uncertainty else None,
        interval_minutes=record.interval_minutes,
        truck_types=tuple(map(_read_truck_type, record.truck_types)),
        cut_short=record.cut_short,
        measures=_read_measures(record.measures),
        come_home=record.come_home,
        drivers_hours=_read_hours(record.drivers_hours) if record.drivers_hours else None,
        rotations=tuple(map(_read_rotation, record.rotations)),
        plain_plan=_read_plain_plan(record.plain_plan) if record.plain_plan else None,
    )


def _store_measures(measures: Measures) -> stored.Measures:
    return stored.Measures(
        currency=measures.currency,
        distance_unit=measures.distance_unit,
        distances=measures.distances,
        co2_factors=measures.co2_factors,
    )


def _read_measures(record: stored.Measures) -> Measures:
    return Measures(
        currency=record.currency,
        distance_unit=record.distance_unit,
        distances={origin: dict(onward) for origin, onward in record.distances.items()},
        co2_factors=dict(record.co2_factors),
    )


def _store_cost(cost: Cost) -> stored.Cost:
    return stored.Cost(
        fleet=cost.fleet,
        driving=cost.driving,
        express=cost.express,
        holding=cost.holding,
        handling=cost.handling,
    )


def _read_cost(record: stored.Cost) -> Cost:
    return Cost(
        fleet=record.fleet,
        driving=record.driving,
        express=record.express,
        holding=record.holding,
        handling=record.handling,
    )


def _store_trip(trip: Trip) -> stored.Trip:
    return stored.Trip(
        origin=trip.origin,
        destination=trip.destination,
        depart=trip.depart,
        arrive=trip.arrive,
        trucks=trip.trucks,
        cost=trip.cost,
        type=trip.type,
        capacity=trip.capacity,
        empty=trip.empty,
    )


def _read_trip(record: stored.Trip) -> Trip:
    return Trip(
        origin=record.origin,
        destination=record.destination,
        depart=record.depart,
        arrive=record.arrive,
        trucks=record.trucks,
        cost=record.cost,
        type=record.type,
        capacity=record.capacity,
        empty=record.empty,
    )


def _store_truck_type(kind: TruckType) -> stored.TruckType:
    return stored.TruckType(
        name=kind.name, owned=kind.owned, is_hired=kind.is_hired, max_weight=kind.max_weight
    )


def _read_truck_type(record: stored.TruckType) -> TruckType:
    return TruckType(
        name=record.name, owned=record.owned, is_hired=record.is_hired, max_weight=record.max_weight
    )


def _store_hours(hours: DriversHours) -> stored.DriversHours:
    return stored.DriversHours(driving_time=hours.driving_time, rest_time=hours.rest_time)


def _read_plain_plan(record: stored.PlainPlan) -> PlainPlan:
    return PlainPlan(record.cost, record.hub, record.changes_elsewhere)


def _read_hours(record: stored.DriversHours) -> DriversHours:
    return DriversHours(driving_time=record.driving_time, rest_time=record.rest_time)


def _store_rotation(rotation: Rotation) -> stored.Rotation:
    legs = (
        stored.Leg(origin=leg.origin, destination=leg.destination, depart=leg.depart, arrive=leg.arrive)
        for leg in rotation.legs
    )
    return stored.Rotation(type=rotation.type, legs=tuple(legs))


def _read_rotation(record: stored.Rotation) -> Rotation:
    legs = (Leg(leg.origin, leg.destination, leg.depart, leg.arrive) for leg in record.legs)
    return Rotation(type=record.type, legs=tuple(legs))


def _store_flow(flow: Flow) -> stored.Flow:
    return stored.Flow(
        shipment=flow.shipment,
        origin=flow.origin,
        destination=flow.destination,
        depart=flow.depart,
        arrive=flow.arrive,
        mode=flow.mode,
        volume=flow.volume,
        weight=flow.weight,
        unit_cost=flow.unit_cost,
    )


def _read_flow(record: stored.Flow) -> Flow:
    return Flow(
        shipment=record.shipment,
        origin=record.origin,
        destination=record.destination,
        depart=record.depart,
        arrive=record.arrive,
        mode=record.mode,
        volume=record.volume,
        weight=record.weight,
        unit_cost=record.unit_cost,
    )


def _store_stock(stock: HubStock) -> stored.HubStock:
    return stored.HubStock(levels=stock.levels, capacity=stock.capacity)


def _read_stock(record: stored.HubStock) -> HubStock:
    return HubStock(levels=record.levels, capacity=record.capacity)


def _store_uncertainty(uncertainty: Uncertainty) -> stored.Uncertainty:
    return stored.Uncertainty(
        weeks=tuple(map(_store_week, uncertainty.weeks)),
        is_drawn=uncertainty.is_drawn,
        vss=stored.Interval(uncertainty.vss.low, uncertainty.vss.high) if uncertainty.vss else None,
        evpi=stored.Interval(uncertainty.evpi.low, uncertainty.evpi.high) if uncertainty.evpi else None,
        mean_schedule_cost=uncertainty.mean_schedule_cost,
        mean_schedule_fails=uncertainty.mean_schedule_fails,
        foresight_cost=uncertainty.wait_and_see_cost,
        trial=_store_trial(uncertainty.trial) if uncertainty.trial else None,
        approximation=_store_approximation(uncertainty.approximation) if uncertainty.approximation else None,
    )


def _read_uncertainty(record: stored.Uncertainty) -> Uncertainty:
    return Uncertainty(
        weeks=tuple(map(_read_week, record.weeks)),
        is_drawn=record.is_drawn,
        vss=Interval(record.vss.low, record.vss.high) if record.vss else None,
        evpi=Interval(record.evpi.low, record.evpi.high) if record.evpi else None,
        mean_schedule_cost=record.mean_schedule_cost,
        mean_schedule_fails=record.mean_schedule_fails,
        wait_and_see_cost=record.foresight_cost,
        trial=_read_trial(record.trial) if record.trial else None,
        approximation=_read_approximation(record.approximation) if record.approximation else None,
    )


def _store_week(week: Week) -> stored.Week:
    return stored.Week(
        name=week.name,
        probability=week.probability,
        cost=_store_cost(week.cost),
        flows=tuple(map(_store_flow, week.flows)),
        stock={hub: _store_stock(each) for hub, each in week.stock.items()},
    )


def _read_week(record: stored.Week) -> Week:
    return Week(
        name=record.name,
        probability=record.probability,
        cost=_read_cost(record.cost),
        flows=tuple(map(_read_flow, record.flows)),
        stock={hub: _read_stock(each) for hub, each in record.stock.items()},
    )


def _store_trial(trial: Trial) -> stored.Trial:
    return stored.Trial(
        scenarios=trial.scenarios,
        cost=stored.Estimate(trial.cost.mean, trial.cost.margin),
        overflow_chance=trial.overflow_chance,
        largest_overflow=trial.largest_overflow,
        shortage_chance=trial.shortage_chance,
    )


def _read_trial(record: stored.Trial) -> Trial:
    return Trial(
        scenarios=record.scenarios,
        cost=Estimate(record.cost.mean, record.cost.margin),
        overflow_chance=record.overflow_chance,
        largest_overflow=record.largest_overflow,
        shortage_chance=record.shortage_chance,
    )


def _store_approximation(approximation: Approximation) -> stored.Approximation:
    return stored.Approximation(
        replications=approximation.replications,
        scenarios=approximation.scenarios,
        lower=stored.Estimate(approximation.lower.mean, approximation.lower.margin),
        upper=stored.Estimate(approximation.upper.mean, approximation.upper.margin),
    )


def _read_approximation(record: stored.Approximation) -> Approximation:
    return Approximation(
        replications=record.replications,
        scenarios=record.scenarios,
        lower=Estimate(record.lower.mean, record.lower.margin),
        upper=Estimate(record.upper.mean, record.upper.margin),
    )
