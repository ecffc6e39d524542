"""The REST forms of what is yet to come: a schedule's planned runs, and suggested schedules."""

from typing import Any

from rest_framework import serializers

from accounting.api.fields import (
    Amount,
    Choice,
    Day,
    Flag,
    ShownId,
    Text,
)
from entries.api.templates import EntryTemplateLineSerializer
from entries.limits import MAX_PREVIEWED_RUNS
from entries.models import EntryTemplateLine, Frequency
from entries.recurring.lines import TemplateLine


class PreviewQuery(serializers.Serializer[Any]):
    count = serializers.IntegerField(min_value=1, max_value=MAX_PREVIEWED_RUNS, default=6)
    with_lines = serializers.BooleanField(default=False, help_text="Give each run's `lines` too.")


class PlannedLineSerializer(serializers.Serializer[Any]):
    account_id = ShownId()
    debit = Amount()
    credit = Amount()
    currency = Text()
    base_debit = Amount()
    base_credit = Amount()
    cost_center_id = ShownId(allow_null=True)
    partner_id = ShownId(allow_null=True)
    due_date = Day(allow_null=True)


class PlannedRunSerializer(serializers.Serializer[Any]):
    date = Day(source="entry.date", help_text="The entry's date, after the weekend rule.")
    scheduled_date = Day()
    amount = Amount(help_text="In the base currency.")
    memo = serializers.CharField()
    reference = Text(source="entry.reference", allow_null=True)
    is_skip = Flag(help_text="Every line comes to zero, so no entry is made.")
    error = Text(allow_null=True, help_text="Why the lines cannot be worked out. No run follows such a one.")


class PlannedEntrySerializer(PlannedRunSerializer):
    lines = PlannedLineSerializer(
        source="entry.lines", many=True, required=False, help_text="In a preview, only with `with_lines`."
    )


class SuggestionQuery(serializers.Serializer[Any]):
    as_of_date = Day(required=False, help_text="By default today.")


class SuggestedLineSerializer(EntryTemplateLineSerializer):
    class Meta:
        model = EntryTemplateLine
        fields = TemplateLine._fields


class ScheduleSuggestionSerializer(serializers.Serializer[Any]):
    name = Text()
    name_ar = Text(allow_null=True)
    frequency = Choice(Frequency.choices)
    day_of_month = serializers.IntegerField(allow_null=True)
    day_of_week = serializers.IntegerField(allow_null=True)
    next_date = Day()
    amount = Amount(help_text="Of the latest entry, in the base currency.")
    is_fixed = Flag(help_text="Whether the latest three entries have one amount.")
    auto_reverse = Flag()
    lines = SuggestedLineSerializer(many=True, help_text="As a template takes them.")
    journal_entry_ids = serializers.ListField(child=serializers.IntegerField(), help_text="Oldest first.")
