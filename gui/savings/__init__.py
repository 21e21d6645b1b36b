"""The Savings workspace."""
