"""A finished schedule as a planner reads it: timetable, itineraries, utilisation and summary."""
