"""Hand results out: on paper, as files and as pictures."""
