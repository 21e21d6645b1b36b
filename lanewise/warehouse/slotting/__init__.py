"""Slotting: where stock would lie better."""
