"""The REST routes that list bank lines with their suggestions, and that match, book and unmatch them."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounting import limits
from accounting.api.base import CompanyViewSet, SerializerClass, represent
from accounting.api.fields import Amount, Choice, Day, Flag, Id, Many, OptionalId, Rate, Text
from accounting.api.filters import DayFilter, IdFilter
from accounting.errors import Problem, Refusal, refusal
from accounting.money import ZERO
from banking.limits import MAX_LINES_PER_MATCH, MAX_SPLITS
from banking.models import BankLine
from banking.reports.bank_lines import described, search
from banking.services import accepting, booking, matching
from banking.services.booking import Heading, Split
from banking.services.suggestions.suggestion import Kind
from partners.api.payments import DeductionSerializer, ItemPaymentSerializer
from partners.limits import DEDUCTIONS_PER_PAYMENT, ITEMS_PER_PAYMENT

_OPTIONAL: dict[str, Any] = {"required": False, "allow_null": True}
# The fields that belong to each way of booking. The first that is given decides the way.
_WAYS = {
    "lines": {"lines"},
    "bank_line_id": {"bank_line_id"},
    "account_id": {"account_id", "partner_id", "cost_center_id"},
    "partner_id": {"partner_id", "allocations", "deductions", "fees"},
}


class SuggestionSerializer(serializers.Serializer[Any]):
    kind = Choice(Kind.choices)
    confidence = serializers.FloatField(min_value=0, max_value=1)
    reason = serializers.CharField()
    line_ids = serializers.ListField(
        child=serializers.IntegerField(), help_text="The journal lines to match, or the items to pay."
    )
    account_id = serializers.IntegerField(allow_null=True)
    partner_id = serializers.IntegerField(allow_null=True)
    cost_center_id = serializers.IntegerField(allow_null=True)
    bank_line_id = serializers.IntegerField(allow_null=True, help_text="The other side of a transfer.")
    allocations = ItemPaymentSerializer(many=True)
    deductions = DeductionSerializer(many=True)
    fees = DeductionSerializer(many=True)
    needs_choice = serializers.BooleanField(
        help_text="It cannot be accepted: someone has to choose the items."
    )
    key = serializers.CharField(help_text="For `accept`.")


class BankLineSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="line.pk")
    bank_account_id = serializers.IntegerField(source="line.bank_account_id")
    date = Day(source="line.date")
    amount = Amount(source="line.value", help_text="Money in is positive.")
    currency = serializers.CharField(source="line.currency")
    text = serializers.CharField(source="line.text")
    reference = Text(source="line.reference", allow_blank=True)
    status = Choice(BankLine.Status.choices, source="line.status")
    journal_line_ids = serializers.ListField(child=serializers.IntegerField())
    journal_entry_id = serializers.IntegerField(
        allow_null=True, help_text="The first entry that it is matched with, or the draft that it waits for."
    )
    reconciliation_id = serializers.IntegerField(allow_null=True)
    suggestion = SuggestionSerializer(allow_null=True)


class AcceptSerializer(serializers.Serializer[Any]):
    key = Text(
        required=False,
        allow_blank=True,
        max_length=limits.NAME_LENGTH,
        help_text="That of the suggestion that you saw. If the line now has another, the answer is 409.",
    )


class MatchSerializer(serializers.Serializer[Any]):
    line_ids = serializers.ListField(child=Id(), max_length=MAX_LINES_PER_MATCH, help_text="Journal lines.")
    bank_line_ids = serializers.ListField(
        child=Id(),
        max_length=MAX_LINES_PER_MATCH,
        **_OPTIONAL,
        help_text="More lines of the same bank account.",
    )
    difference_account_id = OptionalId(help_text="Posts what the sums differ by to this account.")


class SplitSerializer(serializers.Serializer[Any]):
    account_id = Id()
    debit = Amount(**_OPTIONAL, help_text="In the bank's currency.")
    credit = Amount(**_OPTIONAL)
    amount = Amount(**_OPTIONAL, help_text="In place of a side: a part of the bank line, without its sign.")
    partner_id = OptionalId()
    cost_center_id = OptionalId()
    description = Text(required=False, allow_blank=True, max_length=limits.DESCRIPTION_LENGTH)
    settles = Text(required=False, allow_blank=True, max_length=limits.NAME_LENGTH)


class BookSerializer(serializers.Serializer[Any]):
    account_id = OptionalId(help_text="Books the whole line to this account.")
    partner_id = OptionalId(help_text="Without an account, it makes the line a payment.")
    cost_center_id = OptionalId()
    lines = Many(
        child=SplitSerializer(),
        max_length=MAX_SPLITS,
        **_OPTIONAL,
        help_text="The bank's own line may be left out.",
    )
    allocations = Many(child=ItemPaymentSerializer(), max_length=ITEMS_PER_PAYMENT, **_OPTIONAL)
    deductions = Many(child=DeductionSerializer(), max_length=DEDUCTIONS_PER_PAYMENT, **_OPTIONAL)
    fees = Many(child=DeductionSerializer(), max_length=DEDUCTIONS_PER_PAYMENT, **_OPTIONAL)
    bank_line_id = OptionalId(help_text="The other side of a transfer, in another bank account.")
    date = Day(**_OPTIONAL, help_text="By default the bank line's.")
    description = Text(required=False, allow_blank=True, max_length=limits.DESCRIPTION_LENGTH)
    exchange_rate = Rate(**_OPTIONAL, help_text="By default the latest on or before the date.")


class UnmatchSerializer(serializers.Serializer[Any]):
    reverse = Flag(required=False, help_text="Also reverse the entry that was made from the line.")


class BankLineFilter(filters.FilterSet):
    bank_account_id = IdFilter()
    status = filters.ChoiceFilter(choices=BankLine.Status.choices)
    date_from = DayFilter("date", "gte")
    date_to = DayFilter("date", "lte")
    search = filters.CharFilter(
        method="with_text", help_text="Part of the text or the reference, or the amount."
    )

    def with_text(self, lines: QuerySet[BankLine], name: str, value: str) -> QuerySet[BankLine]:
        return search(lines, value)


class BankLineViewSet(CompanyViewSet):
    """The lines of imported statements, oldest first. Each action answers with the line as it then is."""

    model = BankLine
    serializer_class = BankLineSerializer
    filterset_class = BankLineFilter

    def rows(self) -> QuerySet[BankLine]:
        return matching.bank_lines_of(self.actor.company)

    def one(self, pk: int, status: int = 200) -> Response:
        return Response({"data": self._represented([self.rows().get(pk=pk)])[0]}, status)

    def many(self, rows: Any, serializer: SerializerClass) -> Response:
        return self.get_paginated_response(self._represented(self.paginate_queryset(rows) or []))

    def _represented(self, lines: Sequence[BankLine]) -> Sequence[dict[str, Any]]:
        return [represent(BankLineSerializer, each) for each in described(self.actor.company, lines)]

    @extend_schema(request=AcceptSerializer)
    @action(["POST"], detail=True)
    def accept(self, request: Request, pk: int) -> Response:
        """Does what the line's suggestion says."""
        accepting.accept(self.actor, pk, **self.given_if_any(AcceptSerializer))
        return self.one(pk)

    @extend_schema(request=MatchSerializer)
    @action(["POST"], detail=True)
    def match(self, request: Request, pk: int) -> Response:
        """Matches the line with posted journal lines of the same sum."""
        given = {name: value for name, value in self.given(MatchSerializer).items() if value is not None}
        booking.match_with_difference(self.actor, pk, **given)
        return self.one(pk)

    @extend_schema(request=BookSerializer)
    @action(["POST"], detail=True)
    def book(self, request: Request, pk: int) -> Response:
        """Makes the line's entry. Where it may not be posted at once, the line stays open until its draft is."""
        given = {name: value for name, value in self.given(BookSerializer).items() if value not in (None, [])}
        heading = Heading(**{name: given.pop(name) for name in Heading._fields if name in given})
        way = _way_of(given)
        if way == "lines":
            booking.split(self.actor, pk, _splits(self.rows().get(pk=pk), given["lines"]), heading)
        elif way == "bank_line_id":
            booking.transfer(self.actor, pk, given["bank_line_id"], heading)
        else:
            service: Any = booking.book if way == "account_id" else booking.pay
            service(self.actor, pk, **given, heading=heading)
        return self.one(pk)

    @extend_schema(request=UnmatchSerializer)
    @action(["POST"], detail=True)
    def unmatch(self, request: Request, pk: int) -> Response:
        """Opens the line again, with the others of its match. An entry that was made from it stays posted."""
        matching.unmatch(self.actor, pk, **self.given_if_any(UnmatchSerializer))
        return self.one(pk)


