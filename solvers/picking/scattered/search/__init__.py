"""The large-neighbourhood search: take stops out, and meet their demands again at the cheapest sources."""
