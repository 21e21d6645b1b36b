"""The map of hubs, lanes and traffic, with its tools and its playback."""
