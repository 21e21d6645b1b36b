"""Results as they are handed out. A report is described once, and each kind of file has one writer."""
