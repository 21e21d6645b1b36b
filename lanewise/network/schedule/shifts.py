"""A truck's period in words: where it is based, when it rests, and whether it keeps the rules."""

from lanewise.network.schedule.timetable import Run, Truck, timetable
from lanewise.project import wording
from lanewise.project.results.schedule import Schedule


def is_rest(schedule: Schedule, stop: int) -> bool:
    """A stop counts as a rest only where drivers' hours say how long one is."""
    return schedule.drivers_hours is not None and stop >= schedule.drivers_hours.rest_time


def after_run(schedule: Schedule, run: Run) -> str:
    """Say what an owned truck does on arrival, as in "Rests 14 h", "Waits 2 h" or "Drives on"."""
    if not run.stop:
        return "Drives on"
    return f"{'Rests' if is_rest(schedule, run.stop) else 'Waits'} {schedule.clock.duration(run.stop)}"


def whereabouts(schedule: Schedule, truck: Truck) -> str:
    """Say where an owned truck begins and ends its period."""
    if truck.home:
        return f"Home: {truck.home}"
    first, last = truck.runs[0], truck.runs[-1]
    start = f"on the way to {first.destination}" if first.depart < 1 else f"in {first.origin}"
    if truck.goes_on_as is None:
        return f"Starts and ends {start}"
    end = f"{'on the way to' if last.arrive > schedule.intervals else 'in'} {last.destination}"
    return f"Starts {start}, ends {end}; next {schedule.clock.period_name} it is Truck {truck.goes_on_as}"


def workload(schedule: Schedule, truck: Truck) -> str:
    """Sum an owned truck's period up, as in "10 trips, 43 h on the road, 5 rests"."""
    runs = truck.departures
    driving = schedule.clock.duration(sum(run.arrive - run.depart for run in runs))
    facts = [wording.count(len(runs), "trip"), f"{driving} on the road"]
    if schedule.drivers_hours:
        facts.append(wording.count(sum(is_rest(schedule, run.stop) for run in runs), "rest"))
    return ", ".join(facts)


def breaches(schedule: Schedule) -> list[str]:
    """Say where trips that were priced without rotations do not keep `come_home` or the drivers' hours."""
    if not schedule.come_home or schedule.rotations:
        return []
    trucks, clock, faults = timetable(schedule), schedule.clock, []
    if away := sum(truck.goes_on_as is not None for truck in trucks):
        ending = "does not come" if away == 1 else "do not come"
        faults.append(f"{wording.count(away, 'truck')} of {schedule.trucks:,} {ending} home")
    if late := [run for truck in trucks for run in truck.departures if run.is_overtime]:
        first = f"from {late[0].origin} to {late[0].destination} {clock.when(late[0].depart)}"
        faults.append(f"the drivers' hours are broken on {wording.count(len(late), 'trip')}, such as {first}")
    if not faults:
        return []
    found = f"No way was found for these trucks to keep the rules: {', and '.join(faults)}."
    return [f"{found} Keeping them may cost more."]
