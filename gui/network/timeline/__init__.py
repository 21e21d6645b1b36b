"""Rows over the clock, which zoom from a week to a quarter of an hour: the timetable and the hubs' stock."""
