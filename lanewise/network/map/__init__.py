"""Where the hubs lie, and the lanes that follow from their distances."""