def _way_of(given: dict[str, Any]) -> str:
    if (way := next((name for name in _WAYS if name in given), None)) is None:
        raise refusal(
            "account_id", gettext("Give an account, a partner, lines, or the other line of a transfer.")
        )
    for name in given.keys() - _WAYS[way]:
        raise refusal(name, gettext("This cannot be given together with {other}."), other=way)
    return way


def _splits(line: BankLine, given: list[dict[str, Any]]) -> list[Split]:
    """Turn debits and credits into parts of the bank line, and drop the bank's own line if that was given too."""
    sign, splits = -1 if line.value > 0 else 1, []
    for at, values in enumerate(given):
        debit, credit, amount = figures = [
            values.pop(name, None) or ZERO for name in ("debit", "credit", "amount")
        ]
        if sum(map(bool, figures)) != 1 or min(debit, credit) < 0:
            message = gettext("Give one of debit, credit and amount. A debit or a credit is above zero.")
            raise Refusal(Problem("amount", message).on_line(at))
        part: Decimal = amount or sign * (debit - credit)
        splits.append(Split(amount=part, **values))
    own = (line.bank_account.account_id, -abs(line.value))
    return (
        [each for each in splits if each[:2] != own]
        if sum(each[:2] == own for each in splits) == 1
        else splits
    )
