"""A proof on narrow layouts: branch and bound, with the frontier sweep as its Lagrangian relaxation."""
