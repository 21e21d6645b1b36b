"""The Picking workspace: edit pick lists, route them and watch the picker."""
