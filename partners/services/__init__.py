"""Every write of this app: partners themselves, and netting."""

from partners.services.records import PartnerService, partners

__all__ = ["PartnerService", "partners"]
