"""The frontier dynamic program: a proven shortest tour on any two-way layout that is narrow."""
