"""Imports journal entries. The entry point is `loader.load`."""
