"""Importing a module registers its screens."""

from partners.admin import partners

__all__ = ["partners"]
