"""Backups of invented books from each released schema, with what the API answered then. Never edit one."""
