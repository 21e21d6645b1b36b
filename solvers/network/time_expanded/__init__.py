"""The time-expanded network, with a graph for each shipment, and what all methods on it share."""
