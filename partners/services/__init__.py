"""The services that make all of this app's writes: partners, allocations, payments, netting and revaluation."""

from partners.services.records import PartnerService, partners

__all__ = ["PartnerService", "partners"]
