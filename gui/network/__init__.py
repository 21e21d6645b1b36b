"""The Network workspace: hubs and lanes on a map, and the schedule that moves freight over them."""
