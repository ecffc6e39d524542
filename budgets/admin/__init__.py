"""This app's admin screens. Importing a module registers its screen."""

from budgets.admin import budgets

__all__ = ["budgets"]
