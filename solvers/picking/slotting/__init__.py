"""Slotting: which bin each lot of goods should lie in, so that the orders to come walk least."""
