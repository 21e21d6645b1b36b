"""The whole day in the Picking workspace: all pickers at once, their timelines, and the heat maps."""
