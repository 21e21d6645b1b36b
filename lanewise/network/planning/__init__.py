"""From the network's tables to a schedule. Start at `planner`."""
