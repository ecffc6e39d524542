"""The serializers for income and expenses, and for the request bodies of their actions."""

from typing import Any

from django.utils.translation import gettext_lazy as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from accounting import limits, money
from accounting.api.fields import (
    STAMPS,
    Amount,
    Choice,
    Day,
    Flag,
    Many,
    OptionalId,
    Rate,
    RecordSerializer,
    ShownId,
    Text,
    VersionSerializer,
)
from accounting.models import DocumentType
from entries.api.review.naming import CamelCase
from entries.limits import MAX_ITEMS
from entries.models import EntryDocument, EntryItem, EntryNote, FinancialEntry
from entries.review.amounts import Fx, Item
from entries.review.queries import missing_documents
from partners.models import Partner

_SHOWN: dict[str, Any] = {"read_only": True, "allow_null": True}
_OPTIONAL: dict[str, Any] = {"required": False, "allow_blank": True}


class Cents(serializers.IntegerField):
    """An amount in minor units. It may be a string, since some clients' numbers are inexact past 2^53."""

    default_error_messages = {"invalid": _("Give a whole number of minor units, such as 1250 for 12.50 USD.")}

    def to_internal_value(self, data: Any) -> int:
        try:
            number = Amount().to_internal_value(data)
        except serializers.ValidationError:
            self.fail("invalid")
        return int(number) if number == int(number) else self.fail("invalid")


class PartySerializer(CamelCase, RecordSerializer):
    class Meta:
        model = Partner
        fields = ("id", "code", "name", "name_ar", "kind")


class EntryItemSerializer(CamelCase, RecordSerializer):
    amount_cents = Cents(help_text="Positive, also for a discount.")

    class Meta:
        model = EntryItem
        fields = ("item_type", "description", "amount_cents")

    def validate(self, attrs: dict[str, Any]) -> Item:
        return Item(**attrs)


class FxSerializer(CamelCase):
    currency = Text(max_length=3, help_text="The currency that the entry is settled in.")
    rate = Rate(help_text="Its units for one unit of `baseCurrency`.")
    date = Day(required=False, allow_null=True, help_text="By default the entry's.")
    source = Text(**_OPTIONAL)  # type: ignore[assignment]

    def validate(self, attrs: dict[str, Any]) -> Fx:
        return Fx(**attrs)


class EntryNoteSerializer(CamelCase, RecordSerializer):
    text = Text()
    author_email = Text(source="author.email", **_SHOWN)

    class Meta:
        model = EntryNote
        fields = ("id", "entry_id", "text", "author_id", "author_email", "created_at")


class EntryDocumentSerializer(CamelCase, RecordSerializer):
    uploaded_by = ShownId(source="uploaded_by_id", allow_null=True)
    reviewed_by = ShownId(source="reviewed_by_id", allow_null=True)

    class Meta:
        model = EntryDocument
        fields = (
            *("id", "entry_id", "document_type", "file_name", "media_type", "size", "sha256"),
            *("status", "status_reason", "uploaded_by", "created_at", "reviewed_by", "reviewed_at"),
        )


