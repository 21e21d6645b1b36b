"""The benchmarks of network planning."""
