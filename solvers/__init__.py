"""Problems and algorithms. Nothing here knows of Qt, files or the terminal."""