class FinancialEntrySerializer(CamelCase, RecordSerializer):
    entry_status = Choice(FinancialEntry.Status.choices, source="status", read_only=True)
    status_reason = Text(**_SHOWN, help_text="Why it was rejected or voided.")
    amount_cents = Cents(help_text="In the currency's minor units: 100 to the dollar, 1,000 to the dinar.")
    base_currency = Text(
        source="currency",
        max_length=3,
        required=False,
        help_text="The entry's own. By default the company's.",
    )
    entry_date = Day(source="date", required=False, help_text="By default today.")
    from_party_id = OptionalId(help_text="The partner who paid. Null is the company.")
    to_party_id = OptionalId(help_text="The partner who was paid. Null is the company.")
    from_party = PartySerializer(**_SHOWN)
    to_party = PartySerializer(**_SHOWN)
    items = Many(child=EntryItemSerializer(), max_length=MAX_ITEMS, required=False)
    relation_type = Choice(FinancialEntry.Relation.choices, **_SHOWN)

    fx = FxSerializer(write_only=True, required=False, allow_null=True, help_text="Recorded once.")
    fx_settlement_currency = Text(source="fx_currency", **_SHOWN)
    fx_rate = Rate(**_SHOWN)
    fx_settlement_amount_cents = serializers.SerializerMethodField("settlement_cents")
    fx_rate_date = Day(source="fx_date", **_SHOWN)
    fx_rate_source = Text(source="fx_source", **_SHOWN)

    is_complete = Flag(read_only=True)
    missing_documents = serializers.SerializerMethodField("missing_types")
    is_reconciled = Flag(read_only=True)
    reconciled_by = ShownId(source="reconciled_by_id", allow_null=True)
    created_by = ShownId(source="created_by_id", allow_null=True)
    notes = Many(child=EntryNoteSerializer(), read_only=True)
    documents = Many(child=EntryDocumentSerializer(), read_only=True)

    class Meta:
        model = FinancialEntry
        fields = (
            *("id", "company_id", "entry_type", "entry_status", "status_reason", "amount_cents"),
            *("base_currency", "entry_date", "reference", "description", "items"),
            *("from_party_id", "to_party_id", "from_party", "to_party"),
            *("external_source", "external_id", "related_entry_id", "relation_type"),
            *("fx", "fx_settlement_currency", "fx_rate", "fx_settlement_amount_cents"),
            *("fx_rate_date", "fx_rate_source"),
            *("category_account_id", "payment_account_id", "cost_center_id", "journal_entry_id"),
            *("is_complete", "missing_documents", "is_reconciled", "reconciled_at", "reconciled_by"),
            *("notes", "documents", "created_by", "version", *STAMPS),
        )

    def settlement_cents(self, entry: FinancialEntry) -> int | None:
        return money.to_minor(entry.fx_settlement.amount, entry.fx_currency) if entry.fx_currency else None

    @extend_schema_field(serializers.ListField(child=Choice(DocumentType.choices)))
    def missing_types(self, entry: FinancialEntry) -> list[str]:
        return missing_documents(entry.company, entry)


class NewFinancialEntrySerializer(FinancialEntrySerializer):
    """Refuses the read-only fields that would change the booking if they were ignored like the others."""

    GIVEN_AS = {"fromParty": "fromPartyId", "toParty": "toPartyId", "fxRate": "fx"}

    def to_internal_value(self, data: Any) -> Any:
        values = super().to_internal_value(data)
        refused: dict[str, Any] = {
            shown: [_("This field is only shown. Send “{field}” instead.").format(field=taken)]
            for shown, taken in self.GIVEN_AS.items()
            if data.get(shown) is not None and data.get(taken) is None
        }
        if data.get("relatedEntryId") is not None:
            refused["relatedEntryId"] = [_("To link an entry, refund, reimburse or correct its original.")]
        if refused:
            raise serializers.ValidationError(refused)
        return values


class SubmissionSerializer(CamelCase, VersionSerializer):
    category_account_id = OptionalId(
        help_text="What it was for. A linked entry may leave it to its original."
    )
    payment_account_id = OptionalId(help_text="Cash, a bank, or a control account for the party's statement.")
    cost_center_id = OptionalId()


class RejectionSerializer(CamelCase):
    reason = Text(max_length=limits.DESCRIPTION_LENGTH)


class VoidingSerializer(RejectionSerializer):
    date = Day(source="day", required=False, allow_null=True, help_text="Of the reversal. By default today.")


class ReconciliationSerializer(CamelCase):
    is_reconciled = Flag(default=True)


class RepaymentSerializer(CamelCase, RecordSerializer):
    amount_cents = Cents(required=False, help_text="By default all that is left.")
    entry_date = Day(source="date", required=False, help_text="By default today.")
    fx = FxSerializer(required=False, allow_null=True)

    class Meta:
        model = FinancialEntry
        fields = (
            *("amount_cents", "entry_date", "reference", "description"),
            *("external_source", "external_id", "fx"),
        )
