"""The admin screens for partners. Importing this package registers them."""

from partners.admin import allocations, partners

__all__ = ["allocations", "partners"]
