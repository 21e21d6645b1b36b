"""The warehouse floor on a canvas."""
