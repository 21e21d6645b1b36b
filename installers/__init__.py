"""The Windows installer, the macOS disk image and the Linux archive. See docs/packaging.md."""
