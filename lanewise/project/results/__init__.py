"""What solving gives, in the project's own codes, as every feature shares it."""
