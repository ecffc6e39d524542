"""Importing a module registers its screens."""

from entries.admin import documents, imports, review, schedules, templates

__all__ = ["documents", "imports", "review", "schedules", "templates"]
