"""The owned trucks as a minimum-cost circulation, which follows the departures as they change."""
