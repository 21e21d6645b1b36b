"""Iterated Or-3-opt: a short tour, with a lower bound, on any layout."""
