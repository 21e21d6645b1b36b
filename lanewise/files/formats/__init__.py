"""One module for each version of the stored format. They import nothing else of Lanewise."""
