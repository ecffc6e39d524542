"""The admin screens for partners. Importing this package registers them."""

from partners.admin import partners

__all__ = ["partners"]
