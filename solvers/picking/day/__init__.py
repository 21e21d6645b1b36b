"""Plan a working day, or many: choose carts, pickers and start times together."""
