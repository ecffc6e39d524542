"""Importing a module registers its screens."""

from entries.admin import documents, review, schedules, templates

__all__ = ["documents", "review", "schedules", "templates"]
