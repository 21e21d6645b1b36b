"""The classic routing policies: simple rules that a picker can follow without a list of turns."""
