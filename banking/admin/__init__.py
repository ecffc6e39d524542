"""The admin screens of this app. Importing a module registers its screen."""

from banking.admin import bank_accounts, bank_lines, reconciliations, rules

__all__ = ["bank_accounts", "bank_lines", "reconciliations", "rules"]
