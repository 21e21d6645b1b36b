"""Lower bounds on the cost of a network, at any size and under every rule."""
