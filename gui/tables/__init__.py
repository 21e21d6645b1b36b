"""Any table of the project as a spreadsheet, and results as read-only tables."""
