"""From sheets of cells to the project's tables: headers, columns and values."""
