"""The admin screens of the accounting app. Importing each module registers its screens."""

from accounting.admin import access, chart, company, journal, periods

__all__ = ["access", "chart", "company", "journal", "periods"]
