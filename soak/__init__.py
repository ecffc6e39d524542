"""The soak test: a seeded simulation of book-keeping over REST.

Its results are checked against a model that shares no code with moonledger.
"""

# This file lies beside a live site's home, and holds the seconds by which the site's clock is ahead.
CLOCK_FILE = "clock"
