"""The admin pages for schedules (recurring journals), with actions to run, skip, pause and resume them."""

from decimal import Decimal
from functools import partial
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import URLPattern, path
from django.utils.html import format_html
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST, require_safe

from accounting import limits, warnings
from accounting.actor import Actor
from accounting.admin.actions import Action, ActionForm, VersionForm
from accounting.admin.base import ServiceAdmin
from accounting.forms.fields import DateField
from accounting.links import admin_url
from accounting.middleware import actor_of
from accounting.models import Company, JournalEntry, Role
from accounting.money import ZERO
from accounting.templatetags.ledger import badge, isolated
from accounting.transactions import snapshot
from entries.admin.guide_forms import FORMS
from entries.admin.guides import guide_page, suggestions_page
from entries.admin.schedule_form import DATES_SHOWN, ScheduleForm, outlook
from entries.admin.templates import line_summary, shown_lines, shown_total
from entries.limits import MAX_GUIDED_RUNS, MAX_TABLE_CELLS
from entries.models import Occurrence, RecurringEntry
from entries.presentation.cadence import cadence_in_words
from entries.presentation.run_table import RunTable
from entries.recurring import approval, controls, runner
from entries.recurring.plan import next_runs
from entries.recurring.schedules import failing_schedules, past_occurrences, role_to_steer, schedules
from entries.recurring.slots import next_entry_date

Status = RecurringEntry.Status
HISTORY_PER_PAGE = 24
UNAPPROVED = "unapproved"


class StatusFilter(admin.SimpleListFilter):
    title = _("status")
    parameter_name = "status"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[Any]:
        return [*Status.choices, (UNAPPROVED, _("Waiting for approval"))]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        status = self.value()
        if status == UNAPPROVED:
            return queryset.filter(pk__in=approval.awaiting_approval(actor_of(request).company))
        return queryset.filter(RecurringEntry.having(Status(status))) if status in Status.values else queryset


class ResumeForm(ActionForm):
    skip_missed = forms.BooleanField(label=_("Skip the missed occurrences"), required=False)

    def prepare(self) -> None:
        note = gettext("Occurrences due by now: {count}. Unless they are skipped, their entries are made.")
        self.fields["skip_missed"].help_text = note.format(
            count=past_occurrences(self.actor.company, self.record)
        )


class OccurrenceForm(ActionForm):
    next_execution_date = DateField(label=capfirst(_("next run")), required=False)


_steering = partial(Action, barred=lambda actor, schedule: not actor.can(role_to_steer(schedule)))
_on_next_occurrence = partial(_steering, form=OccurrenceForm, pinned=["next_execution_date"])


def _is_running(schedule: RecurringEntry) -> bool:
    return schedule.is_active


def _needs_approval(schedule: RecurringEntry) -> bool:
    return not schedule.is_finished and approval.needs_approval(schedule.company, schedule)


def _total_of_next(company: Company, schedule: RecurringEntry, count: int) -> Decimal | None:
    """In the base currency. It is None if there is too much to plan."""
    runs = next_runs(company, schedule, count)
    is_whole = len(runs) == count or (runs and runs[-1].problems)
    return sum((run.amount for run in runs), ZERO) if is_whole else None


def _report_run(request: HttpRequest, entry: JournalEntry | None) -> None:
    if entry:
        messages.success(
            request, gettext("“{record}” made {result}.").format(record=entry.recurring_entry, result=entry)
        )
    else:
        messages.info(request, str(runner.NOTHING_TO_BOOK))


