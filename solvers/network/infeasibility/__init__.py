"""Find out why a network has no plan."""
