"""The whole day: who walks which tour and when, what that comes to, and where stock would lie better."""
