"""Drawing a warehouse. Every edit takes a project and returns the edited one, or raises `InputError`."""
