"""The REST route that records money received from a partner, or paid to one."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounting import limits
from accounting.api.base import CompanyView
from accounting.api.fields import Amount, Choice, Day, Flag, Id, Many, OptionalId, Rate, Text
from accounting.api.journal import JournalEntrySerializer, new_entry_response
from partners.limits import DEDUCTIONS_PER_PAYMENT, ITEMS_PER_PAYMENT
from partners.services import payments

_OPTIONAL: dict[str, Any] = {"required": False, "allow_null": True}


class ItemPaymentSerializer(serializers.Serializer[Any]):
    line_id = Id()
    amount = Amount(**_OPTIONAL, help_text="In the item's currency. By default all that is open.")

    def validate(self, attrs: dict[str, Any]) -> payments.ItemPayment:
        return payments.ItemPayment(**attrs)


class DeductionSerializer(serializers.Serializer[Any]):
    account_id = Id()
    amount = Amount(help_text="In the payment's currency.")

    def validate(self, attrs: dict[str, Any]) -> payments.Deduction:
        return payments.Deduction(**attrs)


class PaymentSerializer(serializers.Serializer[Any]):
    direction = Choice(payments.Direction.choices)
    partner_id = Id()
    date = Day()
    account_id = Id(help_text="The bank or cash account.")
    amount = Amount(help_text="What moved on that account.")
    currency = Text(
        **_OPTIONAL, allow_blank=True, help_text="By default the account's, or else the base currency."
    )
    exchange_rate = Rate(**_OPTIONAL, help_text="By default the latest on or before the date.")
    reference = Text(**_OPTIONAL, allow_blank=True, max_length=limits.NAME_LENGTH)
    description = Text(**_OPTIONAL, allow_blank=True, max_length=limits.DESCRIPTION_LENGTH)
    control_account_id = OptionalId(help_text="For an advance. By default that of the first item.")
    allocations = Many(child=ItemPaymentSerializer(), max_length=ITEMS_PER_PAYMENT, **_OPTIONAL)
    deductions = Many(child=DeductionSerializer(), max_length=DEDUCTIONS_PER_PAYMENT, **_OPTIONAL)
    fees = Many(
        child=DeductionSerializer(),
        max_length=DEDUCTIONS_PER_PAYMENT,
        help_text="For money paid: what the bank charged on top. It is part of `amount`, and settles nothing.",
        **_OPTIONAL,
    )
    post = Flag(required=False, help_text="Post the entry in the same step.")


class PaymentEntrySerializer(serializers.Serializer[Any]):
    data = JournalEntrySerializer()  # type: ignore[assignment]


class PaymentsView(CompanyView):
    """Makes a payment's journal entry. Its items are allocated when it is posted, and any rest is an advance."""

    @extend_schema(request=PaymentSerializer, responses={201: PaymentEntrySerializer})
    def post(self, request: Request) -> Response:
        given = {name: value for name, value in self.given(PaymentSerializer).items() if value is not None}
        return new_entry_response(
            self.actor.company, payments.pay(self.actor, payments.PaymentInput(**given)).pk
        )
