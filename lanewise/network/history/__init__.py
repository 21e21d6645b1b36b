"""From months of dated shipments to a typical week or night, with the real ones as scenarios."""
