"""A seeded simulation of book-keeping over REST, checked against a model that shares no code with moonledger."""

# Beside a live site's home. It holds the seconds by which that site's clock is ahead.
CLOCK_FILE = "clock"
