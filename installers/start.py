"""The main script of both frozen programs."""

from gui.frozen import adapt_process
from gui.launch import main

adapt_process()
main()
