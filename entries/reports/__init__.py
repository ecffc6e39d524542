"""The reports of this app, as typed results."""
