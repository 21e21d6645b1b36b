"""The two halves of a step: take shipments out, and route and book them again."""
