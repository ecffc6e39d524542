"""Partners as a kind in the search box."""

from django.utils.translation import gettext_lazy as _

from accounting.models import Company
from accounting.presentation.search import Hit, Kind, as_in_list
from partners.models import Partner


def _describe(company: Company, partner: Partner) -> Hit:
    details = (partner.code, partner.get_kind_display(), partner.email)
    return Hit(partner, partner.local_name, tuple(filter(None, details)))


PARTNER_KIND = Kind("partners", _("Partners"), Partner, as_in_list(Partner), _describe)
