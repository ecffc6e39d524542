"""The admin screens of the accounting app. Importing each module registers its screens."""

from accounting.admin import access, audit_packs, chart, company, journal, periods

__all__ = ["access", "audit_packs", "chart", "company", "journal", "periods"]
