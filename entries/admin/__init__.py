"""The admin pages of this app. Importing each module registers its pages."""

from entries.admin import documents, imports, review, schedules, templates

__all__ = ["documents", "imports", "review", "schedules", "templates"]