@admin.register(RecurringEntry)
class ScheduleAdmin(ServiceAdmin):
    service = schedules
    form = ScheduleForm
    fieldsets = [
        (None, {"fields": [("name", "name_ar", "is_active")]}),
        (
            _("When"),
            {
                "classes": ["cadence"],
                "fields": [
                    ("frequency", "interval", "day_of_month", "day_of_week", "weekend_rule"),
                    ("start_date", "end_date", "max_executions"),
                ],
            },
        ),
        (_("Lines"), {"fields": ["entry_template", "lines"]}),
        (
            _("Amounts"),
            {
                "fields": [
                    ("amount", "increase_percent", "increase_every"),
                    ("spread_total", "spread_from", "spread_to"),
                ]
            },
        ),
        (
            _("Each entry"),
            {
                "fields": [
                    ("memo_template", "memo_template_ar"),
                    ("reference_template", "auto_post", "auto_reverse"),
                ]
            },
        ),
    ]
    change_form_template = "entries/schedule_form.html"
    change_list_template = "entries/schedule_list.html"
    detail_template = "entries/schedule.html"
    list_display = ["title", "state", "next_run", "last_run", "line_count", "each_amount"]
    list_filter = [StatusFilter, "frequency"]
    ordering = ["-is_active", "next_execution_date"]
    search_fields = ["name", "name_ar"]
    empty_hint = _(
        "Add a recurring journal for rent, payroll or depreciation, and its entries are made by themselves."
    )
    record_actions = [
        Action(
            "approve",
            _("Approve"),
            approval.approve,
            _("{record} is approved."),
            offered=_needs_approval,
            barred=approval.is_editor,
            form=VersionForm,
            pinned=["version"],
        ),
        _on_next_occurrence(
            "run",
            _("Run now"),
            runner.execute,
            "",
            Role.BOOKKEEPER,
            lambda schedule: schedule.is_active and not _needs_approval(schedule),
            report=_report_run,
        ),
        _on_next_occurrence(
            "skip",
            _("Skip"),
            controls.skip,
            _("An occurrence of “{record}” is skipped."),
            Role.BOOKKEEPER,
            lambda schedule: not schedule.is_finished,
        ),
        _steering(
            "pause", _("Pause"), controls.pause, _("“{record}” is paused."), Role.BOOKKEEPER, _is_running
        ),
        _steering(
            "resume",
            _("Resume"),
            controls.resume,
            _("“{record}” is running again."),
            Role.BOOKKEEPER,
            lambda schedule: schedule.status == Status.PAUSED,
            _("“{record}” goes on from the occurrence at which it was paused."),
            ResumeForm,
        ),
    ]
    row_actions = ["run", "skip", "pause", "resume"]

    def records(self, actor: Actor) -> QuerySet[RecurringEntry]:
        found = super().records(actor).select_related("company", "last_journal_entry")
        return found.annotate(**line_summary("entry_template__"))

    @admin.display(description=_("name"), ordering="name")
    def title(self, schedule: RecurringEntry) -> str:
        return format_html("{}<small>{}</small>", isolated(schedule), cadence_in_words(schedule))

    @admin.display(description=_("status"))
    def state(self, schedule: RecurringEntry) -> str:
        if schedule.is_active and _needs_approval(schedule):
            return format_html('<span class="badge pending">{}</span>', gettext("Waiting for approval"))
        return badge(schedule)

    @admin.display(description=_("next run"), ordering="next_execution_date")
    def next_run(self, schedule: RecurringEntry) -> str:
        return format_html("<strong>{}</strong>", isolated(next_entry_date(schedule.company, schedule) or ""))

    @admin.display(description=_("Last entry"), ordering="last_executed_at")
    def last_run(self, schedule: RecurringEntry) -> str:
        entry = schedule.last_journal_entry
        return (
            format_html('<a href="{}">{}</a>', admin_url(type(entry), "detail", entry.pk), entry.date)
            if entry
            else ""
        )

    @admin.display(description=_("lines"))
    def line_count(self, schedule: Any) -> int:
        return schedule.line_count

    @admin.display(description=_("amount"))
    def each_amount(self, schedule: Any) -> str:
        total = shown_total(schedule, schedule.spread_total or schedule.amount or schedule.total)
        if schedule.spread_total is not None:
            return format_html("{}<small>{}</small>", total, _("in all"))
        if schedule.increase_percent and not schedule.any_formula:
            return format_html("{}<small>{}</small>", total, _("at first"))
        return total

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_role(request, role_to_steer(obj))

    has_delete_permission = has_change_permission

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        failing = failing_schedules(actor_of(request).company)
        return super().changelist_view(
            request, {"failing": failing[:10], "guides": [(name, form.title) for name, form in FORMS.items()]}
        )

    def details(self, request: HttpRequest, record: RecurringEntry) -> dict[str, Any]:
        company = actor_of(request).company
        history = Occurrence.objects.of(company).filter(recurring_entry=record).order_by("-scheduled_date")
        history = history.select_related("journal_entry").prefetch_related("journal_entry__reversals")
        due = past_occurrences(company, record) if record.is_active else 0
        return {
            **shown_lines(record.entry_template),
            "badge": self.state(record),
            "needs_approval": _needs_approval(record),
            "due": due,
            "due_total": _needs_approval(record) and _total_of_next(company, record, due),
            "cadence": cadence_in_words(record),
            "runs": next_runs(company, record, DATES_SHOWN),
            "page": Paginator(history, HISTORY_PER_PAGE).get_page(request.GET.get("page")),
        }

    def get_urls(self) -> list[URLPattern]:
        views: dict[str, Any] = {
            "run-due/": require_POST(self.run_due_view),
            "outlook/": require_POST(self.outlook_view),
            "<int:pk>/runs/": require_safe(self.runs_view),
            "suggestions/": suggestions_page,
            **{f"{name}/": partial(guide_page, form_class=form) for name, form in FORMS.items()},
        }
        return [
            path(
                route, self.admin_site.admin_view(view), name=f"entries_recurringentry_{route.split('/')[-2]}"
            )
            for route, view in views.items()
        ] + super().get_urls()

    def runs_view(self, request: HttpRequest, pk: int) -> HttpResponse:
        company = actor_of(request).company
        with snapshot():
            record = self.found(request, pk)
            has_end = record.max_executions or record.last_date < limits.LAST_DATE
            count = min(
                MAX_GUIDED_RUNS if has_end else HISTORY_PER_PAGE, MAX_TABLE_CELLS // record.line_count
            )
            table = RunTable(company, record, next_runs(company, record, count))
        context = {**self._record_context(request, record), "table": table}
        return TemplateResponse(request, "entries/schedule_runs.html", context)

    def run_due_view(self, request: HttpRequest) -> HttpResponse:
        # Beat would make the same entries, so there is nothing to confirm.
        with warnings.collected() as found:
            made = runner.run_due(actor_of(request)).entry_ids
        for warning in found[: limits.REFUSALS_SHOWN]:
            messages.warning(request, warning.message)
        messages.success(request, gettext("Entries made: {count}.").format(count=len(made)))
        return redirect(admin_url(RecurringEntry, "changelist"))

    def outlook_view(self, request: HttpRequest) -> HttpResponse:
        actor = actor_of(request)
        actor.require(self.role)
        schedule = self.found(request, request.GET["id"]) if request.GET.get("id") else None
        form = self.get_form(request, schedule)(request.POST, instance=schedule)
        return JsonResponse(outlook(actor, form))
