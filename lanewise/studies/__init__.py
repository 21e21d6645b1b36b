"""What-if studies: a series of variations of a project, each solved into a row of figures."""
