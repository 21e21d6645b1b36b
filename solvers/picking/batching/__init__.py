"""Put orders on carts, choosing the carts, the locations and the tours together."""
