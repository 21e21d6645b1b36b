"""Branch-and-price (§4.4 of the thesis), with its master problem, cuts and branching. Start at `tree`."""
