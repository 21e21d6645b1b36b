"""Weekly truck schedules and freight flows for a network of hubs. Start at `problem` and `methods`."""
