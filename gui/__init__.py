"""The window. Importing this package loads no Qt, so that commands without a window start quickly."""
