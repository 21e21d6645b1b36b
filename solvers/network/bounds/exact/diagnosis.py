"""Say why a small network has no plan, by letting its model fall short at a price."""

from collections.abc import Iterator

import highspy
import numpy as np

from solvers.arrays import Floats, Ints
from solvers.highs import run
from solvers.network.bounds.exact.model import ArcFlowModel
from solvers.network.model.causes import (
    Cause,
    FleetTooSmall,
    ImpossibleError,
    StrandedTrip,
    TooFewTrucks,
    TooLittleStorage,
    TripInClosure,
    TripPastEnd,
)

_SHORT = 1e-6
"""A smaller shortage is the solver's rounding error."""


def diagnose(model: ArcFlowModel) -> Iterator[ImpossibleError]:
    """Yield the shipments to leave out, and then the same with the causes. The model is spoilt by it.

    First the demanded trips that cannot run are excused, and the fleets grow by what the others need. Then
    as little freight as possible is left behind. Last, hubs may overflow, and what is left behind even then
    lacks trucks.
    """
    programme, shipments = model.programme, model.windows.shipment
    excused = programme.add_columns(len(model.trucks.rule_rows), is_whole=True)
    programme.add_entries(model.trucks.rule_rows, excused, 1)
    extra_trucks = programme.add_columns(len(model.trucks.fleet_rows), is_whole=True)
    programme.add_entries(model.trucks.fleet_rows, extra_trucks, -1)
    left_behind = programme.add_columns(len(shipments), upper=1, is_whole=model.is_whole)
    programme.add_entries(model.source_rows, left_behind, 1)
    programme.add_entries(model.sink_rows, left_behind, -1)
    overflow = programme.add_columns(model.storage_rows.size, upper=0)
    programme.add_entries(model.storage_rows.ravel(), overflow, -1)
    highs = programme.to_highs(mip_rel_gap=0.1)

    causes = list(_impossible_trips(model, _minimise(highs, excused)[excused]))
    if _minimise(highs, extra_trucks)[extra_trucks].sum() > _SHORT:
        causes.append(FleetTooSmall())
    leave_out = shipments[_minimise(highs, left_behind, hold=False)[left_behind] > _SHORT].tolist()
    yield ImpossibleError(causes, leave_out, complete=False)

    highs.changeColsBounds(len(overflow), overflow, np.zeros(len(overflow)), np.full(len(overflow), np.inf))
    _minimise(highs, left_behind)
    values = _minimise(highs, overflow)
    for shipment in np.flatnonzero(values[left_behind] > _SHORT):
        volume = values[left_behind[shipment]] * model.windows.volume[shipment]
        causes.append(TooFewTrucks(int(shipments[shipment]), _rounded(volume)))
    excess = values[overflow].reshape(model.storage_rows.shape)
    for place, start in np.argwhere(excess > _SHORT).tolist():
        amount = _rounded(excess[place, start] * model.problem.truckload)
        causes.append(TooLittleStorage(int(model.limited_hubs[place]), start + 1, amount))
    yield ImpossibleError(causes, leave_out)


def _minimise(highs: highspy.Highs, columns: Ints, hold: bool = True) -> Floats:
    """A solution in which these columns have a small sum. With `hold`, they never grow again."""
    everything = np.arange(highs.getNumCol())
    highs.changeColsCost(len(everything), everything, np.isin(everything, columns).astype(float))
    run(highs)
    values = np.array(highs.getSolution().col_value)
    if hold:
        highs.changeColsBounds(len(columns), columns, np.zeros(len(columns)), np.maximum(values[columns], 0))
    return values


def _impossible_trips(model: ArcFlowModel, excused: Floats) -> Iterator[Cause]:
    problem = model.problem
    for rule, trucks in zip(problem.rules, np.rint(excused).astype(int).tolist(), strict=True):
        is_late = rule.depart + problem.lanes[rule.lane].truck_time > problem.intervals
        if trucks and is_late and not problem.wrap_around:
            yield TripPastEnd(rule.lane, rule.depart)
        elif trucks and problem.closure_against(problem.lanes[rule.lane], rule.depart):
            yield TripInClosure(rule.lane, rule.depart)
        elif trucks:
            yield StrandedTrip(rule.lane, rule.depart, trucks)


def _rounded(amount: float) -> float:
    return float(f"{amount:.6g}")
