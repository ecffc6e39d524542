"""The REST route of the search box."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounting import limits
from accounting.api.base import CompanyView, represent
from accounting.api.fields import Amount
from accounting.api.report_view import answer_of
from accounting.presentation.search import groups


class SearchQuery(serializers.Serializer[Any]):
    q = serializers.CharField(max_length=limits.SEARCH_LENGTH, help_text="Words, a number or an amount.")


class SearchHitSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="record.pk", help_text="For an amount, that of its journal entry.")
    title = serializers.CharField()
    details = serializers.ListField(child=serializers.CharField())
    date = serializers.DateField(allow_null=True)
    amount = Amount(allow_null=True)
    currency = serializers.CharField(allow_null=True)
    status = serializers.CharField(allow_null=True)


class SearchGroupSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField(source="kind.name")
    title = serializers.CharField(source="kind.title")
    has_more = serializers.BooleanField()
    results = SearchHitSerializer(source="hits", many=True)


SearchAnswer = answer_of("SearchAnswer", {"data": SearchGroupSerializer(many=True)})


class SearchView(CompanyView):
    @extend_schema(parameters=[SearchQuery], responses=SearchAnswer)
    def get(self, request: Request) -> Response:
        """The first matches of each kind that has any: amounts, journal entries, partners, accounts and more."""
        found = groups(self.actor.company, self.asked(SearchQuery)["q"])
        return Response(represent(SearchAnswer, {"data": found}))
