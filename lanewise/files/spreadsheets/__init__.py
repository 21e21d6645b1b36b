"""CSV, xlsx, xls and ods files as sheets of cells, before anything is known of their meaning."""
