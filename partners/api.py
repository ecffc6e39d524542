from django_filters import rest_framework as filters

from accounting.api.base import RecordViewSet, routes
from accounting.api.fields import STAMPS, RecordSerializer
from accounting.api.filters import SearchFilter
from partners.models import Partner
from partners.services import partners


class PartnerSerializer(RecordSerializer):
    class Meta:
        model = Partner
        fields = (
            *("id", "company_id", "code", "name", "name_ar", "kind"),
            *("email", "tax_number", "payment_terms_days", *STAMPS),
        )


class PartnerFilter(filters.FilterSet):
    code = filters.CharFilter()
    kind = filters.ChoiceFilter(choices=Partner.Kind.choices)
    search = SearchFilter("code", "name", "name_ar", "email", "tax_number")


class PartnerViewSet(RecordViewSet):
    """Customers, vendors and others. Any partner may have receivables and payables."""

    service = partners
    serializer_class = PartnerSerializer
    filterset_class = PartnerFilter


urlpatterns = routes({"partners": PartnerViewSet})
