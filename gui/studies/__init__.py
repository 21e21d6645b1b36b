"""The Studies workspace: what-if sweeps and named variants."""
