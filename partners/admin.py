from django.contrib import admin
from django.utils.translation import gettext_lazy as _

from accounting.admin.base import ServiceAdmin
from partners.models import Partner
from partners.services import partners


@admin.register(Partner)
class PartnerAdmin(ServiceAdmin):
    service = partners
    fields = ["name", "name_ar", "code", "kind", "email", "tax_number", "payment_terms_days"]
    list_display = ["name", "name_ar", "code", "kind"]
    list_filter = ["kind"]
    search_fields = ["code", "name", "name_ar", "email", "tax_number"]
    empty_hint = _("Add your customers and suppliers. Their balances come from the lines that name them.")
