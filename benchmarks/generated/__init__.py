"""Seeded cases for the benchmarks, among them a stand-in for the folder of reference cases."""
