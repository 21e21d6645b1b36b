"""The methods of chapter 3 of the thesis, for the generalized travelling salesman problem."""
