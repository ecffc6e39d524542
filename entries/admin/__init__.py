"""Importing a module registers its screens."""

from entries.admin import schedules, templates

__all__ = ["schedules", "templates"]
