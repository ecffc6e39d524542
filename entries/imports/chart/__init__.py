"""Imports a chart of accounts. The entry point is `loader.load`."""
