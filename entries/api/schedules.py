"""The REST routes for schedules, which the API calls recurring entries."""

from itertools import islice
from typing import Any

from django.db.models import QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounting.api.base import RecordViewSet, represent
from accounting.api.fields import (
    STAMPS,
    Amount,
    Choice,
    Flag,
    Id,
    MessageSerializer,
    RecordSerializer,
    ShownId,
    Text,
    VersionSerializer,
)
from accounting.api.filters import DayFilter, FlagFilter, IdFilter, SearchFilter
from accounting.api.journal import JournalEntrySerializer, new_entry_response
from accounting.api.pagination import OptionalPagination
from accounting.errors import Refusal
from accounting.models import Company, Role
from accounting.transactions import snapshot
from entries.api.planning import (
    PlannedEntrySerializer,
    PlannedRunSerializer,
    PreviewQuery,
    ScheduleSuggestionSerializer,
    SuggestionQuery,
)
from entries.limits import MAX_PLANNED_LINES
from entries.models import EntryTemplate, Frequency, Occurrence, RecurringEntry
from entries.recurring import approval, controls, plan, runner
from entries.recurring.schedules import schedules
from entries.reports.suggestions import suggestions


class TemplateNameSerializer(RecordSerializer):
    class Meta:
        model = EntryTemplate
        fields = ("id", "name", "name_ar")


class RecurringEntrySerializer(RecordSerializer):
    entry_template_id = Id()
    template = TemplateNameSerializer(source="entry_template", read_only=True)
    frequency_label = Text(source="get_frequency_display", read_only=True)
    spread_total = Amount(
        required=False, allow_null=True, help_text="Shared exactly: among `max_executions` runs, or by days."
    )
    amount = Amount(
        required=False,
        allow_null=True,
        help_text="For formulas to use. Without formulas, the lines are scaled to it.",
    )
    increase_percent = Amount(
        required=False, allow_null=True, help_text="After every `increase_every` runs, compounding."
    )
    status = Choice(RecurringEntry.Status.choices, read_only=True)
    last_error = Text(source="local_error", read_only=True, allow_null=True)
    needs_approval = Flag(read_only=True, help_text="While true, the schedule does not run.")

    class Meta:
        model = RecurringEntry
        fields = (
            *("id", "uuid", "company_id", "entry_template_id", "name", "name_ar"),
            *("frequency", "frequency_label", "interval", "day_of_month", "day_of_week", "weekend_rule"),
            *("start_date", "end_date", "next_execution_date", "last_executed_at", "last_journal_entry_id"),
            *("execution_count", "max_executions", "memo_template", "memo_template_ar"),
            *(
                "reference_template",
                "amount",
                "increase_percent",
                "increase_every",
                "spread_from",
                "spread_to",
            ),
            *("auto_post", "auto_reverse", "spread_total", "is_active", "status", "last_error"),
            *("needs_approval", "approved_by_id", "approved_at", "version", "template", *STAMPS),
        )


class ResumptionSerializer(serializers.Serializer[Any]):
    skip_missed = Flag(required=False, help_text="Otherwise the next run catches up.")


class OccurrenceSerializer(RecordSerializer):
    amount = Amount(read_only=True)

    class Meta:
        model = Occurrence
        fields = ("scheduled_date", "outcome", "journal_entry_id", "amount", "created_at")


class RunFailureSerializer(serializers.Serializer[Any]):
    recurring_entry_id = ShownId()
    message = Text()


class RunOutcomeSerializer(serializers.Serializer[Any]):
    created = serializers.IntegerField()
    journal_entry_ids = serializers.ListField(child=serializers.IntegerField())
    failures = RunFailureSerializer(many=True)


class RecurringEntryFilter(filters.FilterSet):
    is_active = FlagFilter()
    frequency = filters.ChoiceFilter(choices=Frequency.choices)
    entry_template_id = IdFilter()
    due_by = DayFilter("next_execution_date", "lte", help_text="The latest `next_execution_date`.")
    search = SearchFilter("name", "name_ar")


def full_schedules(company: Company) -> QuerySet[RecurringEntry]:
    rows = RecurringEntry.objects.of(company).select_related("entry_template")
    return rows.annotate(needs_approval=approval.is_needed())


