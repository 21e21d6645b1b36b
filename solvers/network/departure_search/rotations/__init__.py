"""Owned trucks that come home: each has a rotation of its own, and hires carry what they leave."""
