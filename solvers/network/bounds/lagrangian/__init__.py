"""A Lagrangian bound that ties each shipment to the trucks that carry it."""
