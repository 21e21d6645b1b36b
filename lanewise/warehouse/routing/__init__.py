"""From orders to carts and tours. Start at `router`."""