class RecurringEntryViewSet(RecordViewSet):
    """Schedules. Each occurrence is made at most once, and its entry is dated on it."""

    service = schedules
    serializer_class = RecurringEntrySerializer
    filterset_class = RecurringEntryFilter

    def rows(self) -> QuerySet[RecurringEntry]:
        return full_schedules(self.actor.company)

    @extend_schema(request=VersionSerializer)
    @action(["POST"], detail=True, write_role=Role.ACCOUNTANT)
    def approve(self, request: Request, pk: int) -> Response:
        """Lets it run under `require_schedule_approval`. Neither its last editor nor its template's may."""
        return self.one(approval.approve(self.actor, pk, **self.given_if_any(VersionSerializer)).pk)

    @extend_schema(request=None, responses={201: JournalEntrySerializer, 200: MessageSerializer})
    @action(["POST"], detail=True)
    def execute(self, request: Request, pk: int) -> Response:
        """Makes the next occurrence, even early, and gives its entry. A failure stays in `last_error`.

        If every line comes to zero, the occurrence is skipped, and the answer is 200 with a message.
        """
        if entry := runner.execute(self.actor, pk):
            return new_entry_response(self.actor.company, entry.pk)
        return Response({"data": None, "message": str(runner.NOTHING_TO_BOOK)})

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def pause(self, request: Request, pk: int) -> Response:
        """Stops the schedule until it is resumed."""
        return self.one(controls.pause(self.actor, pk).pk)

    @extend_schema(request=ResumptionSerializer)
    @action(["POST"], detail=True)
    def resume(self, request: Request, pk: int) -> Response:
        """Starts a paused schedule again."""
        return self.one(controls.resume(self.actor, pk, **self.given(ResumptionSerializer)).pk)

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def skip(self, request: Request, pk: int) -> Response:
        """Passes over the next occurrence, without using up the count."""
        return self.one(controls.skip(self.actor, pk).pk)

    @extend_schema(parameters=[PreviewQuery], responses=PlannedEntrySerializer(many=True))
    @action(["GET"], detail=True, filterset_class=None, pagination_class=OptionalPagination)
    def preview(self, request: Request, pk: int) -> Response:
        """The next runs, as if the schedule were active. Writes nothing."""
        with snapshot():
            runs = plan.upcoming(self.actor.company, self.rows().get(pk=pk))
            asked = self.asked(PreviewQuery)
            wanted = list(islice(plan.within_limit(runs, "count"), asked["count"]))
        if asked["with_lines"] and sum(len(run.entry.lines) for run in wanted) > MAX_PLANNED_LINES:
            raise plan.too_much_to_plan("count")
        return self.many(wanted, PlannedEntrySerializer if asked["with_lines"] else PlannedRunSerializer)

    @extend_schema(parameters=[SuggestionQuery], responses=ScheduleSuggestionSerializer(many=True))
    @action(["GET"], detail=False, filterset_class=None, pagination_class=OptionalPagination)
    def suggestions(self, request: Request) -> Response:
        """What is posted by hand again and again, is still going on, and has no schedule yet."""
        day = self.asked(SuggestionQuery).get("as_of_date") or self.actor.company.today()
        return self.many(suggestions(self.actor.company, day), ScheduleSuggestionSerializer)

    @extend_schema(responses=OccurrenceSerializer(many=True))
    @action(["GET"], detail=True, filterset_class=None, pagination_class=OptionalPagination)
    def history(self, request: Request, pk: int) -> Response:
        """The occurrences that were made or skipped, oldest first."""
        return self.many(self.rows().get(pk=pk).occurrences.all(), OccurrenceSerializer)

    @extend_schema(request=None, responses=RunOutcomeSerializer)
    @action(["POST"], detail=False, url_path="run-due")
    def run_due(self, request: Request) -> Response:
        """Makes every due occurrence, oldest first. A schedule that fails holds up no other."""
        outcome = runner.run_due(self.actor)
        failures = [
            {"recurring_entry_id": schedule.pk, "message": str(Refusal(*problems))}
            for schedule, problems in outcome.failures.items()
        ]
        made = {"created": len(outcome.entry_ids), "journal_entry_ids": outcome.entry_ids}
        return Response({"data": represent(RunOutcomeSerializer, {**made, "failures": failures})})
