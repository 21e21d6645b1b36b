"""The data that every feature shares: tables, results, edits and problems."""
