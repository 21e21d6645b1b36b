"""Measurements for docs/benchmarks.md. Each is run as `python -m benchmarks.NAME`, and prints Markdown."""

MISSED = 3
"""The exit status of a benchmark that ran to its end and missed a target. One that fails exits with 1."""
