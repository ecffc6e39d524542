"""The services that make all of this app's writes: saving partners, and netting."""

from partners.services.records import PartnerService, partners

__all__ = ["PartnerService", "partners"]
