"""The whole day: who walks which tour and when, and what that comes to."""
