"""The main script of both frozen programs."""

from gui.frozen import adapt_process

adapt_process()

from gui.launch import main  # noqa: E402  What goes wrong while it loads must reach the log.

main()
