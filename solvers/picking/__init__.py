"""Picker routing: the shortest walk through a warehouse that collects a list of picks."""
